package differential

import (
	"fmt"
	"math/big"
	"strings"
	"testing"
)

// An operation is a function of a and b in LEDA, and the same in Go.
type operation struct {
	leda string
	big  func(a, b *big.Int) any
}

func operations() []operation {
	type n = big.Int
	one := big.NewInt(1)
	floor := func(a, b *n) *n {
		q, r := new(n).QuoRem(a, b, new(n))
		if r.Sign()*b.Sign() < 0 {
			q.Sub(q, one)
		}
		return q
	}
	return []operation{
		{"{a} + {b}", func(a, b *n) any { return new(n).Add(a, b) }},
		{"{a} - {b}", func(a, b *n) any { return new(n).Sub(a, b) }},
		{"{a} * {b}", func(a, b *n) any { return new(n).Mul(a, b) }},
		{"{a} div {b}", func(a, b *n) any { return floor(a, b) }},
		{"{a} mod {b}", func(a, b *n) any { return new(n).Sub(a, new(n).Mul(b, floor(a, b))) }},
		{"{a} < {b}", func(a, b *n) any { return a.Cmp(b) < 0 }},
		{"{a} >= {b}", func(a, b *n) any { return a.Cmp(b) >= 0 }},
		{"{a} = {b}", func(a, b *n) any { return a.Cmp(b) == 0 }},
		{"{a} + {b} - {b} = {a}", func(a, b *n) any { return true }},
		{"{a} * {b} mod {b} = 0", func(a, b *n) any { return true }},
		{"{a} in {b}..{b} + 1", func(a, b *n) any { return a.Cmp(b) >= 0 && a.Cmp(new(n).Add(b, one)) <= 0 }},
		{"-{a}", func(a, _ *n) any { return new(n).Neg(a) }},
		{"abs({a})", func(a, _ *n) any { return new(n).Abs(a) }},
		{"succ({a})", func(a, _ *n) any { return new(n).Add(a, one) }},
		{"pred({a})", func(a, _ *n) any { return new(n).Sub(a, one) }},
		{"odd({a})", func(a, _ *n) any { return a.Bit(0) == 1 }},
		{"max({a}, {b}) - min({a}, {b})", func(a, b *n) any { return new(n).Abs(new(n).Sub(a, b)) }},
		{"[N - {a} where N in {a} - 1..{a} + 1]", func(_, _ *n) any { return "[-1, 0, 1]" }},
		{"total({a} - 1, {a} + 1)", func(a, _ *n) any { return new(n).Mul(a, big.NewInt(6)) }},
		{"added({a}, {b})", func(a, b *n) any { return new(n).Add(new(n).Add(a, b), one) }},
	}
}

const integerRoutines = `
function total(lo, hi : integer) : integer;
var sum := 0;
begin for i := lo to hi do sum := sum + i; for i := hi downto lo do sum := sum + i; return sum end;
function added(a, b : integer) : integer; begin a := a + b; a := a + 1; return a end;
function same(n : integer) : integer; begin return n end;
`

// nearEdge gives a number, other than zero, close to a power of two at which machine arithmetic overflows.
func nearEdge(d *dice) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), pick[uint](d, 0, 1, 31, 32, 62, 63, 63, 63, 64, 127))
	n.Add(n, big.NewInt(int64(d.IntN(3)-1)))
	if n.Sign() == 0 {
		n.SetInt64(3037000500) // about the square root of 2^63
	}
	if d.oneIn(2) {
		n.Neg(n)
	}
	return n
}

// The engine has special nodes for literals and variables, so each operand takes several forms.
func TestIntegersAgainstMathBig(t *testing.T) {
	t.Parallel()
	for d := range seeds(t) {
		a, b := nearEdge(d), nearEdge(d)
		form := func(name string, n *big.Int) string {
			return pick(d, name, name, "global_"+name, "same("+name+")", "("+n.String()+")")
		}
		var statements, want strings.Builder
		for _, op := range operations() {
			expression := strings.NewReplacer("{a}", form("a", a), "{b}", form("b", b)).Replace(op.leda)
			fmt.Fprintf(&statements, "    writeln(%s);\n", expression)
			fmt.Fprintln(&want, op.big(a, b))
		}
		source := fmt.Sprintf("%svar global_a := %v; global_b := %v;\nprocedure show(a, b : integer);\nbegin\n%send;\n"+
			"begin show(global_a, global_b) end.", integerRoutines, a, b, &statements)
		expect(t, d.seed, source, want.String())
	}
}
