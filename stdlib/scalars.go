package stdlib

import (
	"math"
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

func ord(_ native.Host, args []value.Value) (value.Value, error) {
	switch v := args[0]; v.Kind() {
	case value.Variant:
		if v.Constructor().IsFresh() {
			return value.Value{}, native.Faultf(value.IndexError, "%s is a fresh constant, which has no position in its type", value.Show(v))
		}
		return value.Int(int64(v.Ordinal())), nil
	case value.Boolean:
		return value.Int(int64(v.Bits())), nil
	case value.String:
		if v.Len() != 1 {
			return value.Value{}, native.Faultf(value.IndexError, "ord needs one character, but %s has %d", value.Show(v), v.Len())
		}
		r, _ := utf8.DecodeRuneInString(v.Text())
		return value.Int(int64(r)), nil
	}
	return args[0], nil
}

func chr(_ native.Host, args []value.Value) (value.Value, error) {
	if n := args[0]; n.IsSmall() && n.Int() == int64(rune(n.Int())) && utf8.ValidRune(rune(n.Int())) {
		return value.Str(string(rune(n.Int()))), nil
	}
	return value.Value{}, native.Faultf(value.IndexError, "%s is not the code of a character", value.Show(args[0]))
}

func succ(_ native.Host, args []value.Value) (value.Value, error) {
	return neighbour(args[0], 1, "after")
}
func pred(_ native.Host, args []value.Value) (value.Value, error) {
	return neighbour(args[0], -1, "before")
}

func neighbour(v value.Value, step int, side string) (value.Value, error) {
	if v.Kind() != value.Variant {
		return value.AddInt(v, value.Int(int64(step))), nil
	}
	if siblings, i := v.Constructor().Siblings, v.Ordinal()+step; 0 <= i && i < len(siblings) {
		return siblings[i].Constant(), nil
	}
	return value.Value{}, native.Faultf(value.IndexError, "nothing comes %s %s", side, value.Show(v))
}

func abs(_ native.Host, args []value.Value) (value.Value, error) {
	switch x := args[0]; {
	case x.IsReal():
		return value.Float(math.Abs(x.Float())), nil
	case value.CompareInt(x, value.Int(0)) < 0:
		return value.NegInt(x), nil
	}
	return args[0], nil
}

func least(_ native.Host, args []value.Value) (value.Value, error) {
	return slices.MinFunc(args, value.Compare), nil
}

func greatest(_ native.Host, args []value.Value) (value.Value, error) {
	return slices.MaxFunc(args, value.Compare), nil
}

func sqrt(_ native.Host, args []value.Value) (value.Value, error) {
	x := args[0]
	switch {
	case value.Sign(x) < 0:
		return value.Value{}, native.Faultf(value.ArithmeticError, "%s has no square root", value.Show(x))
	case x.IsReal():
		return value.Float(math.Sqrt(x.Float())), nil
	}
	root, _ := new(big.Float).Sqrt(x.BigFloat().SetPrec(128)).Float64()
	if math.IsInf(root, 0) {
		return value.Value{}, native.Faultf(value.ArithmeticError, "sqrt(%s) is too large for a real", value.Show(x))
	}
	return value.Float(root), nil
}

func trunc(_ native.Host, args []value.Value) (value.Value, error) {
	return whole(args[0], math.Trunc), nil
}
func round(_ native.Host, args []value.Value) (value.Value, error) {
	return whole(args[0], math.Round), nil
}

func whole(x value.Value, towards func(float64) float64) value.Value {
	if !x.IsReal() {
		return x
	}
	return value.FloatToInt(towards(x.Float()))
}
