package generate

// Where an operator could double the size of a value, one of its operands is a literal.
// Otherwise a loop would soon make a value too large to print.

func (g *generator) integerOperator(s scope) *node {
	e := func() *node { return g.expression(s, integer) }
	from := func(t typ, patterns ...string) func() *node {
		return func() *node {
			return g.withType(s, t.equals, func(typ) *node { return form(pick(g, patterns...), g.expression(s, t)) })
		}
	}
	sized := func(t typ) bool { return t.isCollection() || t == text }
	return g.oneOf(
		option{10, func() *node {
			left, right := g.operands(s, integer)
			return operation(pick(g, "# + #", "# + #", "# - #"), left, right)
		}},
		option{3, func() *node { return operation("# * #", e(), g.literal(integer)) }},
		option{1, func() *node { return operation("# * # mod 1000003", e(), e()) }},
		option{2, func() *node { return operation(pick(g, "# div ", "# mod ")+pick(g, "2", "3", "4", "-2"), e()) }},
		option{1, func() *node { return operation(pick(g, "# div #", "# mod #"), e(), e()) }},
		option{2, func() *node {
			return form(pick(g, "abs(%)", "succ(%)", "pred(%)", "-(%)", "round(%)", "trunc(%)"), e())
		}},
		option{3, from(float, "round(%)", "trunc(%)")},
		option{2, from(colour, "ord(%)")},
		option{1, from(shape, "#.size")},
		option{1, from(text, "ord((# + 'z')[1])")},
		option{3, func() *node {
			return g.withType(s, sized, func(t typ) *node { return form("length(%)", g.expression(s, t)) })
		}},
		option{1, func() *node {
			return g.withType(s, typ.isArray, func(t typ) *node { return form(pick(g, "low(%)", "high(%)"), g.expression(s, t)) })
		}},
		option{when(g.uses[tables], 2), func() *node { return form("length(" + g.table(s).name + ")") }},
	)
}

func (g *generator) realOperator(s scope) *node {
	number := func() *node { return g.expression(s, pick(g, float, float, integer)) }
	return g.oneOf(
		option{4, func() *node { return operation(pick(g, "# + #", "# - #", "# * #"), g.expression(s, float), number()) }},
		option{2, func() *node { return operation(pick(g, "# + #", "# - #", "# * #"), number(), g.expression(s, float)) }},
		option{2, func() *node { return operation("# / "+pick(g, "3", "7", "-2", "0.5"), number()) }},
		option{1, func() *node { return operation("# / #", number(), number()) }},
		option{2, func() *node { return operation("# / #", g.expression(s, integer), g.literal(integer)) }},
		option{2, func() *node { return form(pick(g, "-(%)", "abs(%)", "sqrt(abs(%))"), g.expression(s, float)) }},
	)
}

func (g *generator) stringOperator(s scope) *node {
	e := func() *node { return g.expression(s, text) }
	return g.oneOf(
		option{4, func() *node { return operation("# + #", e(), g.literal(text)) }},
		option{2, func() *node { return operation("# + #", g.literal(text), e()) }},
		option{2, func() *node { return operation("# + (# + 'ñx')[1..2]", e(), e()) }},
		option{3, func() *node { return g.formattedString(s) }},
		option{2, func() *node { return form("str(%)", g.expression(s, pick(g, integer, float, boolean))) }},
		option{2, func() *node { return form("(# + 'xñz')[%]", e(), g.index(s)) }},
		option{2, func() *node { return form("(# + 'xñz')["+g.number(1, 2)+"..#]", e(), g.index(s)) }},
		option{1, func() *node { return form(pick(g, "#[%]", "#[1..#]", "#[#..2]"), e(), g.index(s)) }},
		option{1, func() *node {
			return form("chr("+pick(g, "97", "233", "26085")+" + # mod 5)", g.expression(s, integer))
		}},
	)
}

func (g *generator) listOperator(s scope, t typ) *node {
	element := t.element()
	return g.oneOf(
		option{3, func() *node { return g.brackets(s, t, g.between(1, 3)) }},
		option{3, func() *node { return form("[% | %]", g.expression(s, element), g.expression(s, t)) }},
		option{2, func() *node { return operation("# + #", g.expression(s, t), g.brackets(s, t, 1)) }},
		option{1, func() *node { return operation("# + #", g.brackets(s, t, 2), g.expression(s, t)) }},
		option{when(element == integer, 1), func() *node { return form("[1..# | %]", g.small(s), g.expression(s, t)) }},
		option{when(g.uses[generators], 4), func() *node { return form("all(%)", g.expression(s.atDepth(2), element)) }},
		option{3, func() *node { return g.comprehension(s, element) }},
	)
}

