package generate

// expression makes an expression that has the type t in any context.
func (g *generator) expression(s scope, t typ) *node {
	g.spell(t)
	var e *node
	if !g.oneIn(4) && g.spend(s) {
		e = g.compound(s.deeper(), t)
	}
	if e == nil {
		e = g.leaf(s, t)
	}
	if t.hasLiteral() && t.isOrdered() {
		e.simplest = g.literal(t)
	}
	return e.as(string(t))
}

// value makes an expression for a context that calls for the type t.
func (g *generator) value(s scope, t typ) *node {
	return g.oneOf(
		option{24, func() *node { return g.expression(s, t) }},
		option{when(g.uses[undefinedValues] && s.acts() && !t.has(generic), 1), fixed("nil")},
		option{when(t == float, 4), func() *node { return g.expression(s, integer) }},
		option{when(t.isList() || t.isSet(), 2), fixed("[]")},
		option{when(t.isSet(), 6), func() *node { return g.brackets(s, t, g.between(1, 2)) }},
		option{when(t.isArray(), 8), func() *node { return g.brackets(s, t, 3) }},
		option{when((t.isSet() || t.isArray()) && s.depth > 0, 1), func() *node { return g.comprehension(s.deeper(), t.element()) }},
		option{when(t.isMap() && s.depth > 0, 12), func() *node { return g.mapLiteral(s.deeper(), t) }},
		option{when(t == functionValue || t == procedureValue, 24), func() *node { return g.shortFunction(s, t) }},
		option{when(t == object, 12), func() *node { return g.newObject(s.deeper(), "Bud") }},
	)
}

func (g *generator) brackets(s scope, t typ, count int) *node {
	return form("[%]", commas(several(count, func() *node { return g.expression(s.deeper(), t.element()) })))
}

func (g *generator) leaf(s scope, t typ) *node {
	return g.oneOf(
		option{5, func() *node { return g.variable(s, t, false) }},
		option{when(t.hasLiteral(), 2), func() *node { return g.literal(t) }},
		option{when(t.isList() && !t.hasLiteral(), 1), func() *node { return form("[%]", g.leaf(s, t.element())) }},
	)
}

func (g *generator) compound(s scope, t typ) *node {
	return g.oneOf(
		option{8, func() *node { return g.operator(s, t) }},
		option{5, func() *node { return g.functionCall(s, t) }},
		option{when(t == integer && s.power == free, 3), func() *node { return g.valueCall(s, functionValue) }},
		option{3, func() *node { return g.part(s, t, mostlyPresent) }},
		option{2, func() *node { return g.conditional(s, t) }},
		option{when(s.acts() && g.uses[sideEffects], 4), func() *node { return g.change(s, t, g.place(s, t)) }},
		option{when(s.acts() && g.uses[generators], 2), func() *node { return g.both(s, t) }},
		option{2, func() *node { return g.tuplePart(s, t) }},
		option{1, func() *node { return g.listElement(s, t) }},
		option{1, func() *node { return g.slice(s, t) }},
		option{when(t.isOrdered() && !t.isSet(), 1), func() *node {
			return form(pick(g, "min", "max")+"(%, %)", g.expression(s, t), g.expression(s, t))
		}},
		option{when(s.acts() && g.oneIn(4), 1), func() *node {
			return g.withType(s, arrayOf(t).equals, func(a typ) *node { return form("pop(%)", g.expression(s, a)) })
		}},
	)
}

func (t typ) equals(other typ) bool { return t == other }

