package differential

import (
	"fmt"
	"strings"
	"testing"
)

// Grammar rules must have the solutions of Prolog's, in the same order, and reach the same goals on the way.
func TestGrammarsAgainstProlog(t *testing.T) {
	t.Parallel()
	solutions := 0
	for _, m := range askProlog(t, grammar) {
		expect(t, m.seed, m.leda, m.want)
		solutions += strings.Count(m.want, ";")
	}
	if solutions < *seedCount {
		t.Errorf("%d solutions are too few to prove much", solutions)
	}
}

const phrases = 3

// A grammarMaker writes the rules of one phrase. That may begin with an earlier phrase,
// and call any once it has read a token.
type grammarMaker struct {
	*dice
	phrase int
	test   twin // of a token, whose variable it leaves out
}

func grammar(d *dice) twin {
	var parts, queries []twin
	lists := pick(d, "Before : list[integer]; var After : list[integer]", "var Before, After : list[integer]")
	test, isLogic := same("< 1"), d.oneIn(2)
	if isLogic {
		lists, test = "Before, After : logic list[integer]", same("= 0")
	}
	for phrase := range phrases {
		name := same(fmt.Sprintf("s%d@", phrase))
		var rules []twin
		for rule := range 1 + d.IntN(3) {
			rules = append(rules, format("%s(%s) --> %s.\n", "%s(%s) --> %s.\n", name, same(fmt.Sprint(rule)), grammarMaker{d, phrase, test}.sequence(2, true)))
		}
		parts = append(parts, format("relation %s(var Rule : integer; "+lists+"); begin\n%send;\n", "%[2]s", name, join("", rules)))
		if isLogic {
			queries = append(queries, format("every listLength(S, %[2]s), %[1]s(R, S, []) do write(R, S, ';'); writeln;\n",
				"forall((length(S, %[2]s), %[1]s(R, S, [])), maplist(write, [R, S, ';'])), nl, ", name, same(fmt.Sprint(d.IntN(4)))))
		}
		for range 3 {
			queries = append(queries, format("every %s(R, %s, %[3]s) do write(R, %[3]s, ';'); writeln;\n",
				"forall(%s(R, %s, %[3]s), maplist(write, [R, %[3]s, ';'])), nl, ", name, tokens(d, d.IntN(5)), pick(d, same("Rest"), same("Rest"), tokens(d, d.IntN(2)))))
		}
	}
	return withoutSeeds(format("import terms;\n%sbegin\n%send.\n", "%squeries@ :- %s true.\n", join("", parts), join("", queries)))
}

func tokens(d *dice, count int) twin {
	var items []twin
	for range count {
		items = append(items, same(pick(d, "0", "0", "1")))
	}
	return format("[%s]", "[%s]", join(", ", items))
}

func (g grammarMaker) sequence(depth int, mayCut bool) twin {
	var parts []twin
	for range pick(g.dice, 1, 1, 2, 2, 3) {
		parts = append(parts, g.part(depth, mayCut))
	}
	return format("(%s)", "(%s)", join(", ", parts))
}

func (g grammarMaker) part(depth int, mayCut bool) twin {
	call := func(among int) twin {
		return same(fmt.Sprintf("s%d@(%s)", g.IntN(among), pick(g.dice, "_", "_", "_", "1")))
	}
	switch choice := g.IntN(8 + 4*min(depth, 1)); {
	case choice == 0:
		return format("write('%s')", "{write('%s')}", same(g.name(".")))
	case choice == 1 && mayCut:
		return same("!")
	case choice == 2:
		return format("[%[1]s], %[1]s %[2]s", "[%[1]s], {%[1]s %[2]s}", same(g.name("X")), g.test)
	case choice == 3:
		return join(", ", []twin{tokens(g.dice, 1), call(phrases)})
	case choice <= 5 && g.phrase > 0:
		return call(g.phrase)
	case choice == 8:
		return format("(%s or %s)", "(%s ; %s)", g.sequence(depth-1, mayCut), g.sequence(depth-1, mayCut))
	case choice == 9:
		return format("not %s", `\+ %s`, g.sequence(depth-1, false))
	case choice == 10:
		return format("(if %s then %s else %s)", "(%s -> %s ; %s)", g.sequence(depth-1, false), g.sequence(depth-1, mayCut), g.sequence(depth-1, mayCut))
	case choice == 11:
		return format("once %s", "(%s -> [] ; {fail})", g.sequence(depth-1, false))
	}
	return tokens(g.dice, pick(g.dice, 0, 1, 1, 2))
}
