package generate

import "slices"

// computable usually hides the rule variables if they may be undefined, so that few rule
// sets throw.
func (g *generator) computable(s scope) scope {
	if g.uses[undefinedValues] && !g.oneIn(8) {
		return s.withoutRuleVariables()
	}
	return s
}

// derivation makes a row from the variables of the condition and from small constants.
func (g *generator) derivation(s scope, verb string) *node {
	stock := scope{variables: filter(s.variables, func(v variable) bool { return v.typ.isOrdered() })}
	argument := func(column typ) *node {
		return g.oneOf(
			option{6, func() *node { return g.boundVariable(stock, column) }},
			option{1, func() *node { return g.cellLiteral(column) }},
			option{when(column == integer, 2), func() *node { return form("# mod 5", g.expression(g.computable(s), integer)) }},
			option{when(g.uses[undefinedValues] && g.oneIn(2), 1), fixed("nil")},
			option{when(verb == "delete", 3), fixed("_")},
		)
	}
	if verb == "update" {
		return g.update(argument)
	}
	return form(verb+" %", g.anyRow(g.table(s), argument))
}

func (g *generator) action(s scope) *node {
	return g.oneOf(
		option{5, func() *node { return g.derivation(s, pick(g, "insert", "insert", "delete", "replace", "update")) }},
		option{5, func() *node { return g.ruleAssignment(s) }},
		option{4 + when(g.watched != nil, 8), func() *node { return g.commutingCall(s) }},
		option{2, func() *node { return g.ruleTally(g.computable(s)) }},
		option{when(g.oneIn(2), 1), fixed("stop")},
	)
}

// ruleAssignment usually gives each target one value, so that the solutions agree.
func (g *generator) ruleAssignment(s scope) *node {
	t, ok := g.someType(s, typ.holdsTerms)
	if byInteger := mapOf(integer, integer); slices.Contains(s.types, byInteger) && g.oneIn(2) {
		t = byInteger
	}
	agreed := s
	if !g.oneIn(8) {
		agreed = s.withoutRuleVariables()
	}
	if !ok || g.oneIn(4) {
		t = g.orderedType(s)
		return form("% := %", g.variable(s, t, true), g.expression(agreed, t))
	}
	container := g.variable(agreed.withoutVariables(), t, false)
	if t.isArray() {
		return form("%[%] := %", container, g.index(g.computable(s)), g.expression(agreed, t.element()))
	}
	key := g.boundVariable(g.computable(s), t.member())
	if key == nil {
		key = g.key(agreed, t.member(), oftenAbsent)
	}
	return form("%[%] := %", container, key, g.expression(agreed, t.element()))
}

// commutingCall declares and calls a procedure whose calls have one effect in any order.
func (g *generator) commutingCall(s scope) *node {
	body := g.oneOf(
		option{when(g.watched != nil, 6), func() *node { return g.commutingChange(form(g.watched.name), g.watched.typ) }},
		option{3, func() *node {
			t := pick(g, s.types...)
			return g.commutingChange(g.variable(s.withoutVariables(), t, t == integer), t)
		}},
		option{1, func() *node {
			return form("insert %", g.table(scope{}).row(func(column typ) *node {
				if column == integer {
					return form("n mod 5")
				}
				return g.literal(column)
			}))
		}},
	)
	name := g.name("act")
	g.bodies.add(form("procedure "+name+"(n : integer); begin % end;", body))
	return form(name+"(%)", g.expression(g.computable(s).atDepth(0), integer))
}

// commutingChange changes a variable of the type t, by way of an integer n. It may give nil.
func (g *generator) commutingChange(v *node, t typ) *node {
	switch {
	case t == integer:
		return form("% := % + n", v, v)
	case t == object:
		return form("%.count := %.count + n", v, v)
	case t.isArray() && t.element().isOrdered():
		return form(pick(g, "%[n mod 3 + 1] := %", "push(%, %)", "push(%, %)"), v, g.literal(t.element()))
	case t.isMap() && t.member() == integer && t.element().isOrdered():
		return form("%[n] := %", v, g.literal(t.element()))
	}
	return nil
}
