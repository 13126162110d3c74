package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// These are the templates of the quick forms, which fast_quick.go explains. Each spells out how it reads an
// operand, because Go would not inline a function that did so. And none may be
// inlined itself, because Go then stops inlining inside the closure.

// The operators are lengths of arrays too, for the reason that shapes are.
const (
	add = iota + 1
	subtract
	multiply
	divide
	modulo
	compare
)

type fixedOperator interface {
	[add]byte | [subtract]byte | [multiply]byte | [divide]byte | [modulo]byte | [compare]byte
}

func (p *shapedPair[X, Y]) integerForm(op ir.Op) quickForm {
	switch op {
	case ir.AddInt:
		return integerForm[[add]byte](p)
	case ir.SubInt:
		return integerForm[[subtract]byte](p)
	case ir.MulInt:
		return integerForm[[multiply]byte](p)
	case ir.DivInt:
		return integerForm[[divide]byte](p)
	case ir.ModInt:
		return integerForm[[modulo]byte](p)
	}
	return integerForm[[compare]byte](p)
}

//go:noinline
func integerForm[Op fixedOperator, X, Y fixedShape](p *shapedPair[X, Y]) quickForm {
	return func(f *frame) (n int64, _ float64, ok bool) {
		var x, y int64
		switch s := &p.x; len(*new(X)) {
		case inPlace:
			x, ok = s.first.in(f).Small()
		case inMember:
			x, ok = s.member(f).Small()
		case inElement:
			x, ok = item(s.first.in(f), s.second.in(f)).Small()
		case product:
			x, ok = integerProduct(s.first.in(f), s.second.in(f))
		case located:
			x, ok = s.locate(f).Small()
		default:
			x, _, ok = s.compute(f)
		}
		if !ok {
			return 0, 0, false
		}
		switch s := &p.y; len(*new(Y)) {
		case inPlace:
			y, ok = s.first.in(f).Small()
		case inMember:
			y, ok = s.member(f).Small()
		case inElement:
			y, ok = item(s.first.in(f), s.second.in(f)).Small()
		case product:
			y, ok = integerProduct(s.first.in(f), s.second.in(f))
		case located:
			y, ok = s.locate(f).Small()
		default:
			y, _, ok = s.compute(f)
		}
		if !ok {
			return 0, 0, false
		}
		switch len(*new(Op)) {
		case add:
			n, ok = addSmall(x, y)
		case subtract:
			n, ok = subtractSmall(x, y)
		case multiply:
			n, ok = multiplySmall(x, y)
		case divide:
			n, ok = divideSmall(x, y)
		case modulo:
			n, ok = moduloSmall(x, y)
		default:
			return int64(holds(p.outcomes, x < y, x > y)), 0, true
		}
		if !ok {
			return 0, 0, false
		}
		if p.stores {
			p.result.in(f).Store(value.Int(n))
		}
		return n, 0, true
	}
}

func (p *shapedPair[X, Y]) realForm(op ir.Op) quickForm {
	switch op {
	case ir.AddReal:
		return realForm[[add]byte](p)
	case ir.SubReal:
		return realForm[[subtract]byte](p)
	case ir.MulReal:
		return realForm[[multiply]byte](p)
	case ir.DivReal:
		return realForm[[divide]byte](p)
	}
	return realForm[[compare]byte](p)
}

