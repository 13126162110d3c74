package constraint

import (
	"strings"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
)

// A within says that a number is in a domain. That is "in" with a list or a range, and also
// every comparison: "x < y" says that x - y is -1 or less.
type within struct {
	number          number
	inside, outside domain.Domain
}

// newWithin does once what each run would: it takes "2 * x + 1 in 1..9" as "x in 0..4".
func newWithin(n number, d domain.Domain) *within {
	switch n := n.(type) {
	case *absolute:
		return newWithin(n.operand, withEitherSign(d))
	case *sum:
		if divisor := n.commonFactor(); len(n.terms) == 1 {
			return newWithin(n.terms[0].number, d.Solving(n.terms[0].factor, n.constant))
		} else if divisor.Sign() != 0 && (divisor != domain.Int(1) || n.constant != domain.Int(0)) {
			return newWithin(n.termsOver(divisor), d.Solving(divisor, n.constant))
		}
	}
	return &within{n, d, d.Complement()}
}

func (n *within) operands() []node { return []node{n.number} }

func (n *within) allowed(truth bool) domain.Domain {
	if truth {
		return n.inside
	}
	return n.outside
}

func (n *within) assume(s *solver, truth bool) bool {
	allowed := n.allowed(truth)
	return !allowed.IsEmpty() && n.number.restrict(s, allowed)
}

func (n *within) text(names Namer) text {
	if total, isSum := n.number.(*sum); isSum {
		if compared, ok := total.comparedText(n.inside, names); ok {
			return compared
		}
	}
	if n.inside.IsEmpty() {
		return text{"false", simple}
	}
	switch conditions := n.inside.Conditions(n.number.text(names).operand(adding)); len(conditions) {
	case 0:
		return text{"true", simple}
	case 1:
		return text{conditions[0], comparing}
	default:
		return text{strings.Join(conditions, " and "), conjoining}
	}
}
