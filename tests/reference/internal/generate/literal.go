package generate

// literal makes a value that needs no variable. For a set or an array, the context must
// give the type. A map or a generic type has no literal.
func (g *generator) literal(t typ) *node {
	g.spell(t)
	switch {
	case t.isArray():
		return form("[%]", commas(several(g.between(3, 4), func() *node { return g.literal(t.element()) })))
	case t.isList() || t.isSet():
		return form("[%]", commas(several(g.between(1, 3), func() *node { return g.literal(t.element()) })))
	case t == duo:
		return g.tupleOf(g.literal)
	case t == object:
		return g.objectLiteral()
	case t == shape && g.oneIn(4):
		return form("tag(%, %)", g.literal(text), g.literal(shape))
	case t == shape && !g.oneIn(3):
		return form("box(%)", g.literal(integer))
	case t == relationValue:
		g.declareOnce(g.bodies, "relation link(var A, B : integer); begin link(0, 1). link(1, 2). link(2, 2). end;")
		return form("link")
	}
	return form(g.scalarLiteral(t))
}

func (g *generator) scalarLiteral(t typ) string {
	extreme := g.uses[extremeNumbers] && g.oneIn(2)
	switch {
	case t == integer && extreme:
		return pick(g, "", "", "-") + pick(g, "9007199254740992", "9007199254740993", "9223372036854775807",
			"9223372036854775808", "4611686018427387904", "4294967296", "3037000500", "18446744073709551617")
	case t == integer:
		return pick(g, "0", "0", "1", "1", "1", "2", "2", "2", "3", "3", "4", "7", "-1")
	case t == float && extreme:
		return pick(g, "9007199254740992.0", "9223372036854775808.0", "-9223372036854775808.0", "1e308", "5e-324", "1e16")
	case t == float:
		return pick(g, "0.0", "0.0", "-0.0", "-0.0", "1.0", "2.0", "0.5", "-2.5", "0.1")
	case t == boolean:
		return pick(g, "true", "false")
	case t == text:
		return pick(g, "'a'", "'b'", "'abc'", "'é'", "'déjà'", "'日本語'", "'a😀b'", "'it''s'", "''")
	case t == colour:
		return pick(g, "red", "green", "blue")
	case t == shape:
		return "dot"
	case t == functionValue:
		return "function (n : integer) : integer begin return n + " + g.number(0, 3) + " end"
	case t == procedureValue:
		return "procedure (var n : integer) begin n := " + g.number(0, 3) + " end"
	}
	panic("no literal of the type " + t)
}

// hasLiteral reports whether literal can make a t that has its type in any context.
func (t typ) hasLiteral() bool {
	return !t.has(generic) && !t.has("set") && !t.has("array") && !t.has("map")
}

// numbered makes a value of the type t from the integer i, a different one for each i if it can.
func (g *generator) numbered(t typ) *node {
	switch t {
	case integer:
		return form(pick(g, "i", "i", "i * 7 mod 311", "100 - i"))
	case float:
		return form("i / 4")
	case text:
		return form("'é' + str(i)")
	case shape:
		g.spell(shape)
		return form("box(i)")
	case listOf(integer):
		return form("[i mod 3, i]")
	}
	return g.literal(t)
}

// manyTimes repeats a statement, for each i up to a few hundred.
func (g *generator) manyTimes(statement *node) *node {
	count := form(pick(g, "10", "20", "20", "70", "140", "270")).as("count")
	count.simplest = form("3")
	return form("for i := 1 to % do %", count, statement)
}

func (g *generator) fillMap(m variable) {
	if g.uses[largeCollections] && g.oneIn(2) {
		g.setup.add(g.manyTimes(form(m.name+"[%] := %", g.numbered(m.typ.member()), g.numbered(m.typ.element()))))
	}
	for _, key := range g.usualKeys(m.typ.member()) {
		g.setup.add(form(m.name+"[%] := %", key, g.literal(m.typ.element())))
	}
}

// usualKeys gives the keys of the type t that every global map starts with.
func (g *generator) usualKeys(t typ) []*node {
	if g.keys[t] == nil {
		g.keys[t] = several(g.between(2, 3), func() *node { return g.literal(t) })
	}
	return g.keys[t]
}

// enlarge may give a collection or a string hundreds of members before the program starts.
func (g *generator) enlarge(v variable) {
	if !g.uses[largeCollections] || g.oneIn(2) {
		return
	}
	switch t := v.typ; {
	case t.isArray():
		g.setup.add(g.manyTimes(form("push("+v.name+", %)", g.numbered(t.element()))))
	case t.isList():
		g.setup.add(g.manyTimes(form(v.name+" := [% | "+v.name+"]", g.numbered(t.element()))))
	case t.isSet():
		g.setup.add(g.manyTimes(form(v.name+" := "+v.name+" + [%]", g.numbered(t.element()))))
	case t == text:
		g.setup.add(g.manyTimes(form(v.name+" := "+v.name+" + %", g.literal(text))))
	}
}
