package constraint

import (
	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A node is a part of a constraint. The checker has seen to it that each is also
// a number or a formula, wherever it is used as one.
type node interface {
	operands() []node
	text(names Namer) text
}

// A number is a node of type integer.
type number interface {
	node

	// bounds is empty if the number can have no value, as after a division by zero.
	bounds(s *solver) domain.Interval

	// restrict narrows the holes, given that the number is in d. It reports false if it cannot be.
	restrict(s *solver, d domain.Domain) bool
}

// A formula is a node of type boolean. One that would divide by zero is neither true nor false.
type formula interface {
	node

	// assume narrows the holes, given that the formula has some truth. It reports false if it cannot.
	assume(s *solver, truth bool) bool
}

// A leaf is a term of any type: a hole, a complete value, or a structure with holes.
type leaf struct{ term value.Value }

func (*leaf) operands() []node { return nil }

func (n *leaf) text(names Namer) text { return termText(n.term, names) }

func (n *leaf) bounds(*solver) domain.Interval {
	term := n.term.Resolved()
	if term.IsHole() {
		return stateOf(term).domain.Interval
	}
	return domain.Point(domain.Of(term))
}

func (n *leaf) restrict(s *solver, d domain.Domain) bool { return s.narrow(n.term, d) }

// assume only waits, if the boolean is a hole.
func (n *leaf) assume(_ *solver, truth bool) bool {
	term := n.term.Resolved()
	return term.IsHole() || term.Bool() == truth
}

// termOf gives what a leaf is now, or what a waiting has come to. For any other node, it
// gives the undefined value.
func termOf(n node) value.Value {
	switch n := n.(type) {
	case *leaf:
		return n.term.Resolved()
	case *waiting:
		return n.result.Resolved()
	}
	return value.Value{}
}

// isConstant reports whether n is known to be the integer or boolean v.
func isConstant(n node, v value.Value) bool { return termOf(n) == v }

// constantOf gives the value of a number that is a filled leaf.
func constantOf(n node) (constant domain.Bound, isKnown bool) {
	term := termOf(n)
	return domain.Of(term), isInteger(term)
}

func isInteger(v value.Value) bool { return v.IsSmall() || v.Kind() == value.BigInteger }

// isSameHole reports whether two nodes are one empty hole.
func isSameHole(a, b node) bool { return termOf(a).IsHole() && termOf(a) == termOf(b) }

// inspect visits n and the nodes below it.
func inspect(n node, visit func(node)) {
	visit(n)
	for _, operand := range n.operands() {
		inspect(operand, visit)
	}
}
