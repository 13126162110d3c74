package domain

// An Interval is the integers from Low to High. Unless it is empty, Low is not the
// upper infinity, nor High the lower.
type Interval struct{ Low, High Bound }

// Point gives the Interval that holds only n.
func Point(n Bound) Interval { return Interval{n, n} }

// AtLeast gives the integers from low upwards.
func AtLeast(low Bound) Interval { return Interval{low, Infinity(1)} }

// AtMost gives the integers up to high.
func AtMost(high Bound) Interval { return Interval{Infinity(-1), high} }

// Whole gives all the integers.
func Whole() Interval { return Interval{Infinity(-1), Infinity(1)} }

// Nothing gives an empty Interval.
func Nothing() Interval { return Interval{Int(1), Int(0)} }

// IsEmpty reports whether i holds no integer.
func (i Interval) IsEmpty() bool { return i.High.Less(i.Low) }

// IsPoint reports whether i holds just one.
func (i Interval) IsPoint() bool { return i.Low.Equals(i.High) }

// IsFinite reports whether both ends of i are integers.
func (i Interval) IsFinite() bool { return i.Low.IsFinite() && i.High.IsFinite() }

// Covers reports whether other lies within i.
func (i Interval) Covers(other Interval) bool {
	return !other.Low.Less(i.Low) && !i.High.Less(other.High)
}

// Bits gives the size of the larger end that is finite.
func (i Interval) Bits() int { return max(i.Low.Bits(), i.High.Bits()) }

// Overlap gives the integers that are in both.
func (i Interval) Overlap(other Interval) Interval {
	return Interval{Max(i.Low, other.Low), Min(i.High, other.High)}
}

// Hull gives the least Interval that covers both.
func (i Interval) Hull(other Interval) Interval {
	switch {
	case i.IsEmpty():
		return other
	case other.IsEmpty():
		return i
	}
	return Interval{Min(i.Low, other.Low), Max(i.High, other.High)}
}

// Negated gives -n for each n in i.
func (i Interval) Negated() Interval { return Interval{i.High.Negated(), i.Low.Negated()} }

// Scaled gives the bounds of factor * n, for n in i, which must not be empty.
func (i Interval) Scaled(factor Bound) Interval {
	switch factor {
	case Int(1):
		return i
	case Int(-1):
		return i.Negated()
	}
	a, b := i.Low.Times(factor), i.High.Times(factor)
	return Interval{Min(a, b), Max(a, b)}
}

// Times gives the bounds of a * b, for a in i and b in other. Neither may be empty.
func (i Interval) Times(other Interval) Interval {
	return i.Scaled(other.Low).Hull(i.Scaled(other.High))
}

// Solving gives the integers n for which factor * n + offset is in i. Both must be finite.
func (i Interval) Solving(factor, offset Bound) Interval {
	shifted := Interval{i.Low.Minus(offset), i.High.Minus(offset)}
	switch {
	case factor == Int(1):
		return shifted
	case factor == Int(-1):
		return shifted.Negated()
	case factor.Sign() > 0:
		return Interval{shifted.Low.DivUp(factor), shifted.High.DivDown(factor)}
	case factor.Sign() < 0:
		return Interval{shifted.High.DivUp(factor), shifted.Low.DivDown(factor)}
	case i.Covers(Point(offset)):
		return Whole()
	}
	return Nothing()
}
