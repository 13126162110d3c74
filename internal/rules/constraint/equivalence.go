package constraint

// An equivalence is "a = b" for two formulas: either a holds and so does b, or neither does.
type equivalence struct{ a, b formula }

func (n *equivalence) operands() []node { return []node{n.a, n.b} }

func (n *equivalence) text(names Namer) text { return n.joinedBy("=", names) }

func (n *equivalence) joinedBy(operator string, names Namer) text {
	return text{n.a.text(names).operand(adding) + " " + operator + " " + n.b.text(names).operand(adding), comparing}
}

func (n *equivalence) assume(s *solver, truth bool) bool {
	way := func(holds bool) func() bool {
		return func() bool { return n.a.assume(s, holds) && n.b.assume(s, holds == truth) }
	}
	return s.either(way(true), way(false))
}
