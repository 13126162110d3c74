package generate

// ruleCondition joins tables, with guards before, between and after them.
func (g *generator) ruleCondition(s *scope) *node {
	goals := conjunction()
	if g.oneIn(6) {
		goals.add(form("#", g.condition(s.enclosed().atDepth(1))))
	}
	for i := range pick(g, 0, 0, 1, 1, 1, 2, 2, 2) {
		switch t := g.table(*s); {
		case t.large && i > 0:
		case g.oneIn(12):
			goals.add(g.guardedJoin(s, t))
		default:
			goals.add(g.join(s, t))
		}
	}
	if len(goals.children) == 0 && g.oneIn(2) {
		goals.add(form("true"))
	}
	for len(goals.children) == 0 || g.oneIn(3+len(goals.children)/2) {
		goals.add(g.oneOf(
			option{3, func() *node { return g.goal(s) }},
			option{5, func() *node { return g.stateTest(s.enclosed().atDepth(0)) }},
			option{2, func() *node {
				negated := *s
				return form("not %", g.join(&negated, g.table(*s)))
			}},
		))
	}
	return goals
}

// guardedJoin calls a table with an argument that would throw, but for the guard before it.
func (g *generator) guardedJoin(s *scope, t table) *node {
	divisor := g.variable(g.computable(*s), integer, false)
	if g.oneIn(2) {
		divisor = operation("# mod 2", divisor)
	}
	return form("% <> 0, %", divisor, t.row(func(column typ) *node {
		if column == integer && g.oneIn(2) {
			return form("2 div #", divisor)
		}
		return g.bind(s, column)
	}))
}

// stateTest makes a test that an action is likely to change, perhaps behind a function.
func (g *generator) stateTest(s scope) *node {
	globals := s.withoutVariables()
	t, ok := g.someType(s, func(t typ) bool { return t == object || t.isArray() || t.isMap() })
	if !ok || g.oneIn(4) {
		t = integer
	}
	measure := g.variable(globals, t, t == integer)
	g.watched = &variable{name: measure.pattern, typ: t}
	if t == object {
		measure = form("%.count", measure)
	} else if t != integer {
		measure = form("length(%)", measure)
	}
	test := form(pick(g, "% mod 2 = 0", "% mod 2 = 1", "% mod 2 = 0", "% mod 2 = 1", "% > 3", "% <= 3"), measure)
	if g.oneIn(3) {
		return test
	}
	name := g.name("holds")
	g.bodies.add(form("function "+name+"() : boolean; begin return % end;", test))
	return form(name + "()")
}

func (g *generator) join(s *scope, t table) *node {
	operands := g.computable(*s).enclosed().atDepth(1)
	return t.row(func(column typ) *node {
		return g.oneOf(
			option{8, func() *node { return g.bind(s, column) }},
			option{when(!t.large, 5), func() *node { return g.boundVariable(*s, column) }},
			option{3, fixed("_")},
			option{when(g.oneIn(2), 1), func() *node { return g.expression(operands, column) }},
		)
	})
}
