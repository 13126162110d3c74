package constraint

import "github.com/leda-lang/leda/internal/value"

// A condition is supposed true and false in turn. Where it has conditions of its own, as in
// "((a or b) and c) or d", the time would double with each level. So every few levels a verdict
// stands between. To a supposition it says only what was found before the narrowing began.
type verdict struct {
	formula formula

	// These are on the trail, and undefined until they are known.
	cannotHold, cannotFail value.Value
}

// asCondition gives f, or a verdict on it if it is deep.
func asCondition(f formula) formula {
	const mostLevels = 2
	if levelsOfConditions(f) > mostLevels {
		return &verdict{formula: f}
	}
	return f
}

func levelsOfConditions(n node) (levels int) {
	switch n := n.(type) {
	case *verdict:
		return 0
	case *choice:
		return max(1+levelsOfConditions(n.condition), levelsOfConditions(n.then), levelsOfConditions(n.otherwise))
	case *equivalence:
		return 1 + max(levelsOfConditions(n.a), levelsOfConditions(n.b))
	}
	for _, operand := range n.operands() {
		levels = max(levels, levelsOfConditions(operand))
	}
	return levels
}

func (n *verdict) operands() []node { return []node{n.formula} }

func (n *verdict) text(names Namer) text { return n.formula.text(names) }

func (n *verdict) cannotBe(truth bool) *value.Value {
	if truth {
		return &n.cannotHold
	}
	return &n.cannotFail
}

func (n *verdict) assume(s *solver, truth bool) bool {
	return !n.cannotBe(truth).Defined() && (s.isSupposing || n.formula.assume(s, truth))
}

// renew reports false if the run has been stopped.
func (n *verdict) renew(s *solver) bool {
	for _, truth := range []bool{true, false} {
		if known := n.cannotBe(truth); !known.Defined() && !s.mayBe(n.formula, truth) {
			s.terms.Save(known)
			*known = value.Bool(true)
		}
	}
	return s.err == nil
}
