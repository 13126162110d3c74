package constraint

import "github.com/leda-lang/leda/internal/rules/constraint/domain"

// An absolute is abs(operand). The operand is whatever that is, with either sign.
type absolute struct{ operand number }

func (n *absolute) operands() []node { return []node{n.operand} }

func (n *absolute) text(names Namer) text { return called("abs", n.operands(), names) }

func (n *absolute) bounds(s *solver) domain.Interval { return magnitudes(n.operand.bounds(s)) }

func (n *absolute) restrict(s *solver, d domain.Domain) bool {
	s.noteOrder(n.operand, n, 1)
	s.noteOrder(n.operand, n, -1)
	return restrictTo(s, n.operand, withEitherSign(d))
}

// magnitudes gives abs(n) for each n in i.
func magnitudes(i domain.Interval) domain.Interval {
	return i.Overlap(domain.AtLeast(domain.Int(0))).Hull(positive(i.Negated()))
}

// withEitherSign gives the integers whose magnitudes are in d.
func withEitherSign(d domain.Domain) domain.Domain {
	d = d.Between(domain.AtLeast(domain.Int(0)))
	return d.Union(d.Negated())
}
