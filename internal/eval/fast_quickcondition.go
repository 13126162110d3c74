package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file makes the quick forms of tests. See fast_quick.go.

// quickFork gives the general block for one test, behind any quick form.
func (c *compiler) quickFork(e ir.Expr, then, otherwise block, general func() block) block {
	p, isPattern := c.patternOf(e)
	setsSlots := isPattern && p.kind != constantPattern
	if !setsSlots && !c.isQuick(e) {
		return general()
	}
	o := &operands{ending: ending{then: then, otherwise: otherwise, general: c.fallBack(general)}}
	switch {
	case setsSlots:
		return formBlock(patternForm(&p, o))
	case isDecision(e):
		return formBlock(c.testForm(e.(*ir.Apply), o))
	}
	o.x = c.sourceOf(e)
	return formBlock(o.singleForm(testTruth))
}

func (c *compiler) testForm(e *ir.Apply, o *operands) form {
	o.x = c.sourceOf(e.Args[0])
	op, isComparison := e.Op.(ir.Compare)
	switch {
	case e.Op == ir.Defined:
		return o.singleForm(testDefined)
	case !isComparison:
		return isEmptyForm(o)
	}
	o.y = c.sourceOf(e.Args[1])
	o.less, o.equal, o.greater = o.after(op, ir.Less), o.after(op, ir.Equal), o.after(op, ir.Greater)
	o.unordered = op.Outcomes == ir.Equal || op.Outcomes == ir.Unequal
	switch op.Domain {
	case ir.Integers:
		return o.pair().integerForm(op)
	case ir.Reals:
		return o.pair().realForm(op)
	case ir.Tags:
		return o.pair().mixedForm(orderTags)
	case ir.Strings:
		return textForm(e, o)
	}
	if isText(e.Args[0]) || isText(e.Args[1]) {
		return textForm(e, o)
	}
	// Generic code is often given integers, too.
	integers := *o
	integers.general = valuesForm(o)
	return integers.pair().integerForm(op)
}

// after gives what follows a comparison that has an outcome.
func (e *ending) after(op ir.Compare, outcome ir.Outcome) block {
	if op.Outcomes&outcome != 0 {
		return e.then
	}
	return e.otherwise
}

// isText reports whether e is plainly a string.
func isText(e ir.Expr) bool {
	switch e := bare(e).(type) {
	case *ir.Const:
		return e.Value.Kind() == value.String
	case *ir.Apply:
		return e.Op == ir.Character
	}
	return false
}

// textForm compares strings. It has a form of its own for "s[i] = c", with which text is scanned.
func textForm(e *ir.Apply, o *operands) form {
	texts := o.pair().mixedForm(orderTexts)
	at, ok := bare(e.Args[0]).(*ir.Apply)
	if !ok || at.Op != ir.Character {
		return texts
	}
	index, shift := shifted(at.Args[1])
	scanning := *o
	scanning.x, ok = ofPlaces(inElement, at.Args[0], index, shift)
	if !ok || !o.y.isPlace() {
		return texts
	}
	scanning.general = texts
	return scanningForm(&scanning)
}

//go:noinline
func scanningForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		i, isSmall := p.x.second.in(f).Small()
		b, isCharacter := p.y.first.in(f).ASCIICharacter()
		if isSmall && isCharacter {
			if a, ok := p.x.first.in(f).ASCIIAt(i + p.x.shift - 1); ok {
				return p.compared(a < b, a == b)
			}
		}
		return p.giveUp()
	}
}

//go:noinline
func valuesForm(p *operands) form {
	return func(f *frame) (form, value.Value) { return p.compareValues(p.x.get(f), p.y.get(f)) }
}

// compareValues asks for no order where only equality matters, for some values have none.
func (e *ending) compareValues(x, y value.Value) (form, value.Value) {
	switch {
	case !usable(x) || !usable(y):
		return e.giveUp()
	case e.unordered:
		return e.compared(false, value.Equal(x, y))
	}
	order := value.Compare(x, y)
	return e.compared(order < 0, order == 0)
}

//go:noinline
func isEmptyForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		if v := p.x.get(f); v.Bits() == uint64(value.List) {
			return p.decide(v.Cell().Empty())
		}
		return p.giveUp()
	}
}

//go:noinline
func patternForm(match *pattern, p *operands) form {
	return func(f *frame) (form, value.Value) {
		switch v := *f.at(match.subject); {
		case !v.Defined():
			return p.giveUp()
		case !match.fits(v):
			return p.otherwise.enter()
		case match.kind == consPattern:
			match.takeCell(f, v)
		default:
			match.takeFields(f, v)
		}
		return p.then.enter()
	}
}
