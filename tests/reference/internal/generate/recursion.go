package generate

import (
	"slices"
	"strings"
)

// induction makes the rules of a relation that works its way down its first argument: one
// for the end, and one or two for a step. Guards or cuts may make them exclude each other.
func (g *generator) induction(s scope, r *routine) []*node {
	h := &head{scope: s, arguments: []*node{form("dot")}}
	switch t := r.parameters[0].typ; {
	case t == integer:
		h.arguments[0] = form("0")
	case t.isList():
		h.arguments[0] = form("[]")
	case g.oneIn(2):
		h.arguments[0] = form("box(%)", g.bind(&h.scope, integer))
	}
	for _, p := range r.parameters[1:] {
		h.arguments = append(h.arguments, g.oneOf(
			option{when(p.typ.isList(), 6), fixed("[]")},
			option{3, func() *node { return g.boundVariable(h.scope, p.typ) }},
			option{when(p.typ.hasLiteral() && p.typ.isOrdered(), 3), func() *node { return g.literal(p.typ) }},
			option{1, func() *node { return g.await(h, p.typ) }},
			option{when(p.needed, 30), func() *node { return g.bind(&h.scope, p.typ) }},
		))
	}
	goals := conjunction()
	if g.oneIn(4) {
		goals.add(form("!"))
	}
	g.solve(h, goals)
	rules := []*node{clause(form(r.name+"(%)", commas(h.arguments)), goals)}

	limit := g.number(1, 3)
	for _, guard := range pick(g, []string{""}, []string{""}, []string{"", ""},
		[]string{"% < " + limit, "% >= " + limit}, []string{"% = " + limit, "% <> " + limit}, []string{"odd(%), !", ""}) {
		rules = append(rules, g.recursiveRule(s, r, guard))
	}
	return rules
}

// recursiveRule makes a rule that calls r with a part of its first argument. The guard is
// a pattern for a test of an integer that the head gives, or is empty.
func (g *generator) recursiveRule(s scope, r *routine, guard string) *node {
	h := &head{scope: s, building: true}
	goals := conjunction()
	smaller := g.takeApart(h, r.parameters[0].typ, goals)
	if tested := g.boundVariable(h.scope, integer); guard != "" && tested != nil {
		goals.add(form(guard, tested))
	}
	g.completeHead(h, r)
	arguments := []*node{smaller}
	operands := h.scope.enclosed().atDepth(1)
	for _, p := range r.parameters[1:] {
		if p.needed {
			arguments = append(arguments, g.expression(operands, p.typ))
		} else {
			arguments = append(arguments, g.takePending(h, p.typ))
		}
	}
	g.solve(h, goals)
	goals.add(form(g.selfName(r)+"(%)", commas(arguments)))
	if g.oneIn(5) {
		goals.add(g.goal(&h.scope))
	}
	return clause(form(r.name+"(%)", commas(h.arguments)), goals)
}

// takeApart starts h with an argument of the type t, and gives something smaller than that.
func (g *generator) takeApart(h *head, t typ, goals *node) (smaller *node) {
	switch t {
	case integer:
		n := g.bind(&h.scope, t)
		h.arguments = []*node{n}
		goals.add(form("% > 0, % < 8", n, n))
		return form("% - 1", n)
	case shape:
		mark := g.openTerm(&h.scope, text)
		smaller = g.bind(&h.scope, t)
		h.arguments = []*node{form("tag(%, %)", mark, smaller)}
	default:
		first := g.bind(&h.scope, t.element())
		smaller = g.bind(&h.scope, t)
		h.arguments = []*node{form("[% | %]", first, smaller)}
	}
	return smaller
}

// selfName gives the name by which r calls itself: its own, or that of a relation that
// passes the call on.
func (g *generator) selfName(r *routine) string {
	if r.method || r.local || !g.oneIn(4) {
		return r.name
	}
	relay := *r
	relay.name = g.name("via")
	heading, inside := g.heading(scope{}, &relay)
	var names []string
	for _, v := range inside.variables {
		names = append(names, v.name)
	}
	arguments := "(" + strings.Join(names, ", ") + ")"
	if r.tabled && g.oneIn(2) {
		heading = "tabled " + heading
	}
	g.bodies.add(form(heading + "; begin " + relay.name + arguments + " :- " + r.name + arguments + ". end;"))
	return relay.name
}

// takePending gives the last pending variable of the type t, which then needs no other
// goal to bind it; or else any argument.
func (g *generator) takePending(h *head, t typ) *node {
	for i, v := range slices.Backward(h.pending) {
		if v.typ == t {
			h.pending = slices.Delete(h.pending, i, i+1)
			return form(v.name)
		}
	}
	if bound := g.boundVariable(h.scope, t); bound != nil && g.oneIn(2) {
		return bound
	}
	return form("_")
}

// cyclicRule makes a rule of a tabled relation that calls itself freely. Its answers are
// made of earlier answers and of small integers, so they come to an end.
func (g *generator) cyclicRule(r *routine) *node {
	var s scope
	goals := conjunction()
	for range g.between(1, 2) {
		var arguments []*node
		for _, p := range r.parameters {
			argument := g.boundVariable(s, p.typ)
			if argument == nil || !g.oneIn(3) {
				argument = g.bind(&s, p.typ)
			}
			arguments = append(arguments, argument)
		}
		goals.add(form(g.selfName(r)+"(%)", commas(arguments)))
	}
	var arguments []*node
	for _, p := range r.parameters {
		argument := g.boundVariable(s, p.typ)
		if p.typ == integer && g.oneIn(2) {
			argument = form("(% + "+g.number(1, 2)+") mod 4", argument)
		}
		arguments = append(arguments, argument)
	}
	return clause(form(r.name+"(%)", commas(arguments)), goals)
}
