package generate

// modification makes a "+=", "-=" or "*=", or gives nil. Only a number is given an operand
// of any size, so that a loop cannot double a value again and again.
func (g *generator) modification(s scope) *node {
	t := pick(g, s.types...)
	target := g.place(s, t)
	switch operands := s.deeper(); {
	case target == nil:
	case (t == integer || t == float) && g.oneIn(4):
		return form("% *= %", target, g.literal(t))
	case t == integer || t == float:
		return form(pick(g, "% += %", "% -= %"), target, g.expression(operands, pick(g, t, integer)))
	case t == text:
		return form("% += (# + 'x')[..1]", target, g.expression(operands, t))
	case t.isList():
		return form("% += %", target, g.oneElement(operands, t))
	case t.isSet():
		return form(pick(g, "% += %", "% -= %", "% *= %"), target, pick(g, g.expression, g.oneElement)(operands, t))
	case t == object && g.class.hasOperators:
		return form("% += %", target, g.expression(operands, t))
	}
	return nil
}

func (g *generator) oneElement(s scope, t typ) *node { return g.brackets(s, t, 1) }

// ruleTally makes an action that adds up something of each solution, or counts them.
func (g *generator) ruleTally(s scope) *node {
	amount := g.oneOf(option{2, func() *node { return g.boundVariable(s, integer) }}, option{1, fixed("1")})
	return form(pick(g, "% += %", "% -= %"), g.variable(s.withoutVariables(), integer, true), amount)
}

// slice makes a part of a string, a list or an array of the type t, or gives nil.
func (g *generator) slice(s scope, t typ) *node {
	if t != text && !t.isList() && !t.isArray() {
		return nil
	}
	whole := g.expression(s, t)
	bound := func() *node { return g.oneOf(option{2, fixed("1")}, option{1, func() *node { return g.index(s) }}) }
	if g.oneIn(3) {
		return form("#[#..#]", whole, bound(), bound())
	}
	return form(pick(g, "#[#..]", "#[..#]"), whole, bound())
}

// guarded adds a guard to the patterns of an arm, and its variables to s.
func (g *generator) guarded(s *scope, patterns *node) *node {
	inside := s.enclosed().atDepth(2)
	guard := g.goal(&inside)
	s.variables = inside.variables
	return form("% where %", patterns, guard)
}
