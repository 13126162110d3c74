package constraint

// A negation is "not operand".
type negation struct{ operand formula }

func (n *negation) operands() []node { return []node{n.operand} }

func (n *negation) assume(s *solver, truth bool) bool { return n.operand.assume(s, !truth) }

func (n *negation) text(names Namer) text { return denial(n.operand, names) }

// denial gives the text of "not f".
func denial(f formula, names Namer) text {
	switch f := f.(type) {
	case *within:
		return (&within{f.number, f.outside, f.inside}).text(names)
	case *equivalence:
		return f.joinedBy("<>", names)
	case *same:
		return infix(f.a, "<>", f.b, comparing, names)
	}
	return text{"not " + f.text(names).operand(comparing), denying}
}
