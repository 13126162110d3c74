package generate

import "slices"

// A head is the head of a rule while it is being made.
type head struct {
	arguments []*node
	scope     scope      // with the variables that the head binds
	pending   []variable // those that the goals must bind
	read      *node      // a place that the head reads, for a goal to change; or nil
	building  bool       // its results should be made of those of a recursive call

	// Once an argument may throw, no later one may be a reason to skip the rule.
	mayThrow bool
}

func (g *generator) rule(s scope, r *routine) (*node, *node) {
	h := &head{scope: s}
	g.completeHead(h, r)
	goals := conjunction()
	g.solve(h, goals)
	return form(r.name+"(%)", commas(h.arguments)), goals
}

func (g *generator) completeHead(h *head, r *routine) {
	for _, p := range r.parameters[len(h.arguments):] {
		var argument *node
		switch {
		case p.typ == generic && p.needed, p.needed && (h.mayThrow || g.oneIn(2)):
			argument = g.bind(&h.scope, p.typ)
		case g.uses[undefinedValues] && !h.mayThrow && g.oneIn(20):
			argument = form("nil")
		case p.needed:
			argument = g.openTerm(&h.scope, p.typ)
		case h.mayThrow:
			argument = g.await(h, p.typ)
		case h.building && (p.typ.isList() || p.typ == shape || p.typ == duo) && !g.oneIn(4):
			argument = g.structure(p.typ, func(t typ) *node {
				if bound := g.boundVariable(h.scope, t); bound != nil && t != p.typ {
					return bound
				}
				return g.await(h, t)
			})
		default:
			argument = g.result(h, p.typ, 2)
		}
		h.arguments = append(h.arguments, argument)
	}
}

// await gives a new variable, for a goal to bind.
func (g *generator) await(h *head, t typ) *node {
	v := g.ruleVariable(t)
	if spare := h.scope.spare; spare != nil && spare.typ == t {
		v, h.scope.spare = *spare, nil
	}
	h.pending = append(h.pending, v)
	return form(v.name)
}

// result makes a part of a head that can either give a value or test one.
func (g *generator) result(h *head, t typ, depth int) *node {
	return g.oneOf(
		option{6, func() *node { return g.await(h, t) }},
		option{when(t.hasLiteral() && t.isOrdered(), 2), func() *node { return g.literal(t) }},
		option{3, func() *node { return g.boundVariable(h.scope, t) }},
		option{1, func() *node { return g.boundVariable(scope{variables: h.pending}, t) }},
		option{when(depth > 0, 8), func() *node {
			return g.structure(t, func(t typ) *node { return g.result(h, t, depth-1) })
		}},
		option{when(depth == 2, 6), func() *node { return g.structure(t, func(t typ) *node { return g.known(h, t) }) }},
		option{when(depth == 2, 4), func() *node { return g.computed(h, t) }},
	)
}

// known makes a part of a head that need not be put off, if it can.
func (g *generator) known(h *head, t typ) *node {
	if bound := g.boundVariable(h.scope, t); bound != nil {
		return bound
	}
	if t.hasLiteral() && t.isOrdered() {
		return g.literal(t)
	}
	return g.await(h, t)
}

// computed makes a part of a head that reads variables, and may have to be put off.
func (g *generator) computed(h *head, t typ) *node {
	h.mayThrow = true
	s := h.scope.enclosed().limitedTo(reading).atDepth(1)
	s.noGoals = true
	if t != integer || g.oneIn(4) {
		return g.leaf(s, t)
	}
	later := g.await(h, integer)
	if s.power > pure && slices.Contains(s.types, arrayOf(integer)) && g.oneIn(3) {
		return form("%[% mod 3 + 1]", g.variable(s, arrayOf(integer), false), later)
	}
	if g.oneIn(3) {
		g.declareOnce(g.bodies, "function twice(n : integer) : integer; begin return 2 * n end;")
		later = form("twice(%)", later)
	}
	operand := g.leaf(s, integer)
	if place := g.place(s.atDepth(0), integer); place != nil && h.scope.acts() && !g.oneIn(3) {
		operand, h.read = place, place
	}
	if g.oneIn(2) {
		return form("% + %", operand, later)
	}
	return form("% + %", later, operand)
}

// inspection makes a goal that shows what has been bound so far.
func (g *generator) inspection(s scope) *node {
	containers := filter(s.variables, func(v variable) bool { return v.typ.holdsTerms() })
	if len(containers) == 0 || g.oneIn(4) {
		return form("dump")
	}
	return form("writeln(" + pick(g, containers...).name + ")")
}

// solve adds goals that bind the pending variables of h, with others before and after.
func (g *generator) solve(h *head, goals *node) {
	if h.read != nil && g.oneIn(2) {
		goals.add(form(pick(g, "begin % := % + 10 end", "assign(%, % + 10)"), h.read, h.read))
	}
	for _, v := range h.pending {
		if g.oneIn(3) {
			goals.add(g.goal(&h.scope))
		}
		if len(h.scope.variables) > 0 && g.oneIn(10) {
			// Only a caller that defines v, or passes one variable twice, escapes an error.
			h.scope = h.scope.with(v)
			goals.add(form(pick(g, v.name+" <> nil", v.name+" = "+v.name, "not "+v.name+" <> "+v.name)))
			continue
		}
		goals.add(g.source(&h.scope, v))
	}
	if h.scope.acts() && g.oneIn(3) {
		goals.add(g.inspection(h.scope))
	}
	for range g.between(0, 2) * g.IntN(2) {
		goals.add(g.goal(&h.scope))
	}
}
