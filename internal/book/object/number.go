package object

import (
	"cmp"
	"math"
	"strconv"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Integers have 32 bits and wrap around, and reals have single precision. The
// book's random numbers, and the digits that its programs print, depend on both.

func integerOf(v value.Value) int32 { return int32(v.Int()) }
func realOf(v value.Value) float32  { return float32(v.Float()) }

func fromInteger(n int32) value.Value { return value.Int(int64(n)) }
func fromReal(x float32) value.Value  { return value.Float(float64(x)) }

func integerPrimitive(operation string) *Primitive {
	binary := func(do func(a, b int32) int32) *Primitive {
		return primitive(func(_ native.Host, args []value.Value) (value.Value, error) {
			return fromInteger(do(integerOf(args[0]), integerOf(args[1]))), nil
		}, value.SmallInteger, value.SmallInteger)
	}
	unary := func(do func(n int32) value.Value) *Primitive {
		return total(func(args []value.Value) value.Value { return do(integerOf(args[0])) }, value.SmallInteger)
	}
	switch operation {
	case "plus":
		return binary(func(a, b int32) int32 { return a + b })
	case "minus":
		return binary(func(a, b int32) int32 { return a - b })
	case "times":
		return binary(func(a, b int32) int32 { return a * b })
	case "divide":
		return division(func(a, b int32) int32 { return a / b })
	case "remainder":
		return division(remainder)
	case "and":
		return binary(func(a, b int32) int32 { return a & b })
	case "or":
		return binary(func(a, b int32) int32 { return a | b })
	case "not":
		return unary(func(n int32) value.Value { return fromInteger(^n) })
	case "negation":
		return unary(func(n int32) value.Value { return fromInteger(-n) })
	case "asReal":
		return unary(func(n int32) value.Value { return fromReal(float32(n)) })
	case "asString":
		return unary(func(n int32) value.Value { return value.IntText(fromInteger(n)) })
	}
	return comparison(operation, value.SmallInteger, value.Value.Int)
}

func division(do func(a, b int32) int32) *Primitive {
	return primitive(func(_ native.Host, args []value.Value) (value.Value, error) {
		a, b := integerOf(args[0]), integerOf(args[1])
		if b == 0 {
			return value.Value{}, native.Faultf(value.ArithmeticError, "division of %d by zero", a)
		}
		return fromInteger(do(a, b)), nil
	}, value.SmallInteger, value.SmallInteger)
}

// remainder is never negative for a positive divisor.
func remainder(a, b int32) int32 {
	if a%b < 0 {
		return a%b + b
	}
	return a % b
}

// comparison gives nil unless the operation is one of the six comparisons.
func comparison[T cmp.Ordered](operation string, kind value.Kind, of func(value.Value) T) *Primitive {
	switch operation {
	case "equals":
		return predicate(kind, func(a, b value.Value) bool { return of(a) == of(b) })
	case "notEquals":
		return predicate(kind, func(a, b value.Value) bool { return of(a) != of(b) })
	case "less":
		return predicate(kind, func(a, b value.Value) bool { return of(a) < of(b) })
	case "lessEqual":
		return predicate(kind, func(a, b value.Value) bool { return of(a) <= of(b) })
	case "greater":
		return predicate(kind, func(a, b value.Value) bool { return of(a) > of(b) })
	case "greaterEqual":
		return predicate(kind, func(a, b value.Value) bool { return of(a) >= of(b) })
	}
	return nil
}

func realPrimitive(operation string) *Primitive {
	binary := func(do func(a, b float32) float32) *Primitive {
		return primitive(func(_ native.Host, args []value.Value) (value.Value, error) {
			return fromReal(do(realOf(args[0]), realOf(args[1]))), nil
		}, value.Real, value.Real)
	}
	switch operation {
	case "plus":
		return binary(func(a, b float32) float32 { return a + b })
	case "minus":
		return binary(func(a, b float32) float32 { return a - b })
	case "times":
		return binary(func(a, b float32) float32 { return a * b })
	case "divide":
		return binary(func(a, b float32) float32 { return a / b })
	case "negation":
		return total(func(args []value.Value) value.Value { return fromReal(0 - realOf(args[0])) }, value.Real)
	case "asString":
		return total(func(args []value.Value) value.Value { return value.Str(formatReal(args[0].Float())) }, value.Real)
	case "asInteger":
		return primitive(truncate, value.Real)
	}
	return comparison(operation, value.Real, value.Value.Float)
}

func truncate(_ native.Host, args []value.Value) (value.Value, error) {
	x := math.Trunc(args[0].Float())
	if math.MinInt32 <= x && x <= math.MaxInt32 {
		return value.Int(int64(x)), nil
	}
	return value.Value{}, native.Faultf(value.ArithmeticError, "%s is outside the range of integers", formatReal(x))
}

// formatReal gives six digits at most, as C's %g does.
func formatReal(x float64) string {
	switch {
	case math.IsNaN(x):
		return "nan"
	case math.IsInf(x, 1):
		return "inf"
	case math.IsInf(x, -1):
		return "-inf"
	}
	return strconv.FormatFloat(x, 'g', 6, 64)
}
