package aggregate

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/leda-lang/leda/internal/value"
)

// An ExactSum adds numbers without rounding. Every real is an integer times a power
// of two, so it adds integers, which neither drift nor overflow.
type ExactSum struct {
	multiple big.Int // of 2^unit
	unit     int
	term     big.Int // scratch
}

// Add takes a real or an integer.
func (s *ExactSum) Add(x value.Value) {
	exponent := Split(x, &s.term)
	if exponent < s.unit {
		s.multiple.Lsh(&s.multiple, uint(s.unit-exponent))
		s.unit = exponent
	}
	s.multiple.Add(&s.multiple, s.term.Lsh(&s.term, uint(exponent-s.unit)))
}

// Float gives the sum.
func (s *ExactSum) Float() *big.Float { return Scaled(&s.multiple, s.unit) }

// Split sets digits so that the number x is digits * 2^exponent.
func Split(x value.Value, digits *big.Int) (exponent int) {
	switch {
	case x.IsSmall():
		digits.SetInt64(x.Int())
	case !x.IsReal():
		digits.Set(x.BigInt())
	case x.Float() == 0:
		digits.SetInt64(0)
	default:
		fraction, exponent := math.Frexp(x.Float())
		whole := int64(fraction * 0x1p53)
		zeros := bits.TrailingZeros64(uint64(whole))
		digits.SetInt64(whole >> zeros)
		return exponent - 53 + zeros
	}
	return 0
}

// Scaled gives n * 2^exponent.
func Scaled(n *big.Int, exponent int) *big.Float {
	x := new(big.Float).SetInt(n)
	return x.SetMantExp(x, exponent)
}
