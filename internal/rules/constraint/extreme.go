package constraint

import "github.com/leda-lang/leda/internal/rules/constraint/domain"

// An extreme is max(...) or min(...). No operand is above the greatest, and if only one can
// reach it, that one is the greatest. For min, all is seen negated.
type extreme struct {
	numbers []number
	sign    int64 // 1 for max, and -1 for min
}

func (n *extreme) operands() []node {
	operands := make([]node, len(n.numbers))
	for i, operand := range n.numbers {
		operands[i] = operand
	}
	return operands
}

func (n *extreme) text(names Namer) text {
	if n.sign < 0 {
		return called("min", n.operands(), names)
	}
	return called("max", n.operands(), names)
}

// upright turns an interval as max would see it, and back again.
func (n *extreme) upright(i domain.Interval) domain.Interval {
	if n.sign < 0 {
		return i.Negated()
	}
	return i
}

func (n *extreme) bounds(s *solver) domain.Interval {
	greatest := domain.Point(domain.Infinity(-1))
	for _, operand := range n.numbers {
		span := n.upright(operand.bounds(s))
		if span.IsEmpty() {
			return span
		}
		greatest = domain.Interval{Low: domain.Max(greatest.Low, span.Low), High: domain.Max(greatest.High, span.High)}
	}
	return n.upright(greatest)
}

func (n *extreme) restrict(s *solver, d domain.Domain) bool {
	d = d.Between(n.bounds(s))
	if d.IsEmpty() {
		return false
	}
	notBeyond := domain.From(n.upright(domain.AtMost(n.upright(d.Interval).High)))
	var reaching []number
	for _, operand := range n.numbers {
		n.noteOrder(s, operand)
		if !operand.restrict(s, notBeyond) {
			return false
		}
		if d.Meets(operand.bounds(s)) {
			reaching = append(reaching, operand)
		}
	}
	return len(reaching) > 1 || len(reaching) == 1 && reaching[0].restrict(s, d)
}

func (n *extreme) noteOrder(s *solver, operand number) {
	if n.sign < 0 {
		s.noteOrder(n, operand, 1)
	} else {
		s.noteOrder(operand, n, 1)
	}
}
