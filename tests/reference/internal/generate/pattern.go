package generate

// pattern makes a pattern for the type t, and adds the variables that it declares to s.
func (g *generator) pattern(s *scope, t typ, depth int) *node {
	inner := func(t typ) *node { return g.pattern(s, t, depth-1) }
	nested := depth > 0
	return g.oneOf(
		option{1, fixed("_")},
		option{when(depth < 2, 4), func() *node {
			name := g.name("p")
			*s = s.with(variable{name: name, typ: t, fixed: true})
			return form(name)
		}},
		option{when(t.hasLiteral() && t.isOrdered(), 3), func() *node { return g.literal(t) }},
		option{when(t == integer, 2), fixed(pick(g, "0..1", "2..9", "-5..0"))},
		option{when(t == text, 1), fixed("'a'..'e'")},
		option{when(t == shape && nested, 5), func() *node { return form("box(%)", inner(integer)) }},
		option{when(t == shape && nested, 3), func() *node { return form("tag(%, %)", inner(text), inner(shape)) }},
		option{when(t == duo && nested, 9), func() *node { return g.tupleOf(inner) }},
		option{when(t.isList(), 1), fixed("[]")},
		option{when(t.isList() && nested, 6), func() *node { return form("[% | %]", inner(t.element()), inner(t)) }},
		option{when(t.isList() && nested, 2), func() *node { return form("[%, %]", inner(t.element()), inner(t.element())) }},
		option{when(t == object, 3), fixed("Bud")},
		option{when(t == object && nested, 4), func() *node { return form("Cell(%, _, _)", inner(integer)) }},
	)
}

func (g *generator) matchableType(s scope) typ {
	t, _ := g.someType(s, func(t typ) bool { return t == object || t.isOrdered() && !t.isSet() })
	return t
}

// match makes a test with "is", and gives the scope that it governs.
func (g *generator) match(s scope) (*node, scope) {
	t := g.matchableType(s)
	subject := g.expression(s, t)
	pattern := g.pattern(&s, t, 2)
	return operation("# is %", subject, pattern), s
}

func (g *generator) caseStatement(s scope) *node {
	t := g.matchableType(s)
	subject := g.expression(s.atDepth(2), t)
	if t == duo && g.oneIn(2) {
		subject = g.operator(s.atDepth(2), t)
	}
	arms := several(g.between(1, 3), func() *node {
		inArm := s
		pattern := g.pattern(&inArm, t, 2)
		if len(inArm.variables) == len(s.variables) && t.hasLiteral() && t != object && g.oneIn(3) {
			pattern = form("%, %", pattern, g.literal(t))
		}
		if g.oneIn(3) {
			pattern = g.guarded(&inArm, pattern)
		}
		return form("% : %;", pattern, g.body(inArm))
	})
	if !g.oneIn(8) {
		arms = append(arms, form("otherwise %", g.body(s)))
	}
	return form("case % of\n  %\nend", subject, series("\n", arms...))
}
