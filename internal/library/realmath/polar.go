package realmath

import "math"

// Asin gives the angle whose sine is x.
func Asin(x float64) float64 {
	if math.Abs(x) > 1 {
		return math.NaN()
	}
	return math.Copysign(angle(single(math.Abs(x)), otherSide(x)), x)
}

// Acos gives the angle whose cosine is x.
func Acos(x float64) float64 {
	if math.Abs(x) > 1 {
		return math.NaN()
	}
	return angle(otherSide(x), single(x))
}

// otherSide gives sqrt(1 - x^2).
func otherSide(x float64) pair { return single(1).minus(product(x, x)).sqrt() }

// Atan gives the angle whose tangent is x.
func Atan(x float64) float64 { return Atan2(x, 1) }

// Atan2 gives the angle from the x axis to the point (x, y).
func Atan2(y, x float64) float64 {
	switch {
	case x == 0 || y == 0:
		return math.Atan2(y, x)
	case x > 0 && math.Abs(y) < tiny*x:
		return y / x
	}
	scale := safeScale(x, y)
	return math.Copysign(angle(single(math.Abs(y)*scale), single(x*scale)), y)
}

// Hypot gives the distance from the origin to the point (x, y).
func Hypot(x, y float64) float64 {
	scale := safeScale(x, y)
	x, y = x*scale, y*scale
	return product(x, x).plus(product(y, y)).sqrt().hi / scale
}

// safeScale gives a power of two that takes the larger of x and y to where its
// square, as a pair, neither overflows nor underflows.
func safeScale(x, y float64) float64 {
	switch size := math.Abs(x) + math.Abs(y); {
	case size > 0x1p400:
		return 0x1p-700
	case size < 0x1p-400:
		return 0x1p700
	}
	return 1
}

// angle is Atan2 for a y that is not negative. It mirrors the point into the first
// eighth of the circle.
func angle(y, x pair) float64 {
	isLeft := x.hi < 0
	if isLeft {
		x = x.negated()
	}
	var a pair
	if y.hi > x.hi {
		a = halfPi().minus(arctan(x.over(y)))
	} else {
		a = arctan(y.over(x))
	}
	if isLeft {
		a = pair{math.Pi, 2 * halfPi().lo}.minus(a)
	}
	return a.hi
}

// arctan takes a t from 0 to 1. It starts from the known angle of the nearest
// quarter c. The angle that is left has the small tangent u = (t-c) / (1 + t*c).
func arctan(t pair) pair {
	quarters := math.RoundToEven(4 * t.hi)
	known := [...]pair{
		{0, 0},
		{0.24497866312686414, 1.0698755618734451e-17},
		{0.4636476090008061, 2.2698777452961687e-17},
		{0.6435011087932844, 1.5834785051444286e-17},
		{math.Pi / 4, 3.061616997868383e-17},
	}[int(quarters)]
	c := quarters / 4
	u := sum(t.hi-c, t.lo).over(single(1).plus(t.times(single(c))))
	z := u.hi * u.hi
	rest := u.hi * z * polynomial(z, -1.0/3, 1.0/5, -1.0/7, 1.0/9, -1.0/11, 1.0/13, -1.0/15, 1.0/17)
	return known.plus(pair{u.hi, u.lo + rest})
}
