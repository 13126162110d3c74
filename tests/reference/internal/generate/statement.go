package generate

func statements(list ...*node) *node { return series(";\n", list...) }

func block(body *node) *node { return form("begin\n  %\nend", body).as(statementRole) }

// statements makes a sequence, in which a statement may declare a variable for the rest.
func (g *generator) statements(s scope, count int) *node {
	return g.extend(statements(), &s, count)
}

func (g *generator) extend(list *node, s *scope, count int) *node {
	for range count {
		if g.oneIn(6) {
			list.add(g.localVariable(s))
		}
		if g.uses[tuples] && g.oneIn(5) {
			list.add(g.localTuple(s))
		}
		list.add(g.statement(*s))
	}
	return list
}

// body makes the block that a statement governs.
func (g *generator) body(s scope) *node { return block(g.statements(s, g.between(1, 2))) }

func (g *generator) localVariable(s *scope) *node {
	v := variable{name: g.name("v"), typ: pick(g, s.types...)}
	declaration := form("var " + v.name + " : " + g.spell(v.typ))
	mayStartEmpty := v.typ.isMap() || g.uses[undefinedValues]
	if !mayStartEmpty || !g.oneIn(5) {
		declaration = form("% := %", declaration, g.value(s.atDepth(2), v.typ))
	}
	*s = s.with(v)
	return declaration
}

func (g *generator) statement(s scope) *node {
	if g.oneIn(2) && g.spend(s) {
		return g.controlStatement(s.deeper()).as(statementRole)
	}
	return g.simpleStatement(s.atDepth(2)).as(statementRole)
}

func (g *generator) simpleStatement(s scope) *node {
	return g.oneOf(
		option{6, func() *node { return g.assignment(s, "% := %") }},
		option{when(g.uses[backtracking] || g.uses[exceptions], 3), func() *node { return g.assignment(s, "assign(%, %)") }},
		option{when(g.uses[sideEffects], 4), func() *node {
			t := pick(g, s.types...)
			if place := g.place(s, t); place != nil {
				return g.put(s, t, place)
			}
			return nil
		}},
		option{2, func() *node { return g.increment(s) }},
		option{4, func() *node { return g.modification(s) }},
		option{when(g.uses[tuples], 10), func() *node { return g.tupleAssignment(s) }},
		option{5, func() *node { return g.output(s) }},
		option{3, func() *node { return g.collectionChange(s) }},
		option{5, func() *node { return g.procedureCall(s) }},
		option{when(s.power == free, 3), func() *node { return g.valueCall(s, procedureValue) }},
		option{when(g.uses[relations], 8), func() *node { return g.relationStatement(s) }},
		option{when(g.uses[relations], 2), g.puzzle},
		option{when(g.uses[tables], 4), func() *node { return g.tableChange(s) }},
		option{4, func() *node { return g.jump(s) }},
		option{when(s.routine != nil && s.routine.suspends, 8), func() *node { return g.leave(s, "suspend") }},
	)
}

func (g *generator) assignment(s scope, pattern string) *node {
	t := pick(g, s.types...)
	target := g.place(s, t)
	if target == nil {
		return nil
	}
	return form(pattern, target, g.value(s, t))
}

// increment makes the commonest kind of assignment, which has the target on both sides.
func (g *generator) increment(s scope) *node {
	target := g.place(s, integer)
	return form("% := % "+pick(g, "+", "+", "-")+" #", target, target, g.expression(s.deeper(), integer))
}

func (g *generator) output(s scope) *node {
	printed := func() *node { return g.expression(s, g.printableType(s)) }
	return g.oneOf(
		option{3, func() *node { return g.show(printed()) }},
		option{2, func() *node { return form("writeln(%, ' ', %)", printed(), printed()) }},
		option{1, func() *node { return form("writeln(%)", g.condition(s)) }},
		option{2, fixed("dump")},
		option{when(g.uses[extremeNumbers], 8), func() *node {
			return form("writeln(%, ' ', %)", g.mixedComparison(s), g.realOperator(s.deeper()))
		}},
		option{when(len(s.variables) > 0, 4), func() *node {
			v := s.variables[len(s.variables)-1]
			if !v.typ.isPrintable() {
				return nil
			}
			return g.show(form(v.name))
		}},
		option{1, func() *node {
			if g.oneIn(2) {
				return form("writeln(%:#)", printed(), g.small(s))
			}
			return form("writeln(%:6:"+g.number(0, 2)+")", g.expression(s, pick(g, integer, float)))
		}},
	)
}

func (g *generator) collectionChange(s scope) *node {
	return g.withType(s, func(t typ) bool { return t.isArray() || t.isMap() }, func(t typ) *node {
		c := g.expression(s.deeper(), t)
		switch {
		case t.isArray():
			return form("push(%, %)", c, g.value(s, t.element()))
		case g.oneIn(3):
			return form(pick(g, "remove(%, %)", "#[%] := nil", "assign(#[%], nil)"), c, g.key(s, t.member(), oftenAbsent))
		}
		return form("#[%] := %", c, g.key(s, t.member(), oftenAbsent), g.value(s, t.element()))
	})
}

// jump makes a statement that may not go on to the next, or gives nil.
func (g *generator) jump(s scope) *node {
	jump := g.oneOf(
		option{when(s.inLoop, 4), fixed(pick(g, "break", "continue"))},
		option{when(s.routine != nil, 3), func() *node { return g.leave(s, "return") }},
		option{when(g.uses[backtracking], 3), fixed("fail")},
		option{when(g.uses[exceptions], 3), func() *node { return g.throw(s) }},
	)
	if jump == nil {
		return nil
	}
	return form("if % then %", g.condition(s), jump.as(statementRole))
}

// leave makes a "return" or a "suspend".
func (g *generator) leave(s scope, word string) *node {
	if s.routine.kind == procedure {
		return form(word)
	}
	return form(word+" %", g.value(s.atDepth(2), s.routine.result))
}

const faultDecl = "class Fault of Error; var code : integer; end;"

func (g *generator) throw(s scope) *node {
	g.declareOnce(g.typeDecls, faultDecl)
	return g.oneOf(
		option{3, func() *node { return form("throw(Fault('f', %))", g.expression(s, integer)) }},
		option{1, fixed("throw(Error('e'))")},
		option{1, func() *node { return form("assert(%)", g.condition(s)) }},
	)
}
