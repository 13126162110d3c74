package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// isSure reports whether f has some truth however its holes are filled. It takes only a
// quick look, and may say no where more thought would say yes.
func (s *solver) isSure(f node, truth bool) bool {
	switch f := f.(type) {
	case *leaf, *waiting:
		return isConstant(f, value.Bool(truth))
	case *negation:
		return s.isSure(f.operand, !truth)
	case *within:
		return s.isSurelyIn(f.number, f.allowed(truth))
	case *same:
		return truth && f.isReady() && termOf(f.a) == termOf(f.b) || !truth && areApart(termOf(f.a), termOf(f.b))
	case *choice:
		return s.isSure(f.condition, true) && s.isSure(f.then, truth) || s.isSure(f.condition, false) && s.isSure(f.otherwise, truth)
	case *equivalence:
		return s.isSure(f.a, true) && s.isSure(f.b, truth) || s.isSure(f.a, false) && s.isSure(f.b, !truth)
	}
	return false
}

// isSurelyIn says no for a number that is not linear, since that may divide by zero.
func (s *solver) isSurelyIn(n number, d domain.Domain) bool {
	if term := termOf(n); term.Defined() {
		return domainOf(term).Within(d)
	}
	return isLinear(n) && domain.From(n.bounds(s)).Within(d)
}

// areApart reports whether one resolved term is an integer that the other cannot be.
func areApart(a, b value.Value) bool {
	if !isInteger(a) {
		a, b = b, a
	}
	return isInteger(a) && b.Defined() && !domainOf(b).Holds(domain.Of(a))
}
