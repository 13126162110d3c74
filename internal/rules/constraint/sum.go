package constraint

import (
	"slices"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A sum is a constant plus multiples of numbers. Adding, subtracting and multiplying by a
// constant all make one.
//
// Each term lies between what the sum must be and what the other terms can be. Where just
// one term is not known yet, it gets the gaps of the sum's domain as well.
type sum struct {
	terms    []term // no two of them one hole, when the sum is made
	constant domain.Bound
}

// A term is factor * number. The factor may be 0 only where the number may have no value.
type term struct {
	factor domain.Bound
	number number
}

// newSum multiplies out the terms that are sums, and gathers those of one hole.
func newSum(terms ...term) *sum {
	total := &sum{terms: make([]term, 0, len(terms)), constant: domain.Int(0)}
	for _, t := range terms {
		total.add(t)
	}
	total.gather()
	return total
}

func minus(a, b number) *sum { return newSum(term{domain.Int(1), a}, term{domain.Int(-1), b}) }

func (n *sum) add(t term) {
	if constant, isKnown := constantOf(t.number); isKnown {
		n.constant = n.constant.Plus(t.factor.Times(constant))
		return
	}
	inner, isSum := t.number.(*sum)
	if !isSum {
		n.terms = append(n.terms, t)
		return
	}
	n.constant = n.constant.Plus(t.factor.Times(inner.constant))
	for _, part := range inner.terms {
		n.add(term{t.factor.Times(part.factor), part.number})
	}
}

func (n *sum) gather() {
	first := map[value.Value]int{} // the position of each hole's first term
	for i, t := range n.terms {
		hole := termOf(t.number)
		if earlier, isMet := first[hole]; isMet {
			n.terms[earlier].factor, n.terms[i].factor = n.terms[earlier].factor.Plus(t.factor), domain.Int(0)
		} else if hole.IsHole() {
			first[hole] = i
		}
	}
	kept := n.terms[:0]
	for _, t := range n.terms {
		if t.factor != domain.Int(0) || !termOf(t.number).IsHole() {
			kept = append(kept, t)
		}
	}
	n.terms = kept
}

// commonFactor gives the greatest divisor of all the factors, or 0.
func (n *sum) commonFactor() domain.Bound {
	divisor := domain.Int(0)
	for _, t := range n.terms {
		divisor = domain.GCD(t.factor, divisor)
	}
	return divisor
}

// termsOver gives the sum of the terms alone, with each factor divided.
func (n *sum) termsOver(divisor domain.Bound) *sum {
	divided := &sum{constant: domain.Int(0)}
	for _, t := range n.terms {
		divided.terms = append(divided.terms, term{t.factor.DivDown(divisor), t.number})
	}
	return divided
}

// isLinear reports whether n is a sum of leaves.
func isLinear(n number) bool {
	total, isSum := n.(*sum)
	for i := 0; isSum && i < len(total.terms); i++ {
		_, isSum = total.terms[i].number.(*leaf)
	}
	return isSum
}

func (n *sum) operands() []node {
	operands := make([]node, len(n.terms))
	for i, t := range n.terms {
		operands[i] = t.number
	}
	return operands
}

// An end adds up the lower bounds of some terms, or the upper ones. It counts the infinite
// ones apart, so that any one term can be taken out again.
type end struct {
	finite   domain.Bound
	infinite int
	sign     int // of its infinities
}

func (e *end) add(b domain.Bound) {
	if b.IsFinite() {
		e.finite = e.finite.Plus(b)
	} else {
		e.infinite++
	}
}

func (e end) total() domain.Bound { return e.without(domain.Int(0)) }

func (e end) without(b domain.Bound) domain.Bound {
	switch {
	case e.infinite == 0:
		return e.finite.Minus(b)
	case e.infinite == 1 && !b.IsFinite():
		return e.finite
	}
	return domain.Infinity(e.sign)
}

// measure appends the bounds of each term to spans, and adds them up. It gives nil if a
// term has no value.
func (n *sum) measure(s *solver, spans []domain.Interval) (_ []domain.Interval, low, high end) {
	spans = slices.Grow(spans, len(n.terms))
	low, high = end{n.constant, 0, -1}, end{n.constant, 0, 1}
	for _, t := range n.terms {
		span := t.number.bounds(s)
		if span.IsEmpty() {
			return nil, low, high
		}
		span = span.Scaled(t.factor)
		low.add(span.Low)
		high.add(span.High)
		spans = append(spans, span)
	}
	return spans, low, high
}

// fewTerms is how many spans fit on Go's stack.
const fewTerms = 8

func (n *sum) bounds(s *solver) domain.Interval {
	spans, low, high := n.measure(s, make([]domain.Interval, 0, fewTerms))
	if spans == nil {
		return domain.Nothing()
	}
	return domain.Interval{Low: low.total(), High: high.total()}
}

func (n *sum) restrict(s *solver, d domain.Domain) bool {
	spans, low, high := n.measure(s, make([]domain.Interval, 0, fewTerms))
	d = d.Between(domain.Interval{Low: low.total(), High: high.total()})
	if spans == nil || d.IsEmpty() {
		return false
	}
	s.noteLinear(n, d.Interval)
	slack := domain.Int(0) // a hole that spans no more than this has nothing to lose
	if len(d.Gaps()) == 0 && low.infinite+high.infinite == 0 {
		slack = domain.Min(d.High.Minus(low.finite), high.finite.Minus(d.Low))
	}
	for i, t := range n.terms {
		if _, isLeaf := t.number.(*leaf); isLeaf && !slack.Less(spans[i].High.Minus(spans[i].Low)) {
			continue
		}
		others := domain.Interval{Low: low.without(spans[i].Low), High: high.without(spans[i].High)}
		if allowed := t.allowed(d, others); allowed.IsEmpty() || !t.number.restrict(s, allowed) {
			return false
		}
	}
	return true
}

// allowed gives what the number of t can be, if t and the others are to add up to a member of d.
func (t term) allowed(d domain.Domain, others domain.Interval) domain.Domain {
	if others.IsPoint() {
		return d.Solving(t.factor, others.Low)
	}
	rest := domain.Interval{Low: d.Low.Minus(others.High), High: d.High.Minus(others.Low)}
	return domain.From(rest.Solving(t.factor, domain.Int(0)))
}
