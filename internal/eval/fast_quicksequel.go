package eval

import "github.com/leda-lang/leda/internal/ir"

// Arithmetic often goes on with a variable or a constant, as in "(a + b) mod m", "s + x * y[i]"
// or "n mod 2 = 0". The form for the inner operation then does the outer one too, which
// saves a call. See fast_quick.go.

// A sequel is that outer operation, whose left operand is the result of the inner one.
type sequel struct {
	operation int        // or 0 if there is none
	with      place      // the right operand
	divisor   reciprocal // of that operand
}

// formWithSequel gives one form for "x op y" and the operation in x or y, or else nil.
// The two are both integers or both reals.
func (c *compiler) formWithSequel(x ir.Expr, operation int, y ir.Expr, end ending) form {
	if first, isDirect := directSource(x); isDirect && first.isPlace() {
		switch operation {
		case add, multiply:
		case compare:
			end.asked = end.asked.Mirrored()
		default:
			return nil
		}
		x, y = y, x
	}
	_, needsNoCall := directSource(x)
	with, isDirect := directSource(y)
	if !isArithmetic(x) || needsNoCall || !isDirect || !with.isPlace() {
		return nil
	}
	return c.arithmeticForm(bare(x).(*ir.Apply), &operands{ending: end, sequel: sequel{operation, with.first, reciprocalOf(y)}})
}

// operationOf takes an operator on integers or reals.
func operationOf(op ir.Op) int {
	switch op {
	case ir.AddInt, ir.AddReal:
		return add
	case ir.SubInt, ir.SubReal:
		return subtract
	case ir.MulInt, ir.MulReal:
		return multiply
	case ir.DivInt, ir.DivReal:
		return divide
	}
	return modulo
}
