package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file makes the quick forms of tests. See fast_quick.go.

// quickCondition gives the quick form of e, or of "not e" if flip is yes, or nil
// if there is none. A match has one although it sets slots, because setting them
// again does no harm. But nothing may give up after it has spoilt an operand.
func (c *compiler) quickCondition(e ir.Expr, flip truth, depth int) quickForm {
	if depth == 0 || !c.quick {
		return nil
	}
	if c.isQuick(e) {
		return isTrueForm(sourceOf(e), flip)
	}
	switch e := e.(type) {
	case *ir.Logic:
		if spoiler := firstSpoiler(e); spoiler != nil && spoiler != lastTestIn(e) {
			return nil
		}
		if x := c.quickCondition(e.X, flip, depth-1); x != nil {
			if y := c.quickCondition(e.Y, flip, depth-1); y != nil {
				return logicForm(truthOf(!e.Or)^flip, x, y)
			}
		}
	case *ir.Apply:
		if e.Op == ir.Not {
			return c.quickCondition(e.Args[0], flip^yes, depth-1)
		} else if form := characterForm(e, flip); form != nil {
			return form
		} else if isTest(e.Op) && areSources(e.Args, deepestQuick) {
			return c.quickTest(e, flip)
		}
	}
	return nil
}

// firstSpoiler gives the first match in e that sets a slot which e has read by then, or
// nil. A match that puts the tail of a list in place of that list is one.
func firstSpoiler(e ir.Expr) (spoiler ir.Expr) {
	read := map[int]bool{}
	noteRead := func(n ir.Node) {
		if v, ok := n.(*ir.Var); ok && v.Global == nil {
			read[v.Slot] = true
		}
	}
	ir.Inspect(e, func(n ir.Node) {
		noteRead(n)
		apply, ok := n.(*ir.Apply)
		if !ok || spoiler != nil {
			return
		}
		if match, ok := apply.Op.(ir.Match); ok {
			noteRead(apply.Args[0])
			if slices.ContainsFunc(match.Into, func(slot int) bool { return read[slot] }) {
				spoiler = apply
			}
		}
	})
	return spoiler
}

func lastTestIn(e ir.Expr) ir.Expr {
	if logic, ok := e.(*ir.Logic); ok {
		return lastTestIn(logic.Y)
	}
	return e
}

func (c *compiler) quickTest(e *ir.Apply, flip truth) quickForm {
	x := sourceOf(e.Args[0])
	if op, ok := e.Op.(ir.Compare); ok {
		if flip == yes {
			op.Outcomes = op.Outcomes.Negated()
		}
		return compareForm(op, operands{x: x, y: sourceOf(e.Args[1]), outcomes: op.Outcomes})
	}
	if p, ok := c.patternOf(e); ok {
		return patternForm(p, flip)
	}
	if e.Op == ir.Defined && x.isPlace() {
		return isDefinedForm(x, flip)
	}
	return nil
}

//go:noinline
func compareForm(op ir.Compare, o operands) quickForm {
	switch op.Domain {
	case ir.Strings:
		return nil
	case ir.Reals:
		return o.pair().realForm(op)
	case ir.Tags:
		return func(f *frame) (int64, float64, bool) {
			a, b := *o.x.in(f), *o.y.in(f)
			return int64(holds(o.outcomes, a.Bits() < b.Bits(), a.Bits() > b.Bits())), 0, a.Defined() && b.Defined()
		}
	}
	// Generic code is often given integers, too.
	return o.pair().integerForm(op)
}

// characterForm gives the form of "s[i] = c", with which text is scanned, or nil.
//
//go:noinline
func characterForm(e *ir.Apply, flip truth) quickForm {
	op, _ := e.Op.(ir.Compare)
	if op.Domain != ir.Strings {
		return nil
	}
	at, ok := e.Args[0].(*ir.Apply)
	if !ok || at.Op != ir.Character || !areSources([]ir.Expr{at.Args[0], at.Args[1], e.Args[1]}, deepestQuick) {
		return nil
	}
	text, index, other := sourceOf(at.Args[0]), sourceOf(at.Args[1]), sourceOf(e.Args[1])
	if !index.isPlace() {
		return nil
	}
	flip ^= truthOf(op.Outcomes == ir.Unequal)
	if text.shape == inPlace && index.shape == inPlace && other.shape == inPlace {
		return plainCharacterForm(text.first, index.first, other.first, flip)
	}
	return func(f *frame) (int64, float64, bool) {
		i, isSmall := index.in(f).Small()
		a, okA := text.in(f).ASCIIAt(i - 1)
		b, okB := other.in(f).ASCIICharacter()
		return int64(truthOf(a == b) ^ flip), 0, isSmall && okA && okB
	}
}

// plainCharacterForm is characterForm for variables and constants. It calls nothing,
// so it keeps all in registers.
//
//go:noinline
func plainCharacterForm(text, index, other place, flip truth) quickForm {
	return func(f *frame) (int64, float64, bool) {
		i, isSmall := index.in(f).Small()
		b, isCharacter := other.in(f).ASCIICharacter()
		if !isSmall || !isCharacter {
			return 0, 0, false
		}
		a, ok := text.in(f).ASCIIAt(i - 1)
		return int64(truthOf(a == b) ^ flip), 0, ok
	}
}

// logicForm tests y only if x gives goOn.
//
//go:noinline
func logicForm(goOn truth, x, y quickForm) quickForm {
	return func(f *frame) (int64, float64, bool) {
		if t, _, ok := x(f); !ok || truth(t) != goOn {
			return t, 0, ok
		}
		return y(f)
	}
}

//go:noinline
func isTrueForm(x source, flip truth) quickForm {
	if x.shape == inElement {
		return func(f *frame) (int64, float64, bool) {
			v := item(x.first.in(f), x.second.in(f))
			return v.Int() ^ int64(flip), 0, v.IsBoolean()
		}
	}
	return func(f *frame) (int64, float64, bool) {
		v := x.in(f)
		return v.Int() ^ int64(flip), 0, v.IsBoolean()
	}
}

//go:noinline
func isDefinedForm(x source, flip truth) quickForm {
	return func(f *frame) (int64, float64, bool) {
		var v *value.Value
		if x.shape == inMember {
			v = x.member(f)
		} else {
			v = x.in(f)
		}
		return int64(truthOf(v.Defined()) ^ flip), 0, v != &nowhere
	}
}

//go:noinline
func patternForm(p pattern, flip truth) quickForm {
	return func(f *frame) (int64, float64, bool) {
		v := *f.at(p.subject)
		if !v.Defined() || !p.fits(v) {
			return int64(flip), 0, v.Defined()
		}
		if p.kind == consPattern {
			p.takeCell(f, v)
		} else {
			p.takeFields(f, v)
		}
		return int64(yes ^ flip), 0, true
	}
}
