// Package realmath has the elementary functions of module math. Each is within
// one unit in the last place over its whole range. Those of Go's package math are
// not: they lose digits on subnormal numbers, on large exponents, near 1 or near
// multiples of pi, and in different ways on different processors.
//
// Each function reduces its argument to a short interval, and sums a Taylor series
// there. The reduction and the leading terms, where rounding would show, are
// computed in pairs of floats. The arguments must be finite. A result that does
// not exist is NaN, and one that is too large is infinite.
package realmath

import "math"

// A pair is the number hi + lo, where hi is the float nearest to it. That makes
// about 106 bits.
type pair struct{ hi, lo float64 }

func single(x float64) pair { return pair{x, 0} }

// sum gives a + b exactly.
func sum(a, b float64) pair {
	s := a + b
	fromB := s - a
	return pair{s, (a - (s - fromB)) + (b - fromB)}
}

// adjusted is sum for a correction that is no larger than a.
func adjusted(a, correction float64) pair {
	s := a + correction
	return pair{s, correction - (s - a)}
}

// product gives a * b exactly.
func product(a, b float64) pair {
	p := float64(a * b) // the conversion keeps Go from fusing this with an addition
	return pair{p, math.FMA(a, b, -p)}
}

func (a pair) negated() pair { return pair{-a.hi, -a.lo} }

func (a pair) plus(b pair) pair {
	s := sum(a.hi, b.hi)
	return sum(s.hi, s.lo+(a.lo+b.lo))
}

func (a pair) minus(b pair) pair { return a.plus(b.negated()) }

func (a pair) times(b pair) pair {
	p := product(a.hi, b.hi)
	return adjusted(p.hi, p.lo+(a.hi*b.lo+a.lo*b.hi))
}

func (a pair) over(b pair) pair {
	q := a.hi / b.hi
	remainder := math.FMA(-q, b.hi, a.hi) + (a.lo - q*b.lo)
	return adjusted(q, remainder/b.hi)
}

func (a pair) sqrt() pair {
	if a.hi == 0 {
		return a
	}
	root := math.Sqrt(a.hi)
	return adjusted(root, (math.FMA(-root, root, a.hi)+a.lo)/(2*root))
}

// polynomial gives c[0] + c[1]*x + c[2]*x^2 + ..., for an even number of terms.
// It takes two at a step, so that the processor can overlap the work.
func polynomial(x float64, c ...float64) float64 {
	total, square := 0.0, x*x
	for i := len(c) - 1; i > 0; i -= 2 {
		total = total*square + (c[i-1] + c[i]*x)
	}
	return total
}
