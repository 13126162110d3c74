package generate

// conditional makes one that has the type t.
func (g *generator) conditional(s scope, t typ) *node {
	test, governed := g.guard(s.enclosed())
	return form("(if % then % else %)", test, g.expression(governed, t), g.expression(s, t))
}

// conditionalGoal makes a conditional whose branches both bind wanted, unless that is nil.
func (g *generator) conditionalGoal(s scope, wanted *variable) *node {
	solved := s.deeper()
	solved.mayCut, solved.anyOrder = false, false
	test := conjunction(g.goal(&solved))
	if g.oneIn(2) {
		test.add(g.goal(&solved))
	}
	governed := s
	governed.variables = solved.variables
	return form("(if % then % else #)", test, g.branch(governed, wanted), g.branch(s, wanted))
}

// onceGoal makes a "once" that binds wanted, unless that is nil.
func (g *generator) onceGoal(s scope, wanted *variable) *node {
	s.mayCut, s.anyOrder = false, false
	return form("(once #)", g.branch(s, wanted))
}
