package library

import (
	"math/big"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// These two are not inlined, because Go would then inline nothing in the functions that they make.
//
//go:noinline
func bitwise(small func(a, b int64) int64, large func(z, a, b *big.Int) *big.Int) *native.Func {
	return ofTwo(func(a, b value.Value) value.Value {
		if a.IsSmall() && b.IsSmall() {
			return value.Int(small(a.Int(), b.Int()))
		}
		return value.Big(large(new(big.Int), a.BigInt(), b.BigInt()))
	})
}

// smallShift gives the quick version of a shift, for a result that stays small.
//
//go:noinline
func smallShift(shift func(n, places int64) (result int64, fits bool)) func(n, places value.Value) value.Value {
	return func(n, places value.Value) value.Value {
		if n.IsSmall() && places.IsSmall() && places.Int() >= 0 {
			if result, fits := shift(n.Int(), places.Int()); fits {
				return value.Int(result)
			}
		}
		return value.Value{}
	}
}

func shiftedLeft(n, places int64) (int64, bool)  { return n << places, n<<places>>places == n }
func shiftedRight(n, places int64) (int64, bool) { return n >> places, true }

func shiftLeft(host native.Host, args []value.Value) (value.Value, error) {
	n := args[0]
	places, err := placesOf(args[1])
	if err != nil {
		return value.Value{}, err
	}
	if small, isSmall := n.Small(); isSmall && small<<places>>places == small {
		return value.Int(small << places), nil
	}
	if err := reserve(host, places/8+n.BitLen()/8, 1); err != nil {
		return value.Value{}, err
	}
	return value.Big(new(big.Int).Lsh(n.BigInt(), uint(places))), nil
}

func shiftRight(_ native.Host, args []value.Value) (value.Value, error) {
	places, err := placesOf(args[1])
	if err != nil {
		return value.Value{}, err
	}
	if small, isSmall := args[0].Small(); isSmall {
		return value.Int(small >> places), nil
	}
	return value.Big(new(big.Int).Rsh(args[0].BigInt(), uint(places))), nil
}

func placesOf(places value.Value) (int, error) {
	if value.Sign(places) < 0 {
		return 0, native.Faultf(value.ArithmeticError, "a shift needs 0 or more places, not %s", value.Show(places))
	}
	return countOf(places), nil
}
