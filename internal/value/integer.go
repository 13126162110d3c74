package value

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"unsafe"
)

// GiantIntegerBytes is the size from which multiplying or printing an integer
// can take a noticeable time.
const GiantIntegerBytes = 64 << 10

// Big makes an integer, which is small whenever n fits in an int64. The caller
// must not change n afterwards.
func Big(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return Value{unsafe.Pointer(n), uint64(BigInteger)}
}

// BigInt gives the number of an integer of either kind. The caller must not
// change it.
func (v Value) BigInt() *big.Int {
	if v.IsSmall() {
		return big.NewInt(v.Int())
	}
	return (*big.Int)(v.ptr)
}

// BitLen gives the number of bits in the magnitude of an integer.
func (v Value) BitLen() int {
	if v.IsSmall() {
		return bits.Len64(magnitude(v.Int()))
	}
	return v.BigInt().BitLen()
}

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

// AddInt gives a + b.
func AddInt(a, b Value) Value {
	if a.IsSmall() && b.IsSmall() {
		x, y := a.Int(), b.Int()
		if sum := x + y; (sum > x) == (y > 0) {
			return Int(sum)
		}
	}
	return Big(new(big.Int).Add(a.BigInt(), b.BigInt()))
}

// SubInt gives a - b.
func SubInt(a, b Value) Value {
	if a.IsSmall() && b.IsSmall() {
		x, y := a.Int(), b.Int()
		if difference := x - y; (difference < x) == (y > 0) {
			return Int(difference)
		}
	}
	return Big(new(big.Int).Sub(a.BigInt(), b.BigInt()))
}

// MulInt gives a * b.
func MulInt(a, b Value) Value {
	if a.IsSmall() && b.IsSmall() {
		x, y := a.Int(), b.Int()
		if high, low := bits.Mul64(magnitude(x), magnitude(y)); high == 0 && low <= math.MaxInt64 {
			return Int(x * y)
		}
	}
	return Big(new(big.Int).Mul(a.BigInt(), b.BigInt()))
}

// NegInt gives -v.
func NegInt(v Value) Value { return SubInt(Int(0), v) }

// DivInt gives a div b, which rounds down. b must not be zero.
func DivInt(a, b Value) Value {
	if !a.IsSmall() || !b.IsSmall() {
		quotient, _ := floorDivide(a.BigInt(), b.BigInt())
		return Big(quotient)
	}
	x, y := a.Int(), b.Int()
	if y == -1 { // the one divisor that can overflow
		return NegInt(a)
	}
	quotient := x / y
	if x%y != 0 && (x < 0) != (y < 0) {
		quotient--
	}
	return Int(quotient)
}

// ModInt gives a mod b, which has the sign of b. b must not be zero.
func ModInt(a, b Value) Value {
	if !a.IsSmall() || !b.IsSmall() {
		_, remainder := floorDivide(a.BigInt(), b.BigInt())
		return Big(remainder)
	}
	remainder := a.Int() % b.Int()
	if remainder != 0 && (remainder < 0) != (b.Int() < 0) {
		remainder += b.Int()
	}
	return Int(remainder)
}

func floorDivide(x, y *big.Int) (quotient, remainder *big.Int) {
	quotient, remainder = new(big.Int).QuoRem(x, y, new(big.Int))
	if remainder.Sign() == -y.Sign() {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, y)
	}
	return quotient, remainder
}

// CompareInt gives -1, 0 or 1 as a is less than, equal to or greater than b.
func CompareInt(a, b Value) int {
	switch {
	case a.IsSmall() && b.IsSmall():
		return cmp.Compare(a.Int(), b.Int())
	case a.IsSmall():
		return -b.BigInt().Sign()
	case b.IsSmall():
		return a.BigInt().Sign()
	}
	return a.BigInt().Cmp(b.BigInt())
}

// IntToFloat gives the real nearest to an integer, or an infinity if the
// integer is too large.
func IntToFloat(v Value) float64 {
	if v.IsSmall() {
		return float64(v.Int())
	}
	x, _ := v.BigInt().Float64()
	return x
}

// FloatToInt gives the integer equal to x, which must be finite and whole.
func FloatToInt(x float64) Value {
	if math.Abs(x) < 1<<63 {
		return Int(int64(x))
	}
	n, _ := big.NewFloat(x).Int(nil)
	return Big(n)
}
