package generate

import "strings"

// This file writes the tight code for which the engine has short cuts. Each statement declares its
// own variables, some with values that are at the edge of what a short cut takes.

func (g *generator) tightStatement(s scope) *node {
	return g.oneOf(
		option{3, g.arithmeticChains},
		option{2, func() *node { return g.steppedLoop(s) }},
		option{1, g.growingSet},
		option{1, g.countingByKey},
	)
}

func guarded(statement string) string {
	return "try " + statement + " on e : Error do " + printClass + " end"
}

// arithmeticChains makes assignments and tests of two or three operations on variables.
func (g *generator) arithmeticChains() *node {
	kind, operators := "integer", []string{" + ", " - ", " * ", " div ", " mod "}
	samples := []string{"0", "1", "2", "2", "3", "8", "-7", "10", "2147483647", "3037000500", "9223372036854775807", "-9223372036854775808"}
	if g.oneIn(2) {
		kind, operators = "real", []string{" + ", " - ", " * ", " / "}
		samples = []string{"0.0", "0.1", "1.0", "2.5", "-3.0", "1e200", "1e308"}
	}
	a, b, items := g.name("a"), g.name("b"), g.name("items")
	places := []string{a, a, b, b, items + "[1]", items + "[" + g.number(2, 3) + "]"}
	operand := func() string { return pick(g, pick(g, places...), pick(g, a, b), "("+pick(g, samples...)+")") }
	apply := func(x string) string {
		if g.oneIn(3) {
			return "(" + operand() + pick(g, operators...) + x + ")"
		}
		return "(" + x + pick(g, operators...) + operand() + ")"
	}
	parts := []string{"var " + a + ", " + b + " : " + kind, "var " + items + " : array [1..2] of " + kind}
	for _, place := range []string{a, b, items + "[1]", items + "[2]"} {
		if !g.oneIn(16) {
			parts = append(parts, place+" := "+pick(g, samples...))
		}
	}
	for range 3 {
		chain := apply(pick(g, places...))
		parts = append(parts, guarded("writeln("+g.comparisonOf(chain, operand())+")"), guarded(pick(g, places...)+" := "+apply(chain)))
	}
	return form("begin " + strings.Join(parts, "; ") + "; writeln(" + a + ", ' ', " + b + ", " + items + ") end")
}

// steppedLoop makes a loop whose turn ends by stepping its counter, which may become a big integer.
func (g *generator) steppedLoop(s scope) *node {
	n, limit, fuel := g.name("n"), g.name("limit"), g.name("fuel")
	from, sign, goesOn := pick(g, "0", "0", "9223372036854775805"), " + ", []string{" < ", " <= ", " <> "}
	if g.oneIn(2) {
		from, sign, goesOn = "-"+from, " - ", []string{" > ", " >= ", " <> "}
	}
	opening := "begin var " + n + " := " + from + "; var " + limit + " := " + n + sign + g.number(0, 4) + "; var " + fuel + " := 0; "
	start := fuel + " += 1; if " + fuel + " > 4 then break; write(" + n + "); "
	step := n + " := " + n + sign + pick(g, "1", "1", "2", fuel)
	ending := "; writeln(" + n + ") end"
	if g.oneIn(3) {
		return form(opening+"repeat "+start+"begin % end; "+step+" until "+g.comparisonOf(n, limit)+ending, g.loopBody(s))
	}
	test := n + pick(g, goesOn...) + limit + pick(g, "", "", " and "+fuel+" < 3", " and "+fuel+" < 3 and "+n+" <> 1")
	return form(opening+"while "+test+" do begin "+start+"begin % end; "+step+" end"+ending, g.loopBody(s))
}

// countingByKey adds to an entry of a map, which may be absent, or at the end of the small integers.
func (g *generator) countingByKey() *node {
	counts, key := g.name("counts"), g.name("key")
	kind, keys := "integer", []string{"1", "2", "-5"}
	if g.oneIn(2) {
		kind, keys = "string", []string{"'one'", "'o' + 'ne'", "'two'"}
	}
	entry := counts + "[" + key + "]"
	parts := []string{"var " + counts + " : map[" + kind + ", integer]", "var " + key + " : " + kind}
	for range 3 {
		setting := entry + " := " + pick(g, "0", "9223372036854775807", "-9223372036854775808")
		adding := guarded(entry + " := " + entry + pick(g, " + 1", " - 1", " + "+entry))
		parts = append(parts, key+" := "+pick(g, keys...), pick(g, setting, setting+"; "+adding, adding))
	}
	return form("begin " + strings.Join(parts, "; ") + "; writeln(" + counts + ") end")
}

// growingSet adds elements to a large set one at a time, and then uses an older version of it too.
func (g *generator) growingSet() *node {
	seen, old, i := g.name("seen"), g.name("old"), g.name("i")
	kind, wrap := "integer", func(n string) string { return n }
	switch g.between(1, 3) {
	case 1:
		kind, wrap = "string", func(n string) string { return "str(" + n + ")" }
	case 2:
		kind, wrap = "tuple[integer, string]", func(n string) string { return "(" + n + ", 'a')" }
	}
	probe := func() string { return wrap(g.number(0, 70)) }
	turn := seen + " += [" + wrap(i+" * 7 mod 61") + "]; if " + i + " = " + g.number(30, 60) + " then " + old + " := " + seen
	parts := []string{
		"var " + seen + ", " + old + " : set[" + kind + "] := []",
		"for " + i + " := 1 to 64 do begin " + turn + " end",
		"writeln(" + probe() + " in " + old + ", " + probe() + " in " + seen + ")",
		"writeln(" + old + pick(g, " + ", " - ") + "[" + probe() + "], " + seen + " - " + old + ")",
	}
	return form("begin " + strings.Join(parts, "; ") + " end")
}
