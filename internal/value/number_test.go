package value

import (
	"flag"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// TestMain fixes the seed of the property tests. The command line can change it.
func TestMain(m *testing.M) {
	for name, setting := range map[string]string{"rapid.seed": "1989", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, setting); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// expect ends the test unless got is want.
func expect[T comparable](t rapid.TB, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Fatalf("%s: got %v, want %v", what, got, want)
	}
}

// edgeIntegers gives the numbers near the powers of two where overflow starts.
func edgeIntegers() []*big.Int {
	var edges []*big.Int
	for _, power := range []uint{0, 31, 32, 62, 63, 64, 126} {
		for offset := int64(-2); offset <= 2; offset++ {
			n := new(big.Int).Lsh(big.NewInt(1), power)
			n.Add(n, big.NewInt(offset))
			edges = append(edges, n, new(big.Int).Neg(n))
		}
	}
	return edges
}

func checkArithmetic(t rapid.TB, x, y *big.Int) {
	check := func(operator string, got Value, want *big.Int) {
		if got.BigInt().Cmp(want) != 0 || got.IsSmall() != want.IsInt64() {
			t.Fatalf("%v %s %v: got %v (small: %v), want %v", x, operator, y, got.BigInt(), got.IsSmall(), want)
		}
	}
	a, b := Big(x), Big(y)
	check("+", AddInt(a, b), new(big.Int).Add(x, y))
	check("-", SubInt(a, b), new(big.Int).Sub(x, y))
	check("*", MulInt(a, b), new(big.Int).Mul(x, y))
	check("negated, ignoring", NegInt(a), new(big.Int).Neg(x))
	expect(t, "order", CompareInt(a, b), x.Cmp(y))
	expect(t, "bits", a.BitLen(), x.BitLen())
	expect(t, "text", IntText(a).Text(), x.String())
	parsed, _ := ParseInt(x.String())
	check("parsed, ignoring", parsed, x)
	if y.Sign() != 0 {
		// A Rat has a positive denominator, for which Div rounds down.
		exact := new(big.Rat).SetFrac(x, y)
		floor := new(big.Int).Div(exact.Num(), exact.Denom())
		check("div", DivInt(a, b), floor)
		check("mod", ModInt(a, b), new(big.Int).Sub(x, new(big.Int).Mul(floor, y)))
	}
}

func TestArithmeticAgreesWithMathBig(t *testing.T) {
	edges := edgeIntegers()
	for _, x := range edges {
		for _, y := range edges {
			checkArithmetic(t, x, y)
		}
	}
	numbers := rapid.OneOf(rapid.SampledFrom(edges), rapid.Map(rapid.Int64(), big.NewInt))
	rapid.Check(t, func(t *rapid.T) {
		for range 20 {
			checkArithmetic(t, numbers.Draw(t, "x"), numbers.Draw(t, "y"))
		}
	})
}

func TestRealsConvertAndReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x := rapid.Float64().Draw(t, "x")
		text := FormatReal(x)
		back, ok := ParseReal(text)
		if !ok || back != x || !strings.ContainsAny(text, ".e") {
			t.Fatalf("%v prints as %s and reads back as %v", x, text, back)
		}
		expect(t, "whole part", IntToFloat(FloatToInt(math.Trunc(x))), math.Trunc(x))
	})
	expect(t, "least small integer", FloatToInt(-(1 << 63)), Int(math.MinInt64))
	expect(t, "least big integer", Show(FloatToInt(1<<63)), "9223372036854775808")
	expect(t, "overflow", IntToFloat(Big(new(big.Int).Lsh(big.NewInt(-1), 2000))), math.Inf(-1))
}

func TestNumeralsAreDecimalOnly(t *testing.T) {
	for _, text := range []string{"", "-", "+-1", " 1", "1 ", "1_000", "0x10", "1.", ".5", "1e", "1e+", "inf", "NaN", "1e999", "0x1p2"} {
		_, isInteger := ParseInt(text)
		_, isReal := ParseReal(text)
		expect(t, text+" is accepted", isInteger || isReal, false)
	}
	for text, want := range map[string]float64{"010": 10, "+2.5": 2.5, "-1E3": -1000, "1.5e-1": 0.15} {
		got, _ := ParseReal(text)
		expect(t, text, got, want)
	}
	ten, _ := ParseInt("+010")
	expect(t, "+010", ten, Int(10))
}
