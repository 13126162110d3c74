package value

import (
	"math"
	"math/big"
	"testing"
)

func TestAbbreviationsKeepTheOrder(t *testing.T) {
	huge := new(big.Int).Lsh(big.NewInt(1), 63)
	integers := []Value{Big(huge), Big(new(big.Int).Lsh(huge, 1)), Big(new(big.Int).Mul(huge, big.NewInt(-2)))}
	for _, n := range []int64{0, 1, 255, 256, 65535, 1 << 56, math.MaxInt64} {
		integers = append(integers, Int(n), Int(^n))
	}
	var reals, texts []Value
	for _, x := range []float64{0, 5e-324, 1, 1.5, math.MaxFloat64} {
		reals = append(reals, Float(x), Float(-x))
	}
	for _, text := range []string{"", "\x00", "a", "a\x00", "ab", "é", "\U0010ffff", "0123456789abcde", "0123456789abcdef", "0123456789abcdefg"} {
		texts = append(texts, Str(text))
	}
	var heap Heap
	kinds := NewVariantType([]string{"none", "some"}, [][]string{nil, {"n"}})
	variants := []Value{kinds[0].Constant(), heap.NewVariant(kinds[1], Int(-1)), heap.NewVariant(kinds[1], Int(2)), Fresh("c", 0)}
	lists := []Value{EmptyList(), NewList(integers[:1]), NewList(integers[3:])}
	types := [][]Value{integers, reals, texts, variants, lists, {Bool(false), Bool(true)}}
	tuple := NewVariantType([]string{""}, [][]string{{"1", "2"}})[0]
	for _, firsts := range types {
		for _, seconds := range types {
			var tuples []Value
			for _, first := range firsts {
				for _, second := range seconds {
					tuples = append(tuples, heap.NewVariant(tuple, first, second))
				}
			}
			checkAbbreviations(t, tuples)
		}
	}
	if !Abbreviate(Str("ab")).Before(Abbreviate(Str("b"))) {
		t.Error("short strings are not told apart")
	}
}

func checkAbbreviations(t *testing.T, values []Value) {
	for _, a := range values {
		for _, b := range values {
			order, _ := compare(a, b, nil)
			if Compare(a, b) != order || Abbreviate(a).Before(Abbreviate(b)) && order >= 0 {
				t.Fatalf("%s and %s are put in the wrong order", Show(a), Show(b))
			}
		}
	}
}
