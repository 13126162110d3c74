package realmath

import (
	"math"
	"math/big"
)

func ln2() pair { return pair{math.Ln2, 2.3190468138462996e-17} }

// split gives x, which is positive, as m * 2^k with m between sqrt(1/2) and sqrt(2).
func split(x float64) (m float64, k int) {
	m, k = math.Frexp(x)
	if m < math.Sqrt2/2 {
		return 2 * m, k - 1
	}
	return m, k
}

// logNearOne gives ln m to about 58 bits, for an m from split. With
// s = (m-1) / (m+1), that is 2 * (s + s^3/3 + s^5/5 + ...).
func logNearOne(m float64) pair {
	s := single(m - 1).over(sum(m, 1))
	z := s.hi * s.hi
	rest := s.hi * z * polynomial(z, 1.0/3, 1.0/5, 1.0/7, 1.0/9, 1.0/11, 1.0/13, 1.0/15, 1.0/17, 1.0/19, 1.0/21)
	return adjusted(2*s.hi, 2*(s.lo+rest))
}

// fineLogNearOne is logNearOne to about 68 bits.
func fineLogNearOne(m float64) pair {
	third, fifth := pair{1.0 / 3, 1.850371707708594e-17}, pair{1.0 / 5, -1.1102230246251566e-17}
	s := single(m - 1).over(sum(m, 1))
	z := s.times(s)
	rest := z.hi * polynomial(z.hi, 1.0/7, 1.0/9, 1.0/11, 1.0/13, 1.0/15, 1.0/17, 1.0/19, 1.0/21, 1.0/23, 1.0/25)
	series := third.plus(z.times(fifth.plus(single(rest))))
	half := s.plus(s.times(z).times(series))
	return pair{2 * half.hi, 2 * half.lo}
}

// plusLn2 gives a + k * ln 2.
func (a pair) plusLn2(k float64) pair {
	p := product(k, ln2().hi)
	return a.plus(pair{p.hi, p.lo + k*ln2().lo})
}

// A Base is a base of logarithms.
type Base struct{ perE pair } // the logarithm of e

// BaseE is the base of natural logarithms.
func BaseE() Base { return Base{single(1)} }

// Base2 gives whole logarithms for the powers of two.
func Base2() Base { return Base{pair{math.Log2E, 2.0355273740931033e-17}} }

// Base10 gives whole logarithms for the floats nearest to powers of ten, unless
// they are subnormal and so too far from them.
func Base10() Base { return Base{pair{math.Log10E, 1.098319650216765e-17}} }

// Log gives the logarithm of x.
func (b Base) Log(x float64) float64 {
	if x <= 0 {
		return math.NaN()
	}
	m, k := split(x)
	return logNearOne(m).plusLn2(float64(k)).times(b.perE).hi
}

// LogOfBig gives the logarithm of x, which is not between 0 and 2.
func (b Base) LogOfBig(x *big.Float) float64 {
	if x.Sign() <= 0 {
		return math.NaN()
	}
	fraction := new(big.Float)
	exponent := x.MantExp(fraction)
	nearest, _ := fraction.Float64()
	m, k := split(nearest)
	return logNearOne(m).plusLn2(float64(exponent + k)).times(b.perE).hi
}

// Exp gives e to the power x.
func Exp(x float64) float64 { return exp(single(x)) }

// beyondExp is an x for which e^x is too large for a float, and e^-x too small.
const beyondExp = 750

// exp writes x as r + k * ln 2, with r small, so that e^x is e^r * 2^k.
func exp(x pair) float64 {
	switch {
	case x.hi > beyondExp:
		return math.Inf(1)
	case x.hi < -beyondExp:
		return 0
	}
	k := math.RoundToEven(x.hi * math.Log2E)
	r := sum(math.FMA(-k, ln2().hi, x.hi), x.lo-k*ln2().lo)
	rest := r.hi * r.hi * polynomial(r.hi, 1.0/2, 1.0/6, 1.0/24, 1.0/120, 1.0/720, 1.0/5040, 1.0/40320,
		1.0/362880, 1.0/3628800, 1.0/39916800, 1.0/479001600, 1.0/6227020800)
	leading := adjusted(1, r.hi)
	return math.Ldexp(leading.hi+(leading.lo+r.lo*leading.hi+rest), int(k))
}

// Pow gives x to the power y.
func Pow(x, y float64) float64 {
	isWhole := y == math.Trunc(y)
	switch {
	case x == 0:
		return math.Pow(x, y)
	case x < 0 && !isWhole:
		return math.NaN()
	case x < 0 && y/2 != math.Trunc(y/2):
		return -Pow(-x, y)
	case y == 2:
		return x * x
	case y == 0.5:
		return math.Sqrt(x)
	}
	m, k := split(math.Abs(x))
	if isWhole && math.Abs(y) <= mostFactors {
		return math.Ldexp(wholePower(m, int(y)).hi, k*int(y))
	}
	// The error of the logarithm is multiplied by y.
	var logarithm pair
	if math.Abs(y) < 4 {
		logarithm = logNearOne(m).plusLn2(float64(k))
	} else {
		logarithm = fineLogNearOne(m).plusLn2(float64(k))
	}
	if rough := logarithm.hi * y; math.Abs(rough) > beyondExp {
		return Exp(rough) // which may be infinite, as no pair can be
	}
	return exp(logarithm.times(single(y)))
}

// mostFactors keeps a power of an m from split well within the range of floats.
const mostFactors = 1100

// wholePower gives m^n by repeated squaring. That is so accurate that a power of
// ten comes out as its literal would.
func wholePower(m float64, n int) pair {
	if n < 0 {
		return single(1).over(wholePower(m, -n))
	}
	result := single(1)
	for square := single(m); n > 0; n /= 2 {
		if n%2 == 1 {
			result = result.times(square)
		}
		square = square.times(square)
	}
	return result
}
