package stdlib

import (
	"math"
	"unicode/utf8"

	"github.com/leda-lang/leda/internal/value"
)

// These are the quick versions of the predeclared routines that inner loops use: see
// native.Func. Each leaves to the routine itself all that is unusual or wrong.

func quickVersion(name string) func(x, y value.Value) value.Value {
	return map[string]func(x, y value.Value) value.Value{
		"abs": quickAbs, "min": quickMin, "max": quickMax, "sqrt": quickSqrt, "trunc": quickTrunc, "round": quickRound,
		"ord": quickOrd, "chr": quickChr,
	}[name]
}

func quickAbs(x, _ value.Value) value.Value {
	switch {
	case x.IsSmall() && x.Int() != math.MinInt64:
		return value.Int(max(x.Int(), -x.Int()))
	case x.IsReal():
		return value.Float(math.Abs(x.Float()))
	}
	return value.Value{}
}

func quickMin(x, y value.Value) value.Value {
	switch {
	case x.IsSmall() && y.IsSmall():
		return value.Int(min(x.Int(), y.Int()))
	case value.Compare(y, x) < 0:
		return y
	}
	return x
}

func quickMax(x, y value.Value) value.Value {
	switch {
	case x.IsSmall() && y.IsSmall():
		return value.Int(max(x.Int(), y.Int()))
	case value.Compare(y, x) > 0:
		return y
	}
	return x
}

func quickSqrt(x, _ value.Value) value.Value {
	if x.IsReal() && x.Float() >= 0 {
		return value.Float(math.Sqrt(x.Float()))
	}
	return value.Value{}
}

func quickTrunc(x, _ value.Value) value.Value { return whole(x, math.Trunc) }

func quickRound(x, _ value.Value) value.Value { return whole(x, math.Round) }

func quickOrd(x, _ value.Value) value.Value {
	switch x.Kind() {
	case value.String:
		if c, ok := x.ASCIICharacter(); ok {
			return value.Int(int64(c))
		}
	case value.Boolean:
		return value.Int(int64(x.Bits()))
	case value.Variant:
		if !x.Constructor().IsFresh() {
			return value.Int(int64(x.Ordinal()))
		}
	}
	return value.Value{}
}

func quickChr(x, _ value.Value) value.Value {
	if x.IsSmall() && x.Bits() < utf8.RuneSelf {
		return value.Character(byte(x.Bits()))
	}
	return value.Value{}
}
