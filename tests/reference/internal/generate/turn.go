package generate

import "strings"

// This file writes a relation that goes down a list in one rule, which the engine runs as a loop.
// That moves the arguments about within one frame, so it matters which of the head's variables
// the last call passes on, and in which places.

// A turning describes such a relation. Its arguments are the list, an integer, a second list
// and the result, but they are written in any order.
type turning struct {
	*generator
	order     []int
	isVariant bool // a variant stands for the lists
}

func (g *generator) listInTurns() *node {
	t := turning{g, g.Perm(4), g.oneIn(4)}
	rules := []string{t.call(t.empty(), "A", "B", t.cell("A", "B")) + pick(g, ". ", ". ", " :- !. "), t.rule()}
	if g.oneIn(4) {
		rules = append(rules, t.rule())
	}
	g.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	ask := func() string {
		return "[R where " + t.call(t.numbers(pick(g, 1, 3, 4)), g.number(1, 2), t.numbers(pick(g, 0, 3, 5)), "R") + "]"
	}
	return g.declarePuzzle(t.heading()+" begin "+strings.Join(rules, "")+"end;", "writeln("+ask()+", "+ask()+")")
}

func (t turning) heading() string {
	chain, types := "list[integer]", ""
	if t.isVariant {
		chain, types = "chain@", "type chain@ : (stop@, link@(first : integer; rest : chain@));\n"
	}
	logic := pick(t.generator, "", "", "logic ")
	result := pick(t.generator, "var Result : "+chain, "var Result : "+chain, "Result : logic "+chain)
	return types + "relation turn@(" + t.arranged("; ", "Items : "+logic+chain, "Latest : "+logic+"integer", "Others : "+logic+chain, result) + ");"
}

func (t turning) rule() string {
	integers, lists := []string{"X", "X"}, []string{"Xs", t.cell("X", "Xs")}
	latest := pick(t.generator, "A", "A", "A", "_", "_", "X")
	if latest == "A" {
		integers = append(integers, "A")
	}
	others := pick(t.generator, "B", "B", "B", "_", t.cell("Y", "Ys"))
	if others != "_" {
		lists = append(lists, others, others, others)
	}
	if others == t.cell("Y", "Ys") {
		integers, lists = append(integers, "Y"), append(lists, "Ys", "Ys")
	}
	integer := func() string { return pick(t.generator, integers...) }
	list := pick(t.generator, lists...)
	guard := pick(t.generator, "", "", "", "", "!, ", integer()+" > 1, !, ", integer()+" <= "+integer()+", ")
	result := pick(t.generator, t.cell("X", "Zs"), t.cell("X", "Zs"), t.cell(integer(), "Zs"), t.cell(integer(), t.cell(integer(), "Zs")), "Zs")
	last := t.call("Xs", integer()+pick(t.generator, "", "", "", " + 1"), pick(t.generator, list, list, t.cell(integer(), list)), "Zs")
	return t.call(t.cell("X", "Xs"), latest, others, result) + " :- " + guard + last + ". "
}

func (t turning) call(args ...string) string { return "turn@(" + t.arranged(", ", args...) + ")" }

func (t turning) arranged(separator string, parts ...string) string {
	var written []string
	for _, i := range t.order {
		written = append(written, parts[i])
	}
	return strings.Join(written, separator)
}

func (t turning) cell(head, tail string) string {
	if t.isVariant {
		return "link@(" + head + ", " + tail + ")"
	}
	return "[" + head + " | " + tail + "]"
}

func (t turning) empty() string {
	if t.isVariant {
		return "stop@"
	}
	return "[]"
}

func (t turning) numbers(count int) string {
	list := t.empty()
	for range count {
		list = t.cell(t.number(1, 3), list)
	}
	return list
}
