package realmath

import "math/big"

// This file computes the functions slowly and plainly, to many more bits.

const (
	precision     = 160
	longPrecision = 1300 // for taking whole turns from the largest float
)

func number(x float64) *big.Float { return new(big.Float).SetPrec(precision).SetFloat64(x) }

// These give the precision of the more precise operand.
func plus(a, b *big.Float) *big.Float  { return new(big.Float).Add(a, b) }
func minus(a, b *big.Float) *big.Float { return new(big.Float).Sub(a, b) }
func times(a, b *big.Float) *big.Float { return new(big.Float).Mul(a, b) }
func over(a, b *big.Float) *big.Float  { return new(big.Float).Quo(a, b) }
func root(a *big.Float) *big.Float     { return new(big.Float).Sqrt(a) }

// series adds terms until they no longer matter. Term n is the one before it,
// times x and times the fraction that ratio gives.
func series(first, x *big.Float, ratio func(n float64) (above, below float64)) *big.Float {
	total, term := first, first
	for n := 1.0; term.Sign() != 0 && total.MantExp(nil)-term.MantExp(nil) < int(total.Prec()); n++ {
		above, below := ratio(n)
		term = over(times(times(term, x), number(above)), number(below))
		total = plus(total, term)
	}
	return total
}

// oddSeries gives x + x*z/3 + x*z^2/5 + ...
func oddSeries(x, z *big.Float) *big.Float {
	return series(x, z, func(n float64) (float64, float64) { return 2*n - 1, 2*n + 1 })
}

func exponential(x *big.Float) *big.Float {
	y := series(number(1), over(x, number(1<<16)), func(n float64) (float64, float64) { return 1, n })
	for range 16 {
		y = times(y, y)
	}
	return y
}

func arctangent(x *big.Float) *big.Float {
	if x.Sign() != 0 && x.MantExp(nil) > -3 { // halve the angle
		return times(number(2), arctangent(over(x, plus(number(1), root(plus(number(1), times(x, x)))))))
	}
	return oddSeries(x, times(times(x, x), number(-1)))
}

func logBySeries(x *big.Float) *big.Float {
	s := over(minus(x, number(1)), plus(x, number(1)))
	return times(number(2), oddSeries(s, times(s, s)))
}

type reference struct{ pi, ln2 *big.Float }

func newReference() reference {
	return reference{times(number(4), arctangent(number(1).SetPrec(longPrecision))), logBySeries(number(2))}
}

func (r reference) ln(x *big.Float) *big.Float {
	fraction := new(big.Float)
	exponent := x.MantExp(fraction)
	return plus(logBySeries(fraction), times(number(float64(exponent)), r.ln2))
}

func (r reference) sin(x *big.Float) *big.Float {
	turn := times(number(2), r.pi)
	turns, _ := over(x, turn).Int(nil)
	x = minus(x, times(new(big.Float).SetInt(turns), turn)).SetPrec(precision)
	return series(x, times(x, x), func(n float64) (float64, float64) { return -1, 2 * n * (2*n + 1) })
}

func (r reference) cos(x *big.Float) *big.Float { return r.sin(plus(x, over(r.pi, number(2)))) }

func (r reference) atan2(y, x *big.Float) *big.Float {
	halfTurn := r.pi
	if y.Sign() < 0 {
		halfTurn = times(halfTurn, number(-1))
	}
	switch x.Sign() {
	case 0:
		return over(halfTurn, number(2))
	case -1:
		return plus(arctangent(over(y, x)), halfTurn)
	}
	return arctangent(over(y, x))
}
