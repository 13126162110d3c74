package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
)

// This file lets integers meet reals without being rounded first. A "number" is
// an integer of either kind, or a real.

// IsExactFloat reports whether n is from -2^53 to 2^53, where every integer has
// a real that is equal to it. Beyond that, only some have.
func IsExactFloat(n int64) bool { return uint64(n)+1<<53 <= 1<<54 }

// RealIfExact gives the real that is equal to the integer v, or v if none is.
func RealIfExact(v Value) Value {
	if v.IsSmall() {
		if m := magnitude(v.Int()); bits.Len64(m)-bits.TrailingZeros64(m) <= 53 {
			return Float(float64(v.Int()))
		}
	} else if x, accuracy := v.BigInt().Float64(); accuracy == big.Exact {
		return Float(x)
	}
	return v
}

// ToReal gives the real nearest to a number, or else an ArithmeticError.
func ToReal(v Value) (Value, error) {
	if v.IsReal() {
		return v, nil
	}
	x := IntToFloat(v)
	if math.IsInf(x, 0) {
		return Value{}, Fault{Class: ArithmeticError, Message: Show(v) + " is too large for a real"}
	}
	return Float(x), nil
}

// BigFloat gives a number exactly, however many bits that takes.
func (v Value) BigFloat() *big.Float {
	if v.IsReal() {
		return big.NewFloat(v.Float())
	}
	return new(big.Float).SetInt(v.BigInt())
}

// Sign gives -1, 0 or 1 as a number is negative, zero or positive.
func Sign(v Value) int {
	if v.IsReal() {
		return cmp.Compare(v.Float(), 0)
	}
	return CompareInt(v, Int(0))
}

// compareWithReal orders an integer and a real.
func compareWithReal(n Value, x float64) int {
	// Rounding keeps the order, except that it can make a tie.
	if order := cmp.Compare(IntToFloat(n), x); order != 0 {
		return order
	}
	return CompareInt(n, FloatToInt(x))
}

// Quotient gives the real nearest to a / b, or an infinity if that is too large.
// They are numbers, and b must not be zero.
func Quotient(a, b Value) float64 {
	if q, ok := wordQuotient(a, b); ok {
		return q
	}
	return NearestQuotient(a.BigFloat(), b.BigFloat())
}

// wordQuotient is Quotient without allocation. It gives up on big integers, on
// zero, and on results so small that scaling them would round a second time.
func wordQuotient(a, b Value) (float64, bool) {
	if a.Kind() == BigInteger || b.Kind() == BigInteger || Sign(a) == 0 {
		return 0, false
	}
	x, xExponent := normalised(a)
	y, yExponent := normalised(b)
	quotient, remainder := bits.Div64(x>>1, x<<63, y)
	if remainder != 0 {
		quotient |= 1 // far below the bits that are kept, so it only breaks a tie
	}
	q := math.Ldexp(float64(quotient), xExponent-yExponent-63)
	return q * float64(Sign(a)*Sign(b)), q > 0x1p-1022
}

// normalised gives the magnitude of a real or a small integer, not zero, as
// digits * 2^exponent, with the top bit of digits set.
func normalised(v Value) (digits uint64, exponent int) {
	if v.IsReal() {
		fraction, exponent := math.Frexp(math.Abs(v.Float()))
		return uint64(fraction * 0x1p64), exponent - 64
	}
	shift := 64 - v.BitLen()
	return magnitude(v.Int()) << shift, -shift
}

// NearestQuotient is Quotient for numbers of any size and precision.
func NearestQuotient(x, y *big.Float) float64 {
	q := new(big.Float).SetPrec(64).SetMode(big.ToZero)
	if size := x.MantExp(nil) - y.MantExp(nil); x.Sign() != 0 && size > 1025 {
		return math.Inf(x.Sign() * y.Sign()) // without a long division
	}
	if q.Quo(x, y).Acc() != big.Exact {
		// A trace of what was cut off keeps q from passing for a tie.
		trace := new(big.Float).SetMantExp(q, -70)
		q.SetPrec(192).Add(q, trace)
	}
	nearest, _ := q.Float64()
	return nearest
}