// operator makes an expression in one of the ways that are peculiar to its type.
func (g *generator) operator(s scope, t typ) *node {
	switch {
	case t == integer:
		return g.integerOperator(s)
	case t == float:
		return g.realOperator(s)
	case t == boolean:
		return g.test(s)
	case t == text:
		return g.stringOperator(s)
	case t == colour:
		return form(pick(g, "succ(min(%, green))", "pred(max(%, green))", "succ(%)", "max(%, low(colour))", "min(%, high(colour))"), g.expression(s, t))
	case t == shape && g.oneIn(2):
		return form("box(%)", g.expression(s, integer))
	case t == shape:
		return form("tag(%, %)", g.expression(s, text), g.expression(s, shape))
	case t == duo:
		return g.tupleOf(func(part typ) *node { return g.expression(s, part) })
	case t == object:
		return g.objectOperator(s)
	case t.isList():
		return g.listOperator(s, t)
	case t.isSet():
		return g.setOperator(s, t)
	case t.isArray() || t.isMap():
		return form("clone(%)", g.expression(s, t))
	case t.isRoutine():
		return g.routineValue(s, t)
	}
	return nil
}

// place makes something of the type t that can be assigned, or gives nil.
func (g *generator) place(s scope, t typ) *node {
	return g.oneOf(
		option{1, func() *node { return g.variable(s, t, true) }},
		option{1 + when(g.uses[sideEffects], 1), func() *node { return g.part(s.deeper(), t, oftenAbsent) }},
	)
}

// The odds that a key is one of those that maps start with.
const (
	oftenAbsent   = 1
	mostlyPresent = 6
)

func (g *generator) key(s scope, t typ, odds int) *node {
	switch {
	case !g.oneIn(odds + 1):
		return pick(g, g.usualKeys(t)...)
	case t == integer && g.oneIn(2):
		return form(g.number(5, 9))
	}
	return g.expression(s, t)
}

// part makes an element, an entry or a field of the type t, or gives nil.
func (g *generator) part(s scope, t typ, odds int) *node {
	if g.uses[grids] && g.oneIn(2) {
		return g.gridElement(s, t)
	}
	holds := func(c typ) bool {
		return (c.isArray() || c.isMap()) && c.element() == t || c == object && g.class.fieldOf(t) != ""
	}
	return g.withType(s, holds, func(c typ) *node {
		container := g.expression(s.atDepth(min(s.depth, when(g.oneIn(8), 1))), c)
		if c == object {
			return form("#."+g.class.fieldOf(t), container)
		}
		return g.elementOf(s, container, c, odds)
	})
}

// elementOf indexes an array or a map of the type t.
func (g *generator) elementOf(s scope, container *node, t typ, odds int) *node {
	if t.isMap() {
		return form("#[%]", container, g.key(s, t.member(), odds))
	}
	return form("#[%]", container, g.index(s))
}

func (g *generator) listElement(s scope, t typ) *node {
	return g.withType(s, listOf(t).equals, func(list typ) *node {
		return form("#[%]", g.expression(s, list), g.oneOf(option{2, fixed("1")}, option{1, func() *node { return g.index(s) }}))
	})
}

// index makes an integer that is usually from 1 to 3.
func (g *generator) index(s scope) *node {
	return g.oneOf(
		option{10, fixed(g.number(1, 3))},
		option{6, func() *node { return operation("# mod 3 + 1", g.expression(s, integer)) }},
		option{1, func() *node { return g.expression(s, integer) }},
	)
}

// small makes an integer that is small enough to count up to.
func (g *generator) small(s scope) *node {
	if g.oneIn(3) {
		return operation("# mod 4", g.expression(s, integer))
	}
	return form(g.number(2, 3))
}

// collection makes what may follow "in", with members of the type t.
func (g *generator) collection(s scope, t typ) *node {
	s = s.deeper()
	holds := func(c typ) bool { return c.isCollection() && c.member() == t }
	return g.oneOf(
		option{6, func() *node { return g.withType(s, holds, func(c typ) *node { return g.expression(s, c) }) }},
		option{3, func() *node { return g.brackets(s, listOf(t), g.between(2, 3)) }},
		option{when(t == integer, 5), func() *node { return form(g.number(0, 1)+"..#", g.small(s)) }},
		option{when(t == text, 4), func() *node { return g.expression(s, text) }},
		option{when(t == colour, 4), func() *node { return form(pick(g, g.spell(colour), "green..blue")) }},
	)
}
