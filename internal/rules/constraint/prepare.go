package constraint

// prepare goes through a tree before each narrowing, to evaluate the waiting parts that are
// ready and to renew the verdicts. It leaves out a branch that is known not to be taken, and
// reports false if a part fails. isReached says that an ordinary expression would get to n.
func (s *solver) prepare(n node, isReached bool) bool {
	switch n := n.(type) {
	case *waiting:
		if !n.advance(s, isReached) {
			return false
		}
		s.want(n.result, onNarrow)
		return true
	case *choice:
		return s.prepare(n.condition, isReached) && s.prepareBranches(n, isReached)
	case *verdict:
		return s.prepare(n.formula, isReached) && n.renew(s)
	}
	for _, operand := range n.operands() {
		if !s.prepare(operand, isReached) {
			return false
		}
	}
	return true
}

func (s *solver) prepareBranches(n *choice, isReached bool) bool {
	mayHold, mayFail := s.mayBe(n.condition, true), s.mayBe(n.condition, false)
	return (!mayHold || s.prepare(n.then, isReached && !mayFail)) &&
		(!mayFail || s.prepare(n.otherwise, isReached && !mayHold))
}
