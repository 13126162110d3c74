package library

import (
	"math"
	"math/big"
	"strings"

	"github.com/leda-lang/leda/internal/library/realmath"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
)

// exactly makes a routine whose reals may be integers: see native.Func.
func exactly(run body) *native.Func { return &native.Func{Run: run, TakesIntegers: true} }

func mathRoutines() routines {
	all := routines{
		"arctan2": ofReals("arctan2", realmath.Atan2), "hypot": ofReals("hypot", realmath.Hypot), "pow": ofReals("pow", realmath.Pow),
		"ln": logarithm("ln", realmath.BaseE()), "log10": logarithm("log10", realmath.Base10()), "log2": logarithm("log2", realmath.Base2()),
		"floor": rounding(math.Floor), "ceiling": rounding(math.Ceil),
		"sign":     exactly(sign),
		"powerMod": plain(powerMod), "isqrt": plain(isqrt), "isPrime": plain(isPrime),
		"bitAnd":    bitwise(func(a, b int64) int64 { return a & b }, (*big.Int).And),
		"bitOr":     bitwise(func(a, b int64) int64 { return a | b }, (*big.Int).Or),
		"bitXor":    bitwise(func(a, b int64) int64 { return a ^ b }, (*big.Int).Xor),
		"shiftLeft": {Run: shiftLeft, Quick: smallShift(shiftedLeft)}, "shiftRight": {Run: shiftRight, Quick: smallShift(shiftedRight)},
		"total": aggregate.Total.OfList(), "mean": aggregate.Mean.OfList(),
		"median": statistic("median", 1, median), "deviation": statistic("deviation", 2, deviation),
	}
	for name, f := range map[string]func(float64) float64{
		"sin": realmath.Sin, "cos": realmath.Cos, "tan": realmath.Tan,
		"arcsin": realmath.Asin, "arccos": realmath.Acos, "arctan": realmath.Atan, "exp": realmath.Exp,
	} {
		all[name] = ofReals(name, func(x, _ float64) float64 { return f(x) })
	}
	return all
}

func logarithm(name string, base realmath.Base) *native.Func {
	return exactly(func(_ native.Host, args []value.Value) (value.Value, error) {
		if args[0].IsReal() {
			return finite(base.Log(args[0].Float()), name, args)
		}
		return finite(base.LogOfBig(args[0].BigFloat()), name, args)
	})
}

// ofReals makes a routine of one or two reals. If it has one, f is given that twice.
func ofReals(name string, f func(x, y float64) float64) *native.Func {
	routine := plain(func(_ native.Host, args []value.Value) (value.Value, error) {
		return finite(f(args[0].Float(), args[len(args)-1].Float()), name, args)
	})
	routine.Quick = func(x, y value.Value) value.Value {
		if result := f(x.Float(), y.Float()); isFinite(result) {
			return value.Float(result)
		}
		return value.Value{}
	}
	return routine
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// finite gives the result of a call, unless that is a real which no program may hold.
func finite(result float64, name string, args []value.Value) (value.Value, error) {
	if isFinite(result) {
		return value.Float(result), nil
	}
	shown := make([]string, len(args))
	for i, arg := range args {
		shown[i] = value.Show(arg)
	}
	problem := "is too large for a real"
	if math.IsNaN(result) || args[0].IsReal() && args[0].Float() == 0 {
		problem = "does not exist"
	}
	return value.Value{}, native.Faultf(value.ArithmeticError, "%s(%s) %s", name, strings.Join(shown, ", "), problem)
}

func rounding(round func(float64) float64) *native.Func {
	routine := ofTwo(func(x, _ value.Value) value.Value {
		if !x.IsReal() {
			return x
		}
		return value.FloatToInt(round(x.Float()))
	})
	routine.TakesIntegers = true
	return routine
}

func sign(_ native.Host, args []value.Value) (value.Value, error) {
	return intValue(value.Sign(args[0])), nil
}

func powerMod(host native.Host, args []value.Value) (value.Value, error) {
	base, n, modulus := args[0].BigInt(), args[1].BigInt(), args[2].BigInt()
	if n.Sign() < 0 || modulus.Sign() <= 0 {
		return value.Value{}, native.Faultf(value.ArithmeticError, "powerMod needs an exponent of 0 or more and a positive modulus, not %s and %s", value.Show(args[1]), value.Show(args[2]))
	}
	return patiently(host, n.BitLen()+modulus.BitLen(), func() value.Value {
		return value.Big(new(big.Int).Exp(new(big.Int).Mod(base, modulus), n, modulus))
	})
}

func isqrt(host native.Host, args []value.Value) (value.Value, error) {
	n := args[0].BigInt()
	if n.Sign() < 0 {
		return value.Value{}, native.Faultf(value.ArithmeticError, "%s has no square root", value.Show(args[0]))
	}
	return patiently(host, n.BitLen(), func() value.Value { return value.Big(new(big.Int).Sqrt(n)) })
}

func isPrime(host native.Host, args []value.Value) (value.Value, error) {
	const quickerByDivision = 1 << 26
	if n := int64(countOf(args[0])); n < quickerByDivision {
		prime := n == 2 || n > 2 && n%2 == 1
		for d := int64(3); prime && d*d <= n; d += 2 {
			prime = n%d != 0
		}
		return value.Bool(prime), nil
	}
	n := args[0].BigInt()
	return patiently(host, n.BitLen(), func() value.Value { return value.Bool(n.ProbablyPrime(0)) })
}
