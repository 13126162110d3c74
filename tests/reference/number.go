package reference

import (
	"math"
	"math/big"

	"github.com/leda-lang/leda/ast"
)

func whole(n int) integer { return integer{big.NewInt(int64(n))} }

// clamped gives n as an int. One that is too large for any index or count
// becomes another such.
func (n integer) clamped() int {
	const huge = 1 << 60
	if n.BitLen() > 60 {
		return n.Sign() * huge
	}
	return int(n.Int64())
}

// fraction gives the exact value of a number.
func fraction(number value) *big.Rat {
	if n, ok := number.(integer); ok {
		return new(big.Rat).SetInt(n.Int)
	}
	return new(big.Rat).SetFloat64(float64(number.(float)))
}

// toReal is the one conversion. It leaves any value but an integer as it is.
func (c *context) toReal(v value) value {
	n, ok := v.(integer)
	if !ok {
		return v
	}
	nearest, _ := n.Float64()
	return c.finite(nearest)
}

func (c *context) finite(x float64) float {
	if math.IsInf(x, 0) || math.IsNaN(x) {
		c.raise(arithmeticError, "the result is not a finite real")
	}
	return float(x)
}

// arithmetic applies an operator to two numbers.
func (c *context) arithmetic(op ast.Operator, x, y value) value {
	if op == ast.Divide {
		return c.quotient(x, y)
	}
	if is[integer](x) && is[integer](y) {
		return c.integerArithmetic(op, x.(integer).Int, y.(integer).Int)
	}
	a, b := c.toReal(x).(float), c.toReal(y).(float)
	switch op {
	case ast.Plus:
		return c.finite(float64(a + b))
	case ast.Minus:
		return c.finite(float64(a - b))
	}
	return c.finite(float64(a * b))
}

func (c *context) integerArithmetic(op ast.Operator, a, b *big.Int) value {
	c.reserve(a.BitLen()/64 + b.BitLen()/64)
	switch op {
	case ast.Plus:
		return integer{new(big.Int).Add(a, b)}
	case ast.Minus:
		return integer{new(big.Int).Sub(a, b)}
	}
	if size := a.BitLen() + b.BitLen(); size > 256 {
		c.reserve(size)
	}
	if op == ast.Times {
		return integer{new(big.Int).Mul(a, b)}
	}
	if b.Sign() == 0 {
		c.raise(arithmeticError, "division by zero")
	}
	quotient, remainder := new(big.Int).QuoRem(a, b, new(big.Int))
	if remainder.Sign() == -b.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, b)
	}
	if op == ast.Div {
		return integer{quotient}
	}
	return integer{remainder}
}

// quotient is "/". It rounds only its result, which has a sign even if it is zero.
func (c *context) quotient(x, y value) float {
	a, b := fraction(x), fraction(y)
	if b.Sign() == 0 {
		c.raise(arithmeticError, "division by zero")
	}
	c.reserve(a.Num().BitLen() + b.Num().BitLen())
	nearest, _ := a.Quo(a, b).Float64()
	if isNegative(x) != isNegative(y) {
		return c.finite(-math.Abs(nearest))
	}
	return c.finite(nearest)
}

func isNegative(number value) bool {
	if n, ok := number.(integer); ok {
		return n.Sign() < 0
	}
	return math.Signbit(float64(number.(float)))
}

// squareRoot does not round an integer first.
func (c *context) squareRoot(number value) float {
	n, ok := number.(integer)
	if !ok || n.Sign() < 0 {
		return c.finite(math.Sqrt(float64(c.toReal(number).(float))))
	}
	c.reserve(n.BitLen())
	precise := new(big.Float).SetPrec(uint(n.BitLen()) + 128).SetInt(n.Int)
	nearest, _ := precise.Sqrt(precise).Float64()
	return c.finite(nearest)
}

func negated(number value) value {
	if n, ok := number.(integer); ok {
		return integer{new(big.Int).Neg(n.Int)}
	}
	return -number.(float)
}

func magnitude(number value) value {
	if n, ok := number.(integer); ok {
		return integer{new(big.Int).Abs(n.Int)}
	}
	return float(math.Abs(float64(number.(float))))
}

func truncated(x *big.Rat) integer { return integer{new(big.Int).Quo(x.Num(), x.Denom())} }

// rounded takes a half away from zero.
func rounded(x *big.Rat) integer {
	half := big.NewRat(int64(x.Sign()), 2)
	return truncated(half.Add(half, x))
}
