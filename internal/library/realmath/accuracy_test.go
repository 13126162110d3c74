package realmath

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

var samples = flag.Int("samples", 300, "how many arguments to try for each function")

// A draw gives an argument.
type draw func(*rand.Rand) float64

func within(limit float64) draw {
	return func(r *rand.Rand) float64 { return limit * (2*r.Float64() - 1) }
}

// upTo draws numbers of every size below 2^exponent, subnormal ones included.
func upTo(exponent int) draw {
	return func(r *rand.Rand) float64 { return math.Ldexp(1+r.Float64(), exponent-1-r.IntN(exponent+1074)) }
}

func nearOne(r *rand.Rand) float64  { return 1 + math.Ldexp(2*r.Float64()-1, -r.IntN(53)) }
func belowOne(r *rand.Rand) float64 { return 1 - math.Ldexp(r.Float64(), -r.IntN(53)) }

func nearRightAngles(r *rand.Rand) float64 { return float64(r.Int64()>>r.IntN(63)) * (math.Pi / 2) }

func oneOf(draws ...draw) draw {
	return func(r *rand.Rand) float64 { return draws[r.IntN(len(draws))](r) }
}

func signed(d draw) draw {
	return func(r *rand.Rand) float64 { return d(r) * float64(1-2*r.IntN(2)) }
}

func positive(d draw) draw { return func(r *rand.Rand) float64 { return math.Abs(d(r)) } }

// A trial gives some arguments, a function's result for them, and the true one.
type trial func(*rand.Rand) (args []float64, got float64, want *big.Float)

func unary(f func(float64) float64, reference func(*big.Float) *big.Float, d draw) trial {
	return func(r *rand.Rand) ([]float64, float64, *big.Float) {
		x := d(r)
		return []float64{x}, f(x), reference(number(x))
	}
}

func binary(f func(a, b float64) float64, reference func(a, b *big.Float) *big.Float, d draw) trial {
	return func(r *rand.Rand) ([]float64, float64, *big.Float) {
		a, b := d(r), d(r)
		if near := a * within(2)(r); r.IntN(2) == 0 && near != 0 && !math.IsInf(near, 0) {
			b = near
		}
		return []float64{a, b}, f(a, b), reference(number(a), number(b))
	}
}

// powers chooses exponents that spread the results over the range of floats.
func powers(ref reference, base draw) trial {
	return func(r *rand.Rand) ([]float64, float64, *big.Float) {
		x := base(r)
		y := oneOf(within(745), within(4))(r) / (BaseE().Log(x) + 1e-20)
		if r.IntN(3) == 0 {
			y = math.Round(y)
		}
		return []float64{x, y}, Pow(x, y), exponential(times(number(y), ref.ln(number(x))))
	}
}

func trials() map[string]trial {
	ref := newReference()
	positives := oneOf(upTo(1024), nearOne, positive(within(4)))
	angles := signed(oneOf(upTo(1024), within(7), within(1e6), nearRightAngles))
	sines := signed(oneOf(upTo(0), within(1), belowOne))
	anything := signed(oneOf(upTo(1024), within(4)))
	logTo := func(base float64) func(*big.Float) *big.Float {
		scale := ref.ln(number(base))
		return func(x *big.Float) *big.Float { return over(ref.ln(x), scale) }
	}
	side := func(x *big.Float) *big.Float { return root(minus(number(1), times(x, x))) }
	return map[string]trial{
		"ln":     unary(BaseE().Log, ref.ln, positives),
		"log2":   unary(Base2().Log, logTo(2), positives),
		"log10":  unary(Base10().Log, logTo(10), positives),
		"exp":    unary(Exp, exponential, signed(oneOf(upTo(9), within(2), within(749)))),
		"pow":    powers(ref, positives),
		"sin":    unary(Sin, ref.sin, angles),
		"cos":    unary(Cos, ref.cos, angles),
		"tan":    unary(Tan, func(x *big.Float) *big.Float { return over(ref.sin(x), ref.cos(x)) }, angles),
		"arcsin": unary(Asin, func(x *big.Float) *big.Float { return ref.atan2(x, side(x)) }, sines),
		"arccos": unary(Acos, func(x *big.Float) *big.Float { return ref.atan2(side(x), x) }, sines),
		"arctan": unary(Atan, arctangent, anything),
		"atan2":  binary(Atan2, ref.atan2, anything),
		"hypot":  binary(Hypot, func(x, y *big.Float) *big.Float { return root(plus(times(x, x), times(y, y))) }, anything),
	}
}

// unitsOff gives the error of got, in units in the last place.
func unitsOff(got float64, want *big.Float) float64 {
	nearest, _ := want.Float64()
	switch {
	case math.IsInf(nearest, 0) && got == nearest:
		return 0
	case math.IsNaN(got):
		return math.Inf(1)
	}
	off := minus(number(got), want)
	units, _ := off.SetMantExp(off, -max(want.MantExp(nil)-53, -1074)).Float64()
	return math.Abs(units)
}

func TestErrorsAreBelowOneUnit(t *testing.T) {
	for name, try := range trials() {
		random, worst := rand.New(rand.NewPCG(1, 2)), 0.0
		for range *samples {
			args, got, want := try(random)
			off := unitsOff(got, want)
			if off >= 1 {
				t.Fatalf("%s%v = %v, which is %.2f units from %.20g", name, args, got, off, want)
			}
			worst = max(worst, off)
		}
		t.Logf("%s is at worst %.2f units off", name, worst)
	}
}

func TestPowersOfTenAndTwoAreExact(t *testing.T) {
	for n := -323.0; n <= 308; n++ {
		literal, _ := strconv.ParseFloat(fmt.Sprint("1e", n), 64)
		if got := Pow(10, n); got != literal {
			t.Errorf("Pow(10, %v) = %v", n, got)
		}
		if got := Base10().Log(literal); got != n && n >= -310 {
			t.Errorf("log10(%v) = %v", literal, got)
		}
	}
	for n := -1074; n <= 1023; n++ {
		x := math.Ldexp(1, n)
		if Pow(2, float64(n)) != x || Pow(4, float64(n)/2) != x || Base2().Log(x) != float64(n) {
			t.Errorf("2^%d is not exact", n)
		}
	}
}

// The float nearest to a multiple of pi/2 needs all the digits of twoOverPi.
func TestHardestReduction(t *testing.T) {
	const x = 6381956970095103 * 0x1p797
	if off := unitsOff(Cos(x), newReference().cos(number(x))); off >= 1 {
		t.Errorf("Cos(%v) is %.2f units off", x, off)
	}
}

func BenchmarkAgainstGo(b *testing.B) {
	with := func(f func(x, y float64) float64, y float64) func(float64) float64 {
		return func(x float64) float64 { return f(x, y) }
	}
	for name, both := range map[string][2]func(float64) float64{
		"ln": {BaseE().Log, math.Log}, "exp": {Exp, math.Exp}, "sin": {Sin, math.Sin}, "tan": {Tan, math.Tan},
		"arcsin": {Asin, math.Asin}, "arctan": {Atan, math.Atan}, "hypot": {with(Hypot, 2), with(math.Hypot, 2)},
		"pow": {with(Pow, 2.7), with(math.Pow, 2.7)}, "cube": {with(Pow, 3), with(math.Pow, 3)},
	} {
		for i, whose := range []string{"ours", "Go"} {
			b.Run(name+"/"+whose, func(b *testing.B) {
				for n := 0; b.Loop(); n++ {
					both[i](float64(1+n%1000) / 1001)
				}
			})
		}
	}
}
