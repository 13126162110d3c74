package eval

import (
	"math"
	"math/bits"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Each node handles small integers itself. One test of the tag sends all else to
// general: a big integer, an undefined operand or an abort.

func (c *compiler) integerOp(e *ir.Apply, op ir.Primitive) node {
	n := integerOp{c.binary(e)}
	k, isConstant := smallConstant(e.Args[1])
	switch {
	case op == ir.AddInt && isConstant:
		return &addConstant{n, k}
	case op == ir.SubInt && isConstant && k != math.MinInt64:
		return &addConstant{n, -k}
	case op == ir.AddInt:
		return &addInt{n}
	case op == ir.SubInt:
		return &subInt{n}
	case op == ir.MulInt:
		return &mulInt{n}
	case op == ir.DivInt:
		return &divInt{n}
	}
	return &modInt{n}
}

func smallConstant(e ir.Expr) (int64, bool) {
	c, ok := e.(*ir.Const)
	if !ok {
		return 0, false
	}
	return c.Value.Int(), c.Value.IsSmall()
}

type integerOp struct{ binary }

func (n *integerOp) generalLeft(f *frame, a value.Value) value.Value {
	return n.general(f, a, n.second(f, a))
}

func (n *integerOp) general(f *frame, a, b value.Value) value.Value {
	if n.refuses(f, a, b) {
		return value.Abort()
	}
	op, size := n.source.Op.(ir.Primitive), int64(a.BitLen()+b.BitLen())/8
	if (op == ir.DivInt || op == ir.ModInt) && b == value.Int(0) {
		return n.divisionByZero(f, a)
	}
	if size < value.GiantIntegerBytes {
		return calculate(op, a, b)
	}
	var result value.Value
	if op != ir.AddInt && op != ir.SubInt {
		size *= 4 // for the partial results
	}
	err := n.m.reserve(size)
	if err == nil {
		err = n.m.patiently(func() { result = calculate(op, a, b) })
	}
	if err != nil {
		return n.raise(f, err)
	}
	return result
}

func calculate(op ir.Primitive, a, b value.Value) value.Value {
	switch op {
	case ir.AddInt:
		return value.AddInt(a, b)
	case ir.SubInt:
		return value.SubInt(a, b)
	case ir.MulInt:
		return value.MulInt(a, b)
	case ir.DivInt:
		return value.DivInt(a, b)
	}
	return value.ModInt(a, b)
}

func (n *binary) divisionByZero(f *frame, a value.Value) value.Value {
	if k, isConstant := n.source.Args[1].(*ir.Const); isConstant && !k.Passed {
		return n.throwAbout(f, a, value.Int(0), value.ArithmeticError, "division of %s by zero", value.Show(a))
	}
	return n.throwAbout(f, a, value.Int(0), value.ArithmeticError, "division of %s by zero: %s is 0", value.Show(a), diag.Quote(n.source.Args[1].Extent()))
}

type addConstant struct {
	integerOp
	k int64
}

func (n *addConstant) eval(f *frame) value.Value {
	a := n.x.get(f)
	if sum, fits := addSmall(a.Int(), n.k); a.IsSmall() && fits {
		return value.Int(sum)
	}
	return n.generalLeft(f, a)
}

type addInt struct{ integerOp }

func (n *addInt) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if sum, fits := addSmall(x, b.Int()); b.IsSmall() && fits {
		return value.Int(sum)
	}
	return n.general(f, value.Int(x), b)
}

type subInt struct{ integerOp }

func (n *subInt) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if difference, fits := subtractSmall(x, b.Int()); b.IsSmall() && fits {
		return value.Int(difference)
	}
	return n.general(f, value.Int(x), b)
}

type mulInt struct{ integerOp }

func (n *mulInt) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if product, fits := multiplySmall(x, b.Int()); b.IsSmall() && fits {
		return value.Int(product)
	}
	return n.general(f, value.Int(x), b)
}

type divInt struct{ integerOp }

func (n *divInt) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if quotient, ok := divideSmall(x, b.Int()); b.IsSmall() && ok {
		return value.Int(quotient)
	}
	return n.general(f, value.Int(x), b)
}

type modInt struct{ integerOp }

func (n *modInt) eval(f *frame) value.Value {
	a := n.x.get(f)
	if !a.IsSmall() {
		return n.generalLeft(f, a)
	}
	x, b := a.Int(), n.y.get(f)
	if rest, ok := moduloSmall(x, b.Int()); b.IsSmall() && ok {
		return value.Int(rest)
	}
	return n.general(f, value.Int(x), b)
}

// These report false after an overflow, and leave divisors below 1 to general.

func addSmall(x, y int64) (int64, bool) {
	sum := x + y
	return sum, (sum^x)&(sum^y) >= 0
}

func subtractSmall(x, y int64) (int64, bool) {
	difference := x - y
	return difference, (x^y)&(difference^x) >= 0
}

func multiplySmall(x, y int64) (int64, bool) {
	high, low := bits.Mul64(uint64(x), uint64(y))
	return int64(low), int64(high)-(x>>63&y)-(y>>63&x) == int64(low)>>63
}

func divideSmall(x, y int64) (int64, bool) {
	if y <= 0 {
		return 0, false
	}
	return x/y + x%y>>63, true
}

func moduloSmall(x, y int64) (int64, bool) {
	if y <= 0 {
		return 0, false
	}
	rest := x % y
	return rest + rest>>63&y, true
}
