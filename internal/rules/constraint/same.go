package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A same is "a = b" for two terms of any type. To make it true is to unify them. To make it
// false is Prolog's dif: it waits at the first hole that keeps them from being identical.
type same struct{ a, b node }

func (n *same) operands() []node { return []node{n.a, n.b} }

func (n *same) text(names Namer) text { return infix(n.a, "=", n.b, comparing, names) }

func (n *same) isReady() bool { return termOf(n.a).Defined() && termOf(n.b).Defined() }

func (n *same) assume(s *solver, truth bool) bool {
	switch a, b := termOf(n.a), termOf(n.b); {
	case !n.isReady():
		return true
	case !truth:
		return s.keepApart(a, b)
	case s.isSupposing:
		return s.supposeUnified(a, b)
	default:
		return s.terms.Unify(a, b, s.equal)
	}
}

// keepApart takes two resolved terms.
func (s *solver) keepApart(a, b value.Value) bool {
	switch {
	case a == b:
		return false
	case !isIntegerOrHole(a) || !isIntegerOrHole(b):
		x, _ := s.difference(a, b)
		return x.Defined()
	case !a.IsHole():
		return s.exclude(b, domain.Of(a))
	case !b.IsHole():
		return s.exclude(a, domain.Of(b))
	}
	return true
}

// supposeUnified takes two resolved terms. It can narrow holes, but not fill them.
func (s *solver) supposeUnified(a, b value.Value) bool {
	if isIntegerOrHole(a) && isIntegerOrHole(b) {
		return s.narrow(a, domainOf(b)) && s.narrow(b, domainOf(a))
	}
	x, y := s.difference(a, b)
	return !x.Defined() || x.IsHole() || y.IsHole()
}

// difference is terms.Difference, and has the running task wait for the holes that it gives.
func (s *solver) difference(a, b value.Value) (x, y value.Value) {
	x, y = terms.Difference(a, b, s.equal)
	for _, part := range []value.Value{x, y} {
		if part != a && part != b { // the task watches those already
			s.want(part, onFill)
		}
	}
	return x, y
}

// isIntegerOrHole holds for an empty hole of any type, whose domain then never narrows.
func isIntegerOrHole(term value.Value) bool { return isInteger(term) || term.IsHole() }
