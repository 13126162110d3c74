package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// These are the templates of the commonest quick forms, which fast_quick.go explains.
//
// Go compiles a generic function once for each array type, and there the length of the
// array is a constant. So the shapes of the operands, and the operation, are given as
// lengths of arrays, and each version has lost the tests of them. Each template spells out
// how it reads an operand, because Go would not inline a function that did so.

type fixedShape interface {
	[inSlot]byte | [inFixed]byte | [inMember]byte | [inElement]byte | [product]byte | [computed]byte
}

// The operations that have templates.
const (
	add = iota + 1
	subtract
	multiply
	divide
	modulo
	compare
	isLess
	isEqual
	increase // x := x + y

	readElement  // as an operand
	copyElement  // to a place
	writeElement // from a place
	moveElement  // from another element
	computeElement
	orderTags
	orderTexts

	copyValue
	readField
	measure
	testTruth
	testDefined
)

// operands holds all that one quick form needs.
type operands struct {
	x, y source
	ending
	sequel  sequel
	divisor reciprocal // of y

	z     source  // the value that is stored in an element or a field
	shift int64   // is added to an index
	bytes uintptr // of the field for readField
}

// A pair is operands, with their shapes as types.
type pair interface {
	integerForm(op ir.Op) form
	realForm(op ir.Op) form
	mixedForm(operation int) form
}

type shapedPair[X, Y fixedShape] operands

func (o *operands) pair() pair {
	switch o.x.shape {
	case inSlot:
		return pairWith[[inSlot]byte](o)
	case inFixed:
		return pairWith[[inFixed]byte](o)
	case inMember:
		return pairWith[[inMember]byte](o)
	case inElement:
		return pairWith[[inElement]byte](o)
	case product:
		return pairWith[[product]byte](o)
	}
	return pairWith[[computed]byte](o)
}

func pairWith[X fixedShape](o *operands) pair {
	switch o.y.shape {
	case inSlot:
		return (*shapedPair[X, [inSlot]byte])(o)
	case inFixed:
		return (*shapedPair[X, [inFixed]byte])(o)
	case inMember:
		return (*shapedPair[X, [inMember]byte])(o)
	case inElement:
		return (*shapedPair[X, [inElement]byte])(o)
	case product:
		return (*shapedPair[X, [product]byte])(o)
	}
	return (*shapedPair[X, [computed]byte])(o)
}

func (p *shapedPair[X, Y]) integerForm(op ir.Op) form {
	switch o := (*operands)(p); op {
	case ir.AddInt:
		if o.to.isSameVariable(&o.x) && o.sequel.operation == 0 {
			return integerForm[[increase]byte, X, Y](o)
		}
		return integerForm[[add]byte, X, Y](o)
	case ir.SubInt:
		return integerForm[[subtract]byte, X, Y](o)
	case ir.MulInt:
		return integerForm[[multiply]byte, X, Y](o)
	case ir.DivInt:
		return integerForm[[divide]byte, X, Y](o)
	case ir.ModInt:
		return integerForm[[modulo]byte, X, Y](o)
	case ir.Compare{Outcomes: ir.Less}:
		return integerForm[[isLess]byte, X, Y](o)
	default:
		return integerForm[[isEqual]byte, X, Y](o)
	}
}

type arithmetic interface {
	[add]byte | [subtract]byte | [multiply]byte | [divide]byte | [modulo]byte | [compare]byte | [isLess]byte | [isEqual]byte | [increase]byte
}

// isPowerOfTwo finds the divisors for which a mask will do, since div rounds down.
func isPowerOfTwo(n int64) bool { return n > 0 && n&(n-1) == 0 }

func small(_ form, v value.Value) (int64, bool) { return v.Small() }

