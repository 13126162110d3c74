package eval

import (
	"math/bits"

	"github.com/leda-lang/leda/internal/ir"
)

// A reciprocal divides by a constant with a multiplication, in about half the time.
//
// If 2^(s+1) is the least power of two that is at least d, factor is 2^(64+s)/d, rounded up. It is then too
// large by less than 1, so for an x below 2^63, x*factor/2^(64+s) is too large by less than 1/d.
// That cannot reach the next whole number.
type reciprocal struct {
	factor uint64 // or 0 if the divisor is no constant above 1
	shift  uint8
}

func reciprocalOf(divisor ir.Expr) reciprocal {
	d, isConstant := smallConstant(bare(divisor))
	if !isConstant || d <= 1 {
		return reciprocal{}
	}
	shift := bits.Len64(uint64(d-1)) - 1
	factor, _ := bits.Div64(1<<shift, uint64(d-1), uint64(d))
	return reciprocal{factor, uint8(shift)}
}

// quotient rounds down, as div does. A negative x gives the complement of its complement's quotient.
func (r *reciprocal) quotient(x int64) int64 {
	sign := x >> 63
	high, _ := bits.Mul64(uint64(x^sign), r.factor)
	return int64(high>>(r.shift&63)) ^ sign
}
