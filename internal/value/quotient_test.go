package value

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// awkwardNumber favours sizes at the edges of a real's digits and range, and
// long runs of zero bits, which make ties.
func awkwardNumber(random *rand.Rand) Value {
	sizes := []uint{0, 1, 52, 53, 54, 61, 62, 63, 64, 1021, 1023, 1075, 1130}
	n := big.NewInt(1 + random.Int64N(3))
	n.Lsh(n, sizes[random.IntN(len(sizes))])
	n.Add(n, big.NewInt(random.Int64()>>random.IntN(90)))
	if random.IntN(2) == 0 {
		n.Neg(n)
	}
	x := IntToFloat(Big(n))
	if math.IsInf(x, 0) || random.IntN(3) > 0 {
		return Big(n)
	}
	return Float(math.Ldexp(x, -1020*random.IntN(2)))
}

func TestMixedNumbersAgreeWithFractions(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		a, b := awkwardNumber(random), awkwardNumber(random)
		x, _ := a.BigFloat().Rat(nil)
		y, _ := b.BigFloat().Rat(nil)
		if got, want := Compare(a, b), x.Cmp(y); got != want {
			t.Fatalf("Compare(%s, %s) = %d, want %d", Show(a), Show(b), got, want)
		}
		if want, _ := new(big.Rat).Quo(x, y).Float64(); Quotient(a, b) != want {
			t.Fatalf("Quotient(%s, %s) = %v, want %v", Show(a), Show(b), Quotient(a, b), want)
		}
		if _, exact := x.Float64(); !a.IsReal() && RealIfExact(a).IsReal() != exact {
			t.Fatalf("RealIfExact(%s) = %s", Show(a), Show(RealIfExact(a)))
		}
	}
}