func (g *generator) setOperator(s scope, t typ) *node {
	right := g.brackets(s, t, g.between(1, 2))
	if g.oneIn(3) {
		right = g.expression(s, t)
	}
	return operation(pick(g, "# + #", "# + #", "# - #", "# * #"), g.expression(s, t), right)
}

// test makes a boolean expression that is more than a variable.
func (g *generator) test(s scope) *node {
	s.mayCut, s.anyOrder = false, false
	nested := s.depth > 0 && g.room > 0
	operand := func() *node { return g.condition(s.deeper()) }
	return g.oneOf(
		option{10, func() *node { return g.comparison(s) }},
		option{when(nested, 3), func() *node { return operation(pick(g, "# and #", "# or #"), operand(), operand()) }},
		option{when(nested, 1), func() *node { return operation("not #", operand()) }},
		option{2, func() *node { return g.withType(s, text.equals, func(typ) *node { return g.characterTest(s) }) }},
		option{1, func() *node {
			return g.withType(s, float.equals, func(typ) *node { return g.rangeTest(s) })
		}},
		option{1, func() *node {
			return g.withType(s, typ.isList, func(t typ) *node { return operation(pick(g, "# = []", "[] <> #"), g.expression(s, t)) })
		}},
		option{1, func() *node { return form("odd(%)", g.expression(s, integer)) }},
		option{2, func() *node {
			t := g.printableType(s)
			return operation(pick(g, "# in #", "# in #", "# not in #"), g.expression(s, t), g.collection(s, t))
		}},
		option{1 + when(g.uses[undefinedValues], 2), func() *node {
			return operation(pick(g, "defined(%)", "# = nil", "# <> nil", "nil = #"), g.expression(s, pick(g, s.types...)))
		}},
		option{1, func() *node {
			match, _ := g.match(s)
			return match
		}},
		option{when(nested, 1+when(g.uses[relations], 2)), func() *node {
			query, _ := g.query(s)
			return form("(%)", query)
		}},
		option{when(g.uses[tables], 2), func() *node { return g.rowTest(s) }},
	)
}

// rangeTest leaves out rule variables, because the checker takes a range of reals only
// after something whose type it knows already. It may give nil.
func (g *generator) rangeTest(s scope) *node {
	place := g.place(s, float)
	if place == nil {
		return nil
	}
	return operation("% + 0.0 in 0.0..1.5", place)
}

func (g *generator) characterTest(s scope) *node {
	at := g.oneOf(option{2, fixed("1")}, option{1, func() *node { return g.leaf(s, integer) }})
	test := pick(g, "= 'a'", "<> 'é'", "= '日'", "in 'a'..'z'")
	subject := g.leaf(s, text)
	if isRuleVariable(variable{name: subject.pattern}) {
		test = "= 'a'" // for the reason that rangeTest gives
	}
	return operation("#[%] "+test, subject, at)
}

// condition makes a boolean expression, which is seldom a constant.
func (g *generator) condition(s scope) *node {
	if g.oneIn(6) {
		return g.expression(s, boolean)
	}
	test := g.test(s.atDepth(min(s.depth, 2))).as(string(boolean))
	test.simplest = form(pick(g, "true", "false"))
	return test
}

// mixedComparison compares an integer with a real, which is often the nearest one to it.
func (g *generator) mixedComparison(s scope) *node {
	whole := g.leaf(s, integer)
	near := operation("# + 0.0", whole)
	if g.oneIn(2) {
		near = g.expression(s, float)
	}
	// In a goal, "=" could bind an integer variable to a real, which the checker forbids.
	operator := pick(g, "==", "<>", "<", "<=", ">", ">=")
	if g.oneIn(2) {
		return operation("# "+operator+" #", near, whole)
	}
	return operation("# "+operator+" #", whole, near)
}

func (g *generator) comparison(s scope) *node {
	t := g.printableType(s)
	if (t == float || t == integer && g.uses[extremeNumbers]) && g.oneIn(3) {
		return g.mixedComparison(s)
	}
	operator := pick(g, "=", "=", "=", "==", "<>", "<>", "<", "<=", ">", ">=")
	if !t.isOrdered() && !(t == object && g.class.hasOperators) {
		operator = pick(g, "=", "<>", "==")
	}
	left, right := g.operands(s, t)
	return operation("# "+operator+" #", left, right)
}
