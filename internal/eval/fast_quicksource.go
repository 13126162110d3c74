package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file finds the operands of quick forms. See fast_quick.go.

// deepestQuick bounds how far down an expression is searched for a quick form.
const deepestQuick = 12

// isQuick reports whether quick forms are wanted and e can be a source of one.
func (c *compiler) isQuick(e ir.Expr) bool { return c.quick && isSource(e, deepestQuick) }

func isSource(e ir.Expr, depth int) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.Var:
		return true
	case *ir.Apply:
		switch op := e.Op.(type) {
		case ir.Field, ir.Part:
			return areSources(e.Args, depth-1)
		case ir.Primitive:
			isOther := isConversion(op) || op == ir.Element || op == ir.Ordinal || op == ir.Length
			return (isIntegerOp(op) || isRealOp(op) || isOther) && areSources(e.Args, depth-1)
		}
	}
	return false
}

func areSources(exprs []ir.Expr, depth int) bool {
	for _, e := range exprs {
		if depth == 0 || !isSource(e, depth) {
			return false
		}
	}
	return true
}

func isIntegerOp(op ir.Op) bool {
	p, ok := op.(ir.Primitive)
	return ok && ir.AddInt <= p && p <= ir.ModInt
}

func isRealOp(op ir.Op) bool {
	p, ok := op.(ir.Primitive)
	return ok && ir.AddReal <= p && p <= ir.DivReal
}

func isConversion(op ir.Op) bool { return op == ir.ToReal || op == ir.RealIfExact }

// arithmeticForm gives nil unless e is arithmetic. The form stores its result,
// unless that is nil.
func arithmeticForm(e *ir.Apply, result *place) quickForm {
	if !isIntegerOp(e.Op) && !isRealOp(e.Op) {
		return nil
	}
	o := operands{x: sourceOf(e.Args[0]), y: sourceOf(e.Args[1])}
	if result != nil {
		o.stores, o.result = true, *result
	}
	p := o.pair()
	if isRealOp(e.Op) {
		return p.realForm(e.Op)
	}
	return p.integerForm(e.Op)
}

// sourceOf takes an expression for which isSource holds.
func sourceOf(e ir.Expr) source {
	switch e := e.(type) {
	case *ir.Const:
		return source{shape: inPlace, first: fixedPlace(&e.Value)}
	case *ir.Var:
		if e.Indirect {
			return memberSource(placeOf(e), 0)
		}
		return source{shape: inPlace, first: placeOf(e)}
	}
	apply := e.(*ir.Apply)
	if (apply.Op == ir.MulInt || apply.Op == ir.MulReal) && areSources(apply.Args, 1) {
		if x, y := sourceOf(apply.Args[0]), sourceOf(apply.Args[1]); x.shape == inPlace && y.shape == inPlace {
			return source{shape: product, first: x.first, second: y.first}
		}
	}
	if form := arithmeticForm(apply, nil); form != nil {
		return source{shape: computed, compute: form}
	}
	return partSource(apply, sourceOf(apply.Args[0]))
}

// partSource gives the source for what e takes from its first argument, x.
//
//go:noinline
func partSource(e *ir.Apply, x source) source {
	switch op := e.Op.(type) {
	case ir.Field:
		if x.shape == inPlace && x.first.address == nil {
			return memberSource(x.first, value.FieldBytes(op.Index))
		}
		return source{shape: located, locate: func(f *frame) *value.Value {
			if object := x.in(f); object.Defined() {
				return object.Field(op.Index)
			}
			return &nowhere
		}}
	case ir.Part:
		return source{shape: located, locate: func(f *frame) *value.Value {
			v := *x.in(f)
			if i := v.Ordinal(); v.Defined() && uint(i) < uint(len(op.Places)) && op.Places[i] != ir.NoSlot {
				return v.Field(op.Places[i])
			}
			return &nowhere
		}}
	}
	if isConversion(e.Op) {
		return source{shape: computed, compute: conversionForm(x, e.Op == ir.ToReal)}
	}
	if e.Op != ir.Element {
		return source{shape: computed, compute: measureForm(e.Op, x)}
	}
	y := sourceOf(e.Args[1])
	s := source{shape: located, locate: operands{x: x, y: y}.pair().element()}
	if x.shape == inPlace && y.shape == inPlace {
		s.shape, s.first, s.second = inElement, x.first, y.first
	}
	return s
}

//go:noinline
func memberSource(slot place, bytes uintptr) source {
	s := source{shape: inMember, first: slot, bytes: bytes}
	s.locate = func(f *frame) *value.Value { return s.member(f) }
	return s
}

// measureForm makes ir.Ordinal or ir.Length.
//
//go:noinline
func measureForm(op ir.Op, x source) quickForm {
	if op == ir.Ordinal {
		return func(f *frame) (int64, float64, bool) {
			v := x.in(f)
			return int64(v.Ordinal()), 0, v.Defined()
		}
	}
	return func(f *frame) (int64, float64, bool) {
		v := *x.in(f)
		if isArray(v) {
			return int64(v.Array().Len()), 0, true
		}
		return int64(v.Len()), 0, value.Kind(v.Bits()) == value.String
	}
}

// conversionForm makes ir.ToReal, which may round, or ir.RealIfExact.
//
//go:noinline
func conversionForm(x source, mayRound bool) quickForm {
	if x.shape == inPlace {
		variable := x.first
		return func(f *frame) (int64, float64, bool) {
			n, ok := variable.in(f).Small()
			if !ok || !value.IsExactFloat(n) {
				return 0, float64(n), ok && mayRound
			}
			return 0, float64(n), true
		}
	}
	if x.isPlace() {
		return func(f *frame) (int64, float64, bool) {
			n, ok := x.in(f).Small()
			return 0, float64(n), ok && (value.IsExactFloat(n) || mayRound)
		}
	}
	zero := source{shape: inPlace, first: fixedPlace(new(value.Int(0)))}
	integer := operands{x: x, y: zero}.pair().integerForm(ir.AddInt)
	return func(f *frame) (int64, float64, bool) {
		n, _, ok := integer(f)
		return 0, float64(n), ok && (value.IsExactFloat(n) || mayRound)
	}
}
