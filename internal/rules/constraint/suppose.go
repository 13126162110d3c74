package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// To see what would follow from one side of an "or", the solver supposes it. Domains then
// narrow off the trail, and are put back afterwards. No hole is filled, and no task woken.

type supposition struct {
	isSupposing bool
	supposed    []supposed
}

// A supposed is the domain that a hole has been supposed to have.
type supposed struct {
	hole   value.Value
	domain domain.Domain
	was    *state
}

func (s *solver) supposeDomain(hole value.Value, d domain.Domain) {
	v := variableOf(hole)
	s.supposed = append(s.supposed, supposed{hole, d, v.state.To})
	v.state.To = &state{domain: d}
}

// suppose runs narrowing and takes it back. It gives the domains that have narrowed, and
// reports whether that has succeeded.
func (s *solver) suppose(narrowing func() bool) (narrowed []supposed, isPossible bool) {
	outer := s.supposition
	s.supposition = supposition{isSupposing: true}
	isPossible = narrowing()
	narrowed, s.supposition = s.supposed, outer
	for i := len(narrowed) - 1; i >= 0; i-- {
		variableOf(narrowed[i].hole).state.To = narrowed[i].was
	}
	return narrowed, isPossible
}

// mayBe reports whether f can have some truth, as far as narrowing tells.
func (s *solver) mayBe(f formula, truth bool) bool {
	_, isPossible := s.suppose(func() bool { return f.assume(s, truth) })
	return isPossible
}

// either narrows by what two ways of narrowing agree on, of which one must be right.
func (s *solver) either(first, second func() bool) bool {
	if !s.reserve(0) {
		return false
	}
	narrowed, isPossible := s.suppose(first)
	if !isPossible {
		return second()
	}
	_, isPossible = s.suppose(func() bool {
		succeeds := second()
		for i, n := range narrowed {
			narrowed[i].domain = n.domain.Union(domainOf(n.hole))
		}
		return succeeds
	})
	if !isPossible {
		return first()
	}
	for _, n := range narrowed {
		if !s.narrow(n.hole, n.domain) {
			return false
		}
	}
	return true
}