// A result that is not finite stays so through every operation but as a divisor.
// So it is enough to look where a real is used: there, in a comparison and in a
// store.
//
//go:noinline
func realForm[Op fixedOperator, X, Y fixedShape](p *shapedPair[X, Y]) quickForm {
	return func(f *frame) (_ int64, x float64, ok bool) {
		var y float64
		switch s := &p.x; len(*new(X)) {
		case inPlace:
			x, ok = s.first.in(f).Real()
		case inMember:
			x, ok = s.member(f).Real()
		case inElement:
			x, ok = item(s.first.in(f), s.second.in(f)).Real()
		case product:
			x, ok = realProduct(s.first.in(f), s.second.in(f))
		case located:
			x, ok = s.locate(f).Real()
		default:
			_, x, ok = s.compute(f)
		}
		if !ok {
			return 0, 0, false
		}
		switch s := &p.y; len(*new(Y)) {
		case inPlace:
			y, ok = s.first.in(f).Real()
		case inMember:
			y, ok = s.member(f).Real()
		case inElement:
			y, ok = item(s.first.in(f), s.second.in(f)).Real()
		case product:
			y, ok = realProduct(s.first.in(f), s.second.in(f))
		case located:
			y, ok = s.locate(f).Real()
		default:
			_, y, ok = s.compute(f)
		}
		if !ok {
			return 0, 0, false
		}
		switch len(*new(Op)) {
		case add:
			x += y
		case subtract:
			x -= y
		case multiply:
			x *= y
		case divide:
			if !finite(y) {
				return 0, 0, false
			}
			x /= y
		default:
			return int64(holds(p.outcomes, x < y, x > y)), 0, finite(x - y)
		}
		if p.stores {
			if !finite(x) {
				return 0, 0, false
			}
			p.result.in(f).Store(value.Float(x))
		}
		return 0, x, true
	}
}

// storeForm makes "x := y", where x is not simply a place and y is computed.
//
//go:noinline
func storeForm(x source, y quickForm, isReal bool) quickForm {
	return func(f *frame) (int64, float64, bool) {
		n, r, ok := y(f)
		var to *value.Value
		switch {
		case !ok:
			return 0, 0, false
		case x.shape == inElement:
			to = item(x.first.in(f), x.second.in(f))
		case x.shape == inMember:
			to = x.memberToSet(f)
		default:
			to = x.locate(f)
		}
		switch {
		case to == &nowhere || !finite(r):
			return 0, 0, false
		case isReal:
			to.Store(value.Float(r))
		default:
			to.Store(value.Int(n))
		}
		return 0, 0, true
	}
}

// copyForm makes "x := y", where both are places.
//
//go:noinline
func (p *shapedPair[X, Y]) copyForm() quickForm {
	return func(f *frame) (int64, float64, bool) {
		var to, from *value.Value
		switch s := &p.x; len(*new(X)) {
		case inPlace:
			to = s.first.in(f)
		case inMember:
			to = s.memberToSet(f)
		case inElement:
			to = item(s.first.in(f), s.second.in(f))
		default:
			to = s.locate(f)
		}
		switch s := &p.y; len(*new(Y)) {
		case inPlace:
			from = s.first.in(f)
		case inMember:
			from = s.member(f)
		case inElement:
			from = item(s.first.in(f), s.second.in(f))
		default:
			from = s.locate(f)
		}
		if to == &nowhere || from == &nowhere {
			return 0, 0, false
		}
		*to = *from
		return 0, 0, true
	}
}

// element makes "x[y]".
//
//go:noinline
func (p *shapedPair[X, Y]) element() locator {
	return func(f *frame) *value.Value {
		var (
			index int64
			ok    bool
		)
		switch s := &p.y; len(*new(Y)) {
		case inPlace:
			index, ok = s.first.in(f).Small()
		case inMember:
			index, ok = s.member(f).Small()
		case product:
			index, ok = integerProduct(s.first.in(f), s.second.in(f))
		case computed:
			index, _, ok = s.compute(f)
		default:
			index, ok = s.locate(f).Small()
		}
		switch s := &p.x; len(*new(X)) {
		case inPlace:
			return itemAt(s.first.in(f), index, ok)
		case inMember:
			return itemAt(s.member(f), index, ok)
		case inElement:
			return itemAt(item(s.first.in(f), s.second.in(f)), index, ok)
		}
		return itemAt(p.x.locate(f), index, ok)
	}
}
