package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A choice is "if condition then ... else ...", as a formula or as a number. "a or b" is
// "if a then true else b", and "a and b" is "if a then b else false". So b counts only where
// it would be evaluated, as in "y = 0 or x div y > 1".
//
// A choice supposes the condition true, and then false. If one of those is impossible, the
// other holds. Otherwise a hole keeps the values that either has left it.
type choice struct {
	condition       formula
	then, otherwise node
}

func (n *choice) operands() []node { return []node{n.condition, n.then, n.otherwise} }

func (n *choice) assume(s *solver, truth bool) bool {
	way := func(holds bool, branch node) func() bool {
		return func() bool {
			return !isConstant(branch, value.Bool(!truth)) && n.condition.assume(s, holds) && branch.(formula).assume(s, truth)
		}
	}
	if isConstant(n.otherwise, value.Bool(!truth)) {
		return way(true, n.then)()
	}
	return s.either(way(true, n.then), way(false, n.otherwise))
}

func (n *choice) bounds(s *solver) domain.Interval {
	either := domain.Nothing()
	way := func(holds bool, branch node) {
		s.suppose(func() bool {
			if n.condition.assume(s, holds) {
				either = either.Hull(branch.(number).bounds(s))
			}
			return true
		})
	}
	way(true, n.then)
	way(false, n.otherwise)
	return either
}

func (n *choice) restrict(s *solver, d domain.Domain) bool {
	way := func(holds bool, branch node) func() bool {
		return func() bool { return n.condition.assume(s, holds) && branch.(number).restrict(s, d) }
	}
	return s.either(way(true, n.then), way(false, n.otherwise))
}

func (n *choice) text(names Namer) text {
	switch {
	case isConstant(n.then, value.Bool(true)):
		return text{n.condition.text(names).operand(disjoining) + " or " + n.otherwise.text(names).operand(disjoining), disjoining}
	case isConstant(n.otherwise, value.Bool(false)):
		return text{n.condition.text(names).operand(conjoining) + " and " + n.then.text(names).operand(conjoining), conjoining}
	}
	return text{"if " + n.condition.text(names).words + " then " + n.then.text(names).words + " else " + n.otherwise.text(names).words, choosing}
}
