package library

import (
	"math/big"
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/aggregate"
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
	var sum aggregate.ExactSum
	for _, x := range middle {
		sum.Add(x)
	}
	return value.NearestQuotient(sum.Float(), intValue(len(middle)).BigFloat())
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
	variance := new(big.Float).SetPrec(128).Quo(aggregate.Scaled(spread, 2*unit), aggregate.Scaled(pairs, 0))
	root, _ := new(big.Float).Sqrt(variance).Float64()
	return root
}

// inUnits finds a 2^unit of which all the numbers are multiples, and calls visit
// with each multiple, which is valid only during that call.
func inUnits(numbers []value.Value, visit func(multiple *big.Int)) (unit int) {
	var digits big.Int
	for _, x := range numbers {
		unit = min(unit, aggregate.Split(x, &digits))
	}
	for _, x := range numbers {
		exponent := aggregate.Split(x, &digits)
		visit(digits.Lsh(&digits, uint(exponent-unit)))
	}
	return unit
}
