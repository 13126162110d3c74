package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// The test that takes a list or a variant apart has a quick form too. It is safe because
// a pattern only reads a slot and sets others, and leaves an undefined subject to the general node.

// A pattern is a test of the outermost part of the value in a slot, small enough
// to need no call. Most rules and most arms of a case start with one.
type pattern struct {
	kind       patternKind
	subject    offset
	sample     value.Value
	head, tail offset
	copies     []fieldCopy
}

type patternKind uint8

const (
	noPattern       patternKind = iota
	constantPattern             // the value is the sample, bit for bit
	consPattern                 // it is a list that is not empty
	variantPattern              // it has the sample's constructor
)

// patternOf reports whether e is a pattern.
func (c *compiler) patternOf(e ir.Expr) (pattern, bool) {
	apply, ok := e.(*ir.Apply)
	if !ok || !c.quick || !isTest(apply.Op) {
		return pattern{}, false
	}
	subject, ok := apply.Args[0].(*ir.Var)
	if !ok || !subject.IsSlot() {
		return pattern{}, false
	}
	p := pattern{subject: offsetOf(subject.Slot), sample: value.EmptyList()}
	switch op := apply.Op.(type) {
	case ir.IsEmpty:
		p.kind = constantPattern
	case ir.Match:
		if op.Constructor == nil {
			p.kind, p.head, p.tail = consPattern, c.slotOrScratch(op.Into[0]), c.slotOrScratch(op.Into[1])
		} else {
			p.kind, p.sample, p.copies = variantPattern, op.Constructor.Constant(), fieldCopies(op)
		}
	case ir.Compare:
		k, isConstant := apply.Args[1].(*ir.Const)
		if isConstant && op.Outcomes == ir.Equal && (k.Value.IsSmall() || op.Domain == ir.Tags && k.Value.Defined()) {
			p.kind, p.sample = constantPattern, k.Value
		}
	}
	return p, p.kind != noPattern
}

// fits takes a defined value.
func (p *pattern) fits(v value.Value) bool {
	switch p.kind {
	case consPattern:
		return !v.Cell().Empty()
	case variantPattern:
		return v.Bits() == p.sample.Bits()
	}
	return v == p.sample
}

func (p *pattern) takeCell(f *frame, list value.Value) {
	cell := list.Cell()
	*f.at(p.head), *f.at(p.tail) = cell.Head, value.ListAt(cell.Tail)
}

func (p *pattern) takeFields(f *frame, v value.Value) {
	for _, c := range p.copies {
		*f.at(c.slot) = *v.Inside(c.within)
	}
}
