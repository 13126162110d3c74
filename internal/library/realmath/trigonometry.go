package realmath

import (
	"math"
	"math/big"
)

func halfPi() pair { return pair{math.Pi / 2, 6.123233995736766e-17} }

// tiny is an angle below which its sine and its tangent round to the angle itself.
const tiny = 0x1p-27

// Sin gives the sine of x.
func Sin(x float64) float64 {
	if math.Abs(x) < tiny {
		return x
	}
	return sine(reduce(x)).hi
}

// Cos gives the cosine of x.
func Cos(x float64) float64 {
	r, quarters := reduce(x)
	return sine(r, quarters+1).hi
}

// Tan gives the tangent of x.
func Tan(x float64) float64 {
	if math.Abs(x) < tiny {
		return x
	}
	r, quarters := reduce(x)
	return sine(r, quarters).over(sine(r, quarters+1)).hi
}

// sine gives the sine of r plus some quarter turns, for an r within pi/4 or so.
func sine(r pair, quarters int64) pair {
	var y pair
	z := product(r.hi, r.hi)
	if quarters&1 == 0 {
		rest := polynomial(z.hi, 1.0/120, -1.0/5040, 1.0/362880, -1.0/39916800, 1.0/6227020800,
			-1.0/1307674368000, 1.0/355687428096000, -1.0/121645100408832000)
		cube := product(r.hi, z.hi)
		leading := adjusted(r.hi, cube.hi/-6)
		y = adjusted(leading.hi, leading.lo+r.lo*(1-z.hi/2)-(cube.lo+r.hi*z.lo)/6+cube.hi*z.hi*rest)
	} else {
		rest := polynomial(z.hi, 1.0/24, -1.0/720, 1.0/40320, -1.0/3628800, 1.0/479001600,
			-1.0/87178291200, 1.0/20922789888000, -1.0/6402373705728000)
		leading := adjusted(1, -z.hi/2)
		y = adjusted(leading.hi, leading.lo-z.lo/2-r.hi*r.lo+z.hi*z.hi*rest)
	}
	if quarters&2 != 0 {
		return y.negated()
	}
	return y
}

// reduce writes x as r plus some quarter turns, of which only the last two bits
// matter. Near a multiple of pi/2 most digits cancel, so that takes pi/2 to three
// floats' worth of digits, and to many more for a huge x.
func reduce(x float64) (r pair, quarters int64) {
	if math.Abs(x) > 0x1p40 {
		return reduceHuge(x)
	}
	const restOfHalfPi = -1.4973849048591698e-33
	k := math.RoundToEven(x * (2 / math.Pi))
	second := product(-k, halfPi().lo)
	r = sum(math.FMA(-k, halfPi().hi, x), second.hi)
	return adjusted(r.hi, r.lo+second.lo-k*restOfHalfPi), int64(k)
}

// twoOverPi is 2/pi times 2^1200, in hexadecimal.
const twoOverPi = "a2f9836e4e441529fc2757d1f534ddc0db6295993c439041fe5163abdebbc561b7246e3a424dd2e006492eea09d1921cfe1d" +
	"eb1cb129a73ee88235f52ebb4484e99c7026b45f7e413991d639835339f49c845f8bbdf9283b1ff897ffde05980fef2f118b" +
	"5a0a6d1f6d367ecf27cb09b74f463f669e5fea2d7527bac7ebe5f17b3d0739f78a5292ea6bfb5fb11f8d5d0856033046fc7b"

// reduceHuge multiplies x by 2/pi in integers, and splits that at the point.
func reduceHuge(x float64) (r pair, quarters int64) {
	fraction, exponent := math.Frexp(x)
	point := uint(4*len(twoOverPi) + 53 - exponent)
	turns, _ := new(big.Int).SetString(twoOverPi, 16)
	turns.Mul(turns, big.NewInt(int64(fraction*0x1p53)))

	nearest := new(big.Int).Rsh(turns, point)
	nearest.Add(nearest, big.NewInt(int64(turns.Bit(int(point)-1))))
	quarters = int64(2*nearest.Bit(1) + nearest.Bit(0))

	rest := new(big.Float).SetInt(turns.Sub(turns, nearest.Lsh(nearest, point)))
	rest.SetMantExp(rest, -int(point))
	r.hi, _ = rest.Float64()
	r.lo, _ = rest.Sub(rest, big.NewFloat(r.hi)).Float64()
	return r.times(halfPi()), quarters
}
