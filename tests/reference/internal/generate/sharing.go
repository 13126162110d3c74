package generate

import "strings"

// This file adds to outlasting.go the relations that build a list on their way down. Their solutions
// share the first cells, so the engine must notice a store before the next solution changes those.

// sharingSearch makes a statement that runs a store for one or two solutions of such a relation.
func (g *generator) sharingSearch(store func(item string) *node) *node {
	list, turn := g.name("L"), g.name("turn")
	goal := g.listBuilder() + "([1, 2, 3], " + list + ")"
	wanted := turn + " in [" + g.number(1, 4) + ", " + g.number(1, 9) + "]"
	counting := "begin " + turn + " += 1; if " + wanted + " then begin % end end"
	search := pick(g, "every "+goal+" do "+counting, "if "+goal+", "+counting+", never(1) then write('?')")
	return form("begin var "+turn+" := 0; "+search+" end", store("holding("+list+")"))
}

// In these rules, "@" stands for the name of the relation.
var (
	endingRules   = []string{"@([], []).", "@(L, L).", "@(_, []).", "@([], [7]). @([], [8, 9]).", "@([H], [H, H])."}
	buildingRules = []string{
		"@([H | T], [H | R]) :- @(T, R).",
		"@([H | T], [H, 0 | R]) :- @(T, R).",
		"@([H | T], [X | R]) :- X in [H, -H], @(T, R).",
		"@([H | T], [X | R]) :- (X = H or X = 5), @(T, R).",
	}
	otherRules = []string{
		"@([_ | T], R) :- @(T, R).",
		"@([H | T], [H | R]) :- H = 2, !, @(T, R).",
		"@([H | T], [H | R]) :- @(T, R), length(R) < 2.",
		"@([H | T], [N | R]) :- @(T, S), N = H + length(S), @(T, R).",
		"@([H | T], [H | R]) :- H = 2, begin noted := [H] end, @(T, R).",
		"@([H | T], L) :- if odd(H) then (@(T, R), L = [6 | R]) else @(T, L).",
	}
)

// listBuilder declares such a relation, and gives its name.
func (g *generator) listBuilder() string {
	name := g.name("chosen")
	rules := []string{pick(g, endingRules...), pick(g, buildingRules...), pick(g, otherRules...)}
	g.Shuffle(len(rules), func(i, j int) { rules[i], rules[j] = rules[j], rules[i] })
	body := series("\n  ")
	for _, rule := range rules {
		body.add(form(strings.ReplaceAll(rule, "@", name)))
	}
	g.declareOnce(g.bodies, "var noted : list[integer];")
	g.bodies.add(form("relation "+name+"(Items : list[integer]; var Chosen : list[integer]);\nbegin\n  %\nend;", body))
	return name
}
