package eval

import (
	"math"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

func (c *compiler) realOp(e *ir.Apply, op ir.Primitive) node {
	n := realOp{c.binary(e)}
	switch op {
	case ir.AddReal:
		return &addReal{n}
	case ir.SubReal:
		return &subReal{n}
	case ir.MulReal:
		return &mulReal{n}
	}
	return &divReal{n}
}

// finite is true of every real that a program can hold.
func finite(x float64) bool { return math.Float64bits(x)<<1 < 0x7ff<<53 }

type realOp struct{ binary }

func (n *realOp) faultLeft(f *frame, a value.Value) value.Value { return n.fault(f, a, n.second(f, a)) }

// fault takes the operands of an operation that has no result.
func (n *realOp) fault(f *frame, a, b value.Value) value.Value {
	if n.refuses(f, a, b) {
		return value.Abort()
	}
	return n.overflow(f, a, b)
}

func (n *realOp) overflow(f *frame, a, b value.Value) value.Value {
	return n.throwf(f, value.ArithmeticError, "with %s and %s, the result is too large for a real", value.Show(a), value.Show(b))
}

type addReal struct{ realOp }

func (n *addReal) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsReal() {
		return n.faultLeft(f, a)
	}
	x, b := a.Float(), n.y.get(f)
	if r := x + b.Float(); b.IsReal() && finite(r) {
		return value.Float(r)
	}
	return n.fault(f, value.Float(x), b)
}

type subReal struct{ realOp }

func (n *subReal) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsReal() {
		return n.faultLeft(f, a)
	}
	x, b := a.Float(), n.y.get(f)
	if r := x - b.Float(); b.IsReal() && finite(r) {
		return value.Float(r)
	}
	return n.fault(f, value.Float(x), b)
}

type mulReal struct{ realOp }

func (n *mulReal) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsReal() {
		return n.faultLeft(f, a)
	}
	x, b := a.Float(), n.y.get(f)
	if r := x * b.Float(); b.IsReal() && finite(r) {
		return value.Float(r)
	}
	return n.fault(f, value.Float(x), b)
}

type divReal struct{ realOp }

func (n *divReal) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsReal() {
		return n.general(f, a, n.second(f, a))
	}
	x, b := a.Float(), n.y.get(f)
	if r := x / b.Float(); b.IsReal() && finite(r) {
		return value.Float(r)
	}
	return n.general(f, value.Float(x), b)
}

// general also divides integers that no real is equal to.
func (n *divReal) general(f *frame, a, b value.Value) value.Value {
	switch {
	case n.refuses(f, a, b):
		return value.Abort()
	case value.Sign(b) == 0:
		return n.divisionByZero(f, a)
	}
	if r := value.Quotient(a, b); finite(r) {
		return value.Float(r)
	}
	return n.overflow(f, a, b)
}

type toReal struct{ unary }

func (n *toReal) eval(f *frame) value.Value {
	v := n.x.get(f)
	switch {
	case v.IsSmall():
		return value.Float(float64(v.Int()))
	case !usable(v):
		return v
	}
	x, err := value.ToReal(v)
	if err != nil {
		return n.raise(f, err)
	}
	return x
}

type realIfExact struct{ unary }

func (n *realIfExact) eval(f *frame) value.Value {
	v := n.x.get(f)
	switch {
	case v.IsSmall() && value.IsExactFloat(v.Int()):
		return value.Float(float64(v.Int()))
	case !usable(v):
		return v
	}
	return value.RealIfExact(v)
}
