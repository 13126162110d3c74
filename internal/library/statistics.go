package library

import (
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Every real is an integer times a power of two. So the statistics add integers,
// which neither drift nor overflow, and round only their result.

func statistic(name string, fewest int, f func(numbers []value.Value) float64) *native.Func {
	return exactly(func(_ native.Host, args []value.Value) (value.Value, error) {
		numbers := itemsOf(args[0])
		if len(numbers) < fewest {
			return value.Value{}, native.Faultf(value.ArithmeticError, "%s has too few numbers to have a %s", value.Show(args[0]), name)
		}
		return finite(f(numbers), name, args)
	})
}

func total(numbers []value.Value) float64 {
	nearest, _ := exactTotal(numbers).Float64()
	return nearest
}

func mean(numbers []value.Value) float64 {
	return value.NearestQuotient(exactTotal(numbers), intValue(len(numbers)).BigFloat())
}

func median(numbers []value.Value) float64 {
	slices.SortFunc(numbers, func(a, b value.Value) int {
		switch {
		case !a.IsReal() || !b.IsReal():
			return value.Compare(a, b)
		case a.Float() < b.Float():
			return -1
		case a.Float() > b.Float():
			return 1
		}
		return 0
	})
	middle := numbers[(len(numbers)-1)/2 : len(numbers)/2+1]
	if len(middle) == 1 && middle[0].IsReal() {
		return middle[0].Float()
	}
	return mean(middle)
}

// deviation is the square root of (n * squares - sum^2) / (n * (n-1)).
func deviation(numbers []value.Value) float64 {
	var sum, squares, square big.Int
	unit := inUnits(numbers, func(x *big.Int) {
		sum.Add(&sum, x)
		squares.Add(&squares, square.Mul(x, x))
	})
	n := big.NewInt(int64(len(numbers)))
	spread := new(big.Int).Sub(squares.Mul(&squares, n), square.Mul(&sum, &sum))
	pairs := new(big.Int).Mul(n, big.NewInt(n.Int64()-1))
	variance := new(big.Float).SetPrec(128).Quo(scaled(spread, 2*unit), scaled(pairs, 0))
	root, _ := new(big.Float).Sqrt(variance).Float64()
	return root
}

func exactTotal(numbers []value.Value) *big.Float {
	var sum big.Int
	unit := inUnits(numbers, func(x *big.Int) { sum.Add(&sum, x) })
	return scaled(&sum, unit)
}

// scaled gives n * 2^exponent.
func scaled(n *big.Int, exponent int) *big.Float {
	x := new(big.Float).SetInt(n)
	return x.SetMantExp(x, exponent)
}

// inUnits finds a 2^unit of which all the numbers are multiples, and calls visit
// with each multiple, which is valid only during that call.
func inUnits(numbers []value.Value, visit func(multiple *big.Int)) (unit int) {
	for _, x := range numbers {
		if x.IsReal() {
			_, exponent := digitsOf(x.Float())
			unit = min(unit, exponent)
		}
	}
	var small, multiple big.Int
	for _, x := range numbers {
		if x.IsReal() {
			digits, exponent := digitsOf(x.Float())
			visit(multiple.Lsh(small.SetInt64(digits), uint(exponent-unit)))
		} else {
			visit(multiple.Lsh(x.BigInt(), uint(-unit)))
		}
	}
	return unit
}

// digitsOf gives x as digits * 2^exponent, with the digits odd unless x is zero.
func digitsOf(x float64) (digits int64, exponent int) {
	if x == 0 {
		return 0, 0
	}
	fraction, exponent := math.Frexp(x)
	digits = int64(fraction * 0x1p53)
	zeros := bits.TrailingZeros64(uint64(digits))
	return digits >> zeros, exponent - 53 + zeros
}
