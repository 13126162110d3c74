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
	if apply, ok := bare(e).(*ir.Apply); ok {
		if op, isNative := apply.Op.(ir.Native); isNative && op.Func.Quick != nil && len(apply.Args) == 2 {
			o.x, o.y = c.sourceOf(apply.Args[0]), c.sourceOf(apply.Args[1])
			return formBlock(nativeTestForm(op.Func.Quick, o))
		}
	}
	o.x = c.sourceOf(e)
	return formBlock(o.singleForm(testTruth))
}

func (c *compiler) testForm(e *ir.Apply, o *operands) form {
	if read, ok := bare(e.Args[0]).(*ir.Apply); ok && read.Op == ir.Entry && e.Op == ir.Defined {
		o.x, o.y = c.sourceOf(read.Args[0]), c.sourceOf(read.Args[1])
		return hasEntryForm(o)
	}
	if op, isComparison := e.Op.(ir.Compare); isComparison {
		return c.comparisonForm(e, op, o)
	}
	o.x = c.sourceOf(e.Args[0])
	if e.Op == ir.Defined {
		return o.singleForm(testDefined)
	}
	return isEmptyForm(o)
}

func (c *compiler) comparisonForm(e *ir.Apply, op ir.Compare, o *operands) form {
	o.ask(op.Outcomes)
	if op.Domain == ir.Integers || op.Domain == ir.Reals {
		if both := c.formWithSequel(e.Args[0], compare, e.Args[1], o.ending); both != nil {
			return both
		}
	}
	o.x, o.y = c.sourceOf(e.Args[0]), c.sourceOf(e.Args[1])
	switch op.Domain {
	case ir.Integers:
		return integerTest(*o)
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
	if o.asked == ir.Equal && o.x.shape == inSlot && o.y.shape == inSlot {
		return equalSlotsForm(o)
	}
	// Generic code is often given integers, too.
	integers := *o
	integers.general = valuesForm(o)
	return integerTest(integers)
}

// ask makes a test for two outcomes into one for the third: "x <= y" is "not x > y".
func (e *ending) ask(outcomes ir.Outcome) {
	e.asked = outcomes
	if outcomes != ir.Less && outcomes != ir.Equal && outcomes != ir.Greater {
		e.asked, e.then, e.otherwise = outcomes.Negated(), e.otherwise, e.then
	}
}

// integerTest has "y < x" for "x > y", which saves a template.
func integerTest(o operands) form {
	if o.asked == ir.Greater {
		o.asked, o.x, o.y = ir.Less, o.y, o.x
	}
	return o.pair().integerForm(ir.Compare{Outcomes: o.asked})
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
				return p.decide(isAsked(p.asked, a, b))
			}
		}
		return p.giveUp()
	}
}

//go:noinline
func valuesForm(p *operands) form {
	return func(f *frame) (form, value.Value) { return p.compareValues(p.x.get(f), p.y.get(f)) }
}

// equalSlotsForm is how a generic rule, such as that of "member", compares its arguments.
//
//go:noinline
func equalSlotsForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		x, y := *p.x.slot(f), *p.y.slot(f)
		if !x.Defined() || !y.Defined() {
			return p.giveUp()
		}
		return p.decide(x == y || !value.DifferAtTheTop(x, y) && value.Equal(x, y))
	}
}

// compareValues asks for no order where only equality matters, for some values have none.
func (e *ending) compareValues(x, y value.Value) (form, value.Value) {
	switch {
	case !usable(x) || !usable(y):
		return e.giveUp()
	case e.asked == ir.Equal:
		return e.decide(value.Equal(x, y))
	}
	return e.decide(isAsked(e.asked, value.Compare(x, y), 0))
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
func hasEntryForm(p *operands) form {
	return func(f *frame) (form, value.Value) {
		if m, key := p.x.get(f), p.y.get(f); usable(m) && usable(key) {
			return p.decide(m.Map().Has(key))
		}
		return p.giveUp()
	}
}

// nativeTestForm is for a test that is written in Go, such as "x in c".
//
//go:noinline
func nativeTestForm(quick func(x, y value.Value) value.Value, p *operands) form {
	return func(f *frame) (form, value.Value) {
		if x, y := p.x.get(f), p.y.get(f); usable(x) && usable(y) {
			if answer := quick(x, y); answer.IsBoolean() {
				return p.decide(answer.Bool())
			}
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
