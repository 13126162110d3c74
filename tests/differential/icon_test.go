package differential

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// ledaOperators spells Icon's operators for generators as LEDA routines.
const ledaOperators = `
var x : integer := 0;
function upto(lo, hi : integer) : integer; begin for i := lo to hi do suspend i; fail end;
function alt(byName a, b : integer) : integer; begin either return a orelse return b end end;
function less(a, b : integer) : integer; begin if a < b then return b; fail end;
function first(byName a : integer) : integer; begin every return a; fail end;
function limit(byName a : integer; n : integer) : integer;
begin every begin var v := a; n := n - 1; if n = 0 then return v; suspend v end; fail end;
function rebind(v : integer) : integer; begin assign(x, v); return v end;
function store(v : integer) : integer; begin x := v; return v end;
function member(items : list[integer]) : integer; begin for item in items do suspend item; fail end;
function shown(v : integer) : integer; begin write('<', v, '>'); return v end;
`

const iconOperators = `
global x
procedure shown(v); writes("<", v, ">"); return v; end
`

// Generators must give Icon's results, in Icon's order, with their side effects in between.
func TestGeneratorsAgainstIcon(t *testing.T) {
	t.Parallel()
	var programs []twin
	var numbers []int
	batch, main := iconOperators, "procedure main()\n"
	for d := range seeds(t) {
		program := randomGenerators(d)
		programs, numbers = append(programs, program), append(numbers, d.seed)
		batch += program.peer
		main += fmt.Sprintf("x := 0; case%d(); write(%q)\n", d.seed, endOfCase)
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "batch.icn"), []byte(batch+main+"end\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	for i, want := range askPeer(t, folder, len(programs), "icont", "-s", "batch.icn", "-x") {
		if !t.Failed() {
			expect(t, numbers[i], ledaOperators+programs[i].leda, want)
		}
	}
}

type generatorMaker struct {
	*dice
	routines []string
}

func randomGenerators(d *dice) twin {
	g := &generatorMaker{dice: d}
	var parts []twin
	for range d.IntN(3) {
		parts = append(parts, g.routine())
	}
	main := format("begin every write(%s, ';'); writeln(x) end.",
		fmt.Sprintf("procedure case%d()\nevery writes(%%s, \";\"); write(x)\nend\n", d.seed), g.expression(3, nil, true))
	return join("\n", append(parts, main))
}

// routine makes a generator of one parameter, n.
func (g *generatorMaker) routine() twin {
	name := g.name(fmt.Sprintf("g%dx", g.seed))
	var body []twin
	for range 1 + g.IntN(2) {
		results := g.expression(1, []string{"n"}, false)
		body = append(body, pick(g.dice,
			format("every suspend %s", "suspend %s", results),
			format("for i := 1 to 2 do every suspend i * %s", "every i := 1 to 2 do suspend .i * %s", results),
			format("every n := n + %s", "every n := .n + %s", results)))
	}
	g.routines = append(g.routines, name)
	return format("function %s(n : integer) : integer; begin %s; fail end;", "procedure %s(n)\nlocal i\n%s\nend", same(name), join("; ", body))
}

// expression reads Icon's variables with ".", since Icon otherwise waits until an operator needs their values. Icon
// forgets to undo an assignment once it has dropped the choice point, so there is none where that could happen.
func (g *generatorMaker) expression(depth int, locals []string, mayRebind bool) twin {
	if depth < 0 || g.oneIn(8) {
		if g.oneIn(2) {
			return format("%s", "(.%s)", same(pick(g.dice, slices.Concat(locals, []string{"x"})...)))
		}
		return same(fmt.Sprint(g.IntN(4)))
	}
	operand := func() twin { return g.expression(depth-1, locals, mayRebind) }
	bounded := func() twin { return g.expression(depth-1, locals, false) }
	switch choice := g.IntN(14); {
	case choice < 2:
		return format("upto(%s, %s)", "(%s to %s)", same(fmt.Sprint(g.IntN(2))), format("abs(%s) mod 4", "abs(%s) %% 4", operand()))
	case choice < 5:
		return format("alt(%s, %s)", "(%s | %s)", operand(), operand())
	case choice == 5:
		return format("less(%s, %s)", "(%s < %s)", operand(), operand())
	case choice == 6:
		return pick(g.dice, format("first(%s)", `(%s \ 1)`, bounded()), format("limit(%s, 3)", `(%s \ 3)`, bounded()))
	case choice == 7 && mayRebind:
		return format("rebind(%s)", "(.(x <- %s))", operand())
	case choice == 8:
		return pick(g.dice, format("shown(%s)", "shown(%s)", operand()), format("store(abs(%s) mod 5)", "(.(x := abs(%s) %% 5))", operand()))
	case choice == 9:
		return format("member([%s, %s])", "(.![%s, %s])", operand(), operand())
	case choice < 12 && len(g.routines) > 0:
		return format("%s(%s)", "%s(%s)", same(pick(g.dice, g.routines...)), operand())
	}
	pattern := strings.Replace("(%s ? %s)", "?", pick(g.dice, "+", "-", "*"), 1)
	return format(pattern, pattern, operand(), operand())
}
