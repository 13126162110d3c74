package generate

func (g *generator) controlStatement(s scope) *node {
	backtracks := g.uses[backtracking]
	return g.oneOf(
		option{4, func() *node { return g.ifStatement(s) }},
		option{2, func() *node { return g.caseStatement(s) }},
		option{3, func() *node { return g.countingLoop(s) }},
		option{3, func() *node { return g.collectionLoop(s) }},
		option{when(g.uses[tuples], 8), func() *node { return g.tupleLoop(s) }},
		option{2, func() *node { return g.conditionalLoop(s) }},
		option{2, func() *node { return g.scanningLoop(s) }},
		option{3, func() *node { return g.tightStatement(s) }},
		option{1 + when(g.uses[exceptions], 4), func() *node { return g.tryStatement(s) }},
		option{when(s.routine != nil && s.routine.suspends, 8), func() *node { return g.filteringLoop(s) }},
		option{when(backtracks, 4), func() *node { return g.either(s) }},
		option{when(backtracks, 3), func() *node { return form("every %", g.loopBody(s)) }},
		option{when(backtracks, 1), func() *node { return form("once %", g.body(s)) }},
		option{1 + when(g.uses[relations] || g.uses[tables], 8), func() *node {
			goals, solved := g.search(s.atDepth(2))
			return form("every % do %", goals, g.loopBody(solved.atDepth(s.depth)))
		}},
	)
}

func (g *generator) loopBody(s scope) *node {
	s.inLoop = true
	return g.body(s)
}

// guard makes the condition of an "if" or a "while", and gives the scope that it governs.
func (g *generator) guard(s scope) (*node, scope) {
	var test *node
	governed := s
	switch inner := s.atDepth(2); {
	case g.oneIn(6):
		test, governed = g.match(inner)
	case g.uses[relations] && g.oneIn(3):
		test, governed = g.query(inner)
	default:
		test = g.condition(inner)
	}
	return test, governed.atDepth(s.depth)
}

func (g *generator) ifStatement(s scope) *node {
	test, governed := g.guard(s)
	if g.oneIn(2) {
		return form("if % then %", test, g.body(governed))
	}
	return form("if % then % else %", test, g.body(governed), g.body(s))
}

// loopVariable gives a new name, or else that of a variable which the loop will also set.
func (g *generator) loopVariable(s scope, t typ) variable {
	declared := g.visible(s, func(v variable) bool { return v.typ == t && !v.fixed && !v.field })
	if len(declared) > 0 && g.oneIn(2) {
		v := pick(g, declared...)
		v.fixed = true
		return v
	}
	return variable{name: g.name("i"), typ: t, fixed: true}
}

func (g *generator) countingLoop(s scope) *node {
	bounds := g.oneOf(
		option{6, func() *node { return form(g.number(0, 1)+" to %", g.small(s)) }},
		option{2, func() *node { return form("% downto 1", g.small(s)) }},
		option{when(g.uses[largeCollections] && s.routine == nil && !s.inLoop, 2), fixed("1 to 150")},
		option{when(g.uses[extremeNumbers], 1), fixed(pick(g,
			"9223372036854775806 to 9223372036854775807",
			"9223372036854775807 to 9223372036854775808",
			"-9223372036854775807 downto -9223372036854775809"))},
	)
	v := g.loopVariable(s, integer)
	return form("for "+v.name+" := % do %", bounds, g.loopBody(s.with(v)))
}

// filteringLoop makes the usual body of a generator.
func (g *generator) filteringLoop(s scope) *node {
	v := g.loopVariable(s, integer)
	inside := s.with(v)
	result := g.leave(inside, "suspend")
	if g.oneIn(2) {
		result = form("if % then %", g.condition(inside), result)
	}
	return form("for "+v.name+" := 1 to % do %", g.small(s), result)
}

func (g *generator) collectionLoop(s scope) *node {
	t := pick(g, s.types...)
	if c, ok := g.someType(s, typ.isCollection); ok && !g.oneIn(3) {
		t = c.member()
	}
	collection := g.collection(s.atDepth(2), t)
	v := g.loopVariable(s, t)
	return form("for "+v.name+" in % do %", collection, g.loopBody(s.with(v)))
}

// conditionalLoop makes a "while" or a "repeat", with a counter that nothing else assigns.
func (g *generator) conditionalLoop(s scope) *node {
	n := g.name("n")
	s = s.with(variable{name: n, typ: integer, fixed: true})
	count, limit := n+" := "+n+" + 1", g.number(2, 3)
	opening := "begin\n  var " + n + " := 0;\n  "
	if g.oneIn(2) {
		s.inLoop = true
		body := g.extend(statements(), &s, g.between(1, 2))
		return form(opening+"repeat\n    "+count+";\n    %\n  until "+n+" >= "+limit+" or #\nend", body, g.condition(s))
	}
	if g.oneIn(2) {
		return form(opening+"while "+n+" < "+limit+" do begin "+count+"; % end\nend", g.loopBody(s))
	}
	test, governed := g.guard(s)
	return form(opening+"while "+n+" < "+limit+" and % do begin "+count+"; % end\nend", form("#", test), g.loopBody(governed))
}

func (g *generator) either(s scope) *node {
	branch := func() *node { return form("  %", g.statements(s, g.between(1, 2))) }
	return form("either\n%\nend", series("\norelse\n", several(g.between(2, 3), branch)...))
}

func (g *generator) tryStatement(s scope) *node {
	guarded := g.statements(s, g.between(1, 3))
	handlers := series(";\n")
	if g.uses[exceptions] && g.oneIn(2) {
		g.declareOnce(g.typeDecls, faultDecl)
		handlers.add(form("on e : Fault do begin %; % end", g.show(form("e.code")), g.statement(s)))
	}
	class := pick(g, "Error", "Error", "Error", "UndefinedError", "ArithmeticError", "IndexError")
	handlers.add(form("on e : "+class+" do begin "+printClass+"; % end", g.statement(s)))
	return form("try\n  %\n%\nend", guarded, handlers)
}