//go:noinline
func integerForm[Op arithmetic, X, Y fixedShape](p *operands) form {
	return func(f *frame) (form, value.Value) {
		var x, y int64
		var ok bool
		switch s := &p.x; len(*new(X)) {
		case inSlot:
			x, ok = s.slot(f).Small()
		case inFixed:
			x, ok = s.first.address.Small()
		case inMember:
			x, ok = s.member(f).Small()
		case inElement:
			x, ok = s.element(f).Small()
		case product:
			x, ok = integerProduct(s.first.in(f), s.second.in(f))
		default:
			x, ok = small(s.compute(f))
		}
		if !ok {
			return p.giveUp()
		}
		switch s := &p.y; len(*new(Y)) {
		case inSlot:
			y, ok = s.slot(f).Small()
		case inFixed:
			y, ok = s.first.address.Small()
		case inMember:
			y, ok = s.member(f).Small()
		case inElement:
			y, ok = s.element(f).Small()
		case product:
			y, ok = integerProduct(s.first.in(f), s.second.in(f))
		default:
			y, ok = small(s.compute(f))
		}
		if !ok {
			return p.giveUp()
		}
		switch len(*new(Op)) {
		case add, increase:
			x, ok = addSmall(x, y)
		case subtract:
			x, ok = subtractSmall(x, y)
		case multiply:
			x, ok = multiplySmall(x, y)
		case divide:
			if len(*new(Y)) == inFixed && p.divisor.factor != 0 {
				x = p.divisor.quotient(x)
			} else {
				x, ok = divideSmall(x, y)
			}
		case modulo:
			switch isFixed := len(*new(Y)) == inFixed; {
			case isFixed && isPowerOfTwo(y):
				x &= y - 1
			case isFixed && p.divisor.factor != 0:
				x -= p.divisor.quotient(x) * y
			default:
				x, ok = moduloSmall(x, y)
			}
		case isLess:
			return p.decide(x < y)
		default:
			return p.decide(x == y)
		}
		if !ok {
			return p.giveUp()
		}
		if s := &p.sequel; len(*new(Op)) != increase && s.operation != 0 {
			y, ok = s.with.in(f).Small()
			switch {
			case !ok:
			case s.operation == add:
				x, ok = addSmall(x, y)
			case s.operation == compare:
				return p.decide(isAsked(p.asked, x, y))
			case s.operation == modulo && s.divisor.factor != 0:
				x -= s.divisor.quotient(x) * y
			case s.operation == modulo:
				x, ok = moduloSmall(x, y)
			case s.operation == subtract:
				x, ok = subtractSmall(x, y)
			case s.operation == multiply:
				x, ok = multiplySmall(x, y)
			case s.divisor.factor != 0:
				x = s.divisor.quotient(x)
			default:
				x, ok = divideSmall(x, y)
			}
			if !ok {
				return p.giveUp()
			}
		}
		switch increases := len(*new(Op)) == increase; {
		case increases && len(*new(X)) == inSlot:
			p.x.slot(f).Step(y)
		case increases:
			p.x.first.address.Step(y)
		case p.to.shape == given:
			return nil, value.Int(x)
		case p.to.shape == inSlot:
			p.to.slot(f).Store(value.Int(x))
		case p.to.shape == inFixed:
			p.to.first.address.Store(value.Int(x))
		case p.to.shape == inElement:
			to := p.to.element(f)
			if to == &nowhere {
				return p.giveUp()
			}
			to.Store(value.Int(x))
		default:
			return p.finish(f, value.Int(x))
		}
		return p.then.enter()
	}
}

func (p *shapedPair[X, Y]) realForm(op ir.Op) form {
	switch o := (*operands)(p); op {
	case ir.AddReal:
		return realForm[[add]byte, X, Y](o)
	case ir.SubReal:
		return realForm[[subtract]byte, X, Y](o)
	case ir.MulReal:
		return realForm[[multiply]byte, X, Y](o)
	case ir.DivReal:
		return realForm[[divide]byte, X, Y](o)
	default:
		return realForm[[compare]byte, X, Y](o)
	}
}

func float(_ form, v value.Value) (float64, bool) { return v.Real() }

// A partial result that is not finite makes the whole so, except as a divisor.
//
//go:noinline
func realForm[Op arithmetic, X, Y fixedShape](p *operands) form {
	return func(f *frame) (form, value.Value) {
		var x, y float64
		var ok bool
		switch s := &p.x; len(*new(X)) {
		case inSlot:
			x, ok = s.slot(f).Real()
		case inFixed:
			x, ok = s.first.address.Real()
		case inMember:
			x, ok = s.member(f).Real()
		case inElement:
			x, ok = s.element(f).Real()
		case product:
			x, ok = realProduct(s.first.in(f), s.second.in(f))
		default:
			x, ok = float(s.compute(f))
		}
		if !ok {
			return p.giveUp()
		}
		switch s := &p.y; len(*new(Y)) {
		case inSlot:
			y, ok = s.slot(f).Real()
		case inFixed:
			y, ok = s.first.address.Real()
		case inMember:
			y, ok = s.member(f).Real()
		case inElement:
			y, ok = s.element(f).Real()
		case product:
			y, ok = realProduct(s.first.in(f), s.second.in(f))
		default:
			y, ok = float(s.compute(f))
		}
		if !ok {
			return p.giveUp()
		}
		switch len(*new(Op)) {
		case add:
			x += y
		case subtract:
			x -= y
		case multiply:
			x = float64(x * y) // the conversion forbids a fused add
		case divide:
			if !finite(y) {
				return p.giveUp()
			}
			x /= y
		default:
			if !finite(x - y) {
				return p.giveUp()
			}
			return p.decide(isAsked(p.asked, x, y))
		}
		if s := &p.sequel; s.operation != 0 {
			y, ok = s.with.in(f).Real()
			switch {
			case !ok:
				return p.giveUp()
			case s.operation == add:
				x += y
			case s.operation == multiply:
				x *= y
			case s.operation == subtract:
				x -= y
			case s.operation == divide:
				x /= y
			case finite(x):
				return p.decide(isAsked(p.asked, x, y))
			}
		}
		if !finite(x) {
			return p.giveUp()
		}
		switch {
		case p.to.shape == given:
			return nil, value.Float(x)
		case p.to.shape == inSlot:
			p.to.slot(f).Store(value.Float(x))
		case p.to.shape == inFixed:
			p.to.first.address.Store(value.Float(x))
		case p.to.shape == inElement:
			to := p.to.element(f)
			if to == &nowhere {
				return p.giveUp()
			}
			to.Store(value.Float(x))
		default:
			return p.finish(f, value.Float(x))
		}
		return p.then.enter()
	}
}
