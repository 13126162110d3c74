package lower

import (
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
)

// A readiness says whether a term has a value: never at this point, or else if
// all the tests hold.
type readiness struct {
	never bool
	tests []ir.Expr
}

func (r readiness) sure() bool { return !r.never && len(r.tests) == 0 }

func readinessOf(terms ...*term) readiness {
	var r readiness
	for _, t := range terms {
		for _, leaf := range t.variables() {
			if leaf.variable.state == ir.Wanted {
				r.never = true
			} else if test := leaf.isReady(); test != nil {
				r.tests = append(r.tests, test)
			}
		}
	}
	return r
}

// valueOfTerm gives the value of a term that is ready.
func valueOfTerm(t *term) ir.Expr {
	if t.parts == nil {
		return convertLevel(t.ownValue(), t.holds(), t.level)
	}
	parts := make([]ir.Expr, len(t.parts))
	for i, part := range t.parts {
		parts[i] = valueOfTerm(part)
	}
	if t.level == holes.Anywhere && !t.isComplete() {
		return ir.NewApply(t, ir.Compose{Constructor: t.openConstructor()}, parts...)
	}
	if t.constructor == nil {
		return ir.NewApply(t, ir.Cons, parts...)
	}
	return ir.NewApply(t, ir.Construct{Constructor: t.constructor}, parts...)
}

// ownValue gives the value of a variable or an expression, at the level that it holds.
func (t *term) ownValue() ir.Expr {
	if t.variable != nil {
		return t.variable.load(t.Span)
	}
	return t.compute()
}

// match emits the unification of t with the defined value x. If t is an
// expression, it must be ready.
func (b *builder) match(t *term, x ir.Expr) { b.matchSide(t, x, false) }

// matchSide is match that knows whether t is the left side, whose method equals is
// the one to ask.
//
// This is Figure 12 of the paper: a defined variable is tested, and an undefined one
// is bound. Only where its state is Unknown does the code decide that at run time.
func (b *builder) matchSide(t *term, x ir.Expr, isLeft bool) {
	test := func(own, other ir.Expr) ir.Stmt {
		if isLeft && t.compute == nil && b.anyClassHasEquals() {
			return &ir.Test{Cond: b.compare(t, t.typ, ir.Equal, own, other)}
		}
		return &ir.Test{Cond: b.compare(t, t.typ, ir.Equal, other, own)}
	}
	v := t.variable
	switch {
	case b.matchHoles(t, x):
	case t.parts != nil:
		b.matchParts(t, x, isLeft)
	case t.cell != nil:
		b.matchSide(t.cell.locate(), x, isLeft)
	case v == nil || v.state == ir.Given:
		b.emit(test(valueOfTerm(t), x))
	case v.state == ir.Unknown:
		x, place := b.reusable(x), v.at(t.Span)
		b.emit(&ir.If{Cond: ir.IsDefined(place), Then: test(place, x), Else: &ir.Eval{X: ir.NewApply(t, ir.Bind, place.Ref(), x)}})
		v.learnDefined()
	default:
		b.give(t, x)
	}
}

// give emits the definition of a variable that is Wanted.
func (b *builder) give(t *term, x ir.Expr) {
	v := t.variable
	if v.fills != nil {
		b.emit(&ir.Eval{X: ir.NewApply(t, ir.Output, v.fills, x)})
	} else {
		b.emit(ir.Define(v.at(t.Span), x))
	}
	v.define(t.level)
}

func (b *builder) matchParts(t *term, x ir.Expr, isLeft bool) {
	match := ir.Match{Constructor: t.constructor, Into: make([]int, len(t.parts))}
	var later []int
	for i, part := range t.parts {
		switch v := part.variable; {
		case v == nil || v.state != ir.Wanted || part.level != holes.None && part.level != v.level:
			match.Into[i], later = b.newSlots(1), append(later, i)
		case v.name == "_":
			match.Into[i], v.state = ir.NoSlot, ir.Given
		default:
			match.Into[i] = v.place.Slot
			v.define(part.level)
		}
	}
	b.emit(&ir.Test{Cond: ir.NewApply(t, match, x)})
	for _, i := range later {
		b.matchSide(t.parts[i], &ir.Var{Span: t.parts[i].Span, Slot: match.Into[i]}, isLeft)
	}
}
