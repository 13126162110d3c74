package domain

import (
	"math"

	"github.com/leda-lang/leda/internal/value"
)

// A Bound is an integer of any size, or an infinity, which is kept as a real.
type Bound struct{ number value.Value }

// Of gives the Bound for an integer.
func Of(integer value.Value) Bound { return Bound{integer} }

// Int gives the Bound n.
func Int(n int64) Bound { return Bound{value.Int(n)} }

// Infinity gives the Bound above all integers, or below them if sign is negative.
func Infinity(sign int) Bound { return Bound{value.Float(math.Inf(sign))} }

// Value gives the integer that a finite Bound is.
func (a Bound) Value() value.Value { return a.number }

// IsFinite reports whether a is an integer.
func (a Bound) IsFinite() bool { return !a.number.IsReal() }

// Bits gives the size of a finite Bound, and 0 for an infinity.
func (a Bound) Bits() int {
	if !a.IsFinite() {
		return 0
	}
	return a.number.BitLen()
}

// Less reports whether a < b.
func (a Bound) Less(b Bound) bool {
	if a.number.IsSmall() && b.number.IsSmall() {
		return a.number.Int() < b.number.Int()
	}
	return a.compare(b) < 0
}

// Equals reports whether a = b.
func (a Bound) Equals(b Bound) bool {
	return a == b || !a.number.IsSmall() && a.compare(b) == 0
}

func (a Bound) compare(b Bound) int {
	if a.IsFinite() && b.IsFinite() {
		return value.CompareInt(a.number, b.number)
	}
	return a.infiniteSign() - b.infiniteSign()
}

// infiniteSign is Sign for an infinity, and 0 for an integer.
func (a Bound) infiniteSign() int {
	if a.IsFinite() {
		return 0
	}
	return int(math.Copysign(1, a.number.Float()))
}

// Sign gives -1, 0 or 1.
func (a Bound) Sign() int { return a.compare(Int(0)) }

// Min gives the lesser of a and b.
func Min(a, b Bound) Bound {
	if b.Less(a) {
		return b
	}
	return a
}

// Max gives the greater of a and b.
func Max(a, b Bound) Bound {
	if a.Less(b) {
		return b
	}
	return a
}

// Negated gives -a.
func (a Bound) Negated() Bound {
	switch {
	case a.number.IsSmall() && a.number.Int() != math.MinInt64:
		return Int(-a.number.Int())
	case !a.IsFinite():
		return Bound{value.Float(-a.number.Float())}
	}
	return Bound{value.NegInt(a.number)}
}

// Plus gives a + b. They must not be opposite infinities.
func (a Bound) Plus(b Bound) Bound {
	switch x, y := a.number.Int(), b.number.Int(); {
	case a.number.IsSmall() && b.number.IsSmall() && (x+y > x) == (y > 0):
		return Int(x + y)
	case !a.IsFinite():
		return a
	case !b.IsFinite():
		return b
	}
	return Bound{value.AddInt(a.number, b.number)}
}

// Minus gives a - b. They must not be the same infinity.
func (a Bound) Minus(b Bound) Bound {
	if x, y := a.number.Int(), b.number.Int(); a.number.IsSmall() && b.number.IsSmall() && (x-y < x) == (y > 0) {
		return Int(x - y)
	}
	return a.Plus(b.Negated())
}

// Next gives a + 1.
func (a Bound) Next() Bound { return a.Plus(Int(1)) }

// Previous gives a - 1.
func (a Bound) Previous() Bound { return a.Plus(Int(-1)) }

// Times gives a * b. Zero times an infinity is zero, as it is for each integer on the way there.
func (a Bound) Times(b Bound) Bound {
	if a.IsFinite() && b.IsFinite() {
		return Bound{value.MulInt(a.number, b.number)}
	}
	if sign := a.Sign() * b.Sign(); sign != 0 {
		return Infinity(sign)
	}
	return Int(0)
}

// DivDown gives a / b, rounded down. b must not be zero.
func (a Bound) DivDown(b Bound) Bound {
	switch {
	case !a.IsFinite():
		return Infinity(a.Sign() * b.Sign())
	case !b.IsFinite():
		return Int(int64(min(0, a.Sign()*b.Sign())))
	}
	return Bound{value.DivInt(a.number, b.number)}
}

// DivUp gives a / b, rounded up. b must not be zero.
func (a Bound) DivUp(b Bound) Bound { return a.Negated().DivDown(b).Negated() }

// Mod gives a mod b. Both must be finite, and b not zero.
func (a Bound) Mod(b Bound) Bound { return Bound{value.ModInt(a.number, b.number)} }

// GCD gives the greatest common divisor of two finite Bounds, which is 0 if both are.
func GCD(a, b Bound) Bound {
	for b.Sign() != 0 {
		a, b = b, a.Mod(b)
	}
	return Max(a, a.Negated())
}

func (a Bound) String() string { return value.Show(a.number) }
