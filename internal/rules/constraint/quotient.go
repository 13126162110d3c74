package constraint

import "github.com/leda-lang/leda/internal/rules/constraint/domain"

// A quotient is x div y. For a positive y, it is the q with q * y <= x < (q + 1) * y. The
// negative values of y are taken apart, since x div y is also -x div -y.
type quotient struct{ x, y number }

func (n *quotient) operands() []node { return []node{n.x, n.y} }

func (n *quotient) text(names Namer) text { return infix(n.x, "div", n.y, multiplying, names) }

func (n *quotient) bounds(s *solver) domain.Interval {
	x, y := n.x.bounds(s), n.y.bounds(s)
	if isTooCostly(x, y, 0) {
		return domain.Whole()
	}
	return quotients(x, positive(y)).Hull(quotients(x.Negated(), positive(y.Negated())))
}

// quotients gives the bounds of x div y, for positive divisors.
func quotients(x, y domain.Interval) domain.Interval {
	if x.IsEmpty() || y.IsEmpty() {
		return domain.Nothing()
	}
	return domain.Interval{
		Low:  domain.Min(x.Low.DivDown(y.Low), x.Low.DivDown(y.High)),
		High: domain.Max(x.High.DivDown(y.Low), x.High.DivDown(y.High)),
	}
}

func (n *quotient) restrict(s *solver, d domain.Domain) bool {
	x, y := n.x.bounds(s), n.y.bounds(s)
	if isTooCostly(x, y, d.Bits()) {
		return true
	}
	aboveX, aboveY := dividing(d, x, positive(y))
	belowX, belowY := dividing(d, x.Negated(), positive(y.Negated()))
	return restrictTo(s, n.x, aboveX.Union(belowX.Negated())) && restrictTo(s, n.y, aboveY.Union(belowY.Negated()))
}

// dividing gives what is left of x and of a positive y, if x div y is in d.
func dividing(d domain.Domain, x, y domain.Interval) (dividends, divisors domain.Domain) {
	none := domain.From(domain.Nothing())
	q := d.Between(quotients(x, y))
	if q.IsEmpty() {
		return none, none
	}
	if q.Low.IsFinite() {
		y = y.Overlap(domain.AtMost(x.High).Solving(q.Low, domain.Int(0)))
	}
	if q.High.IsFinite() {
		y = y.Overlap(domain.AtLeast(x.Low.Next()).Solving(q.High.Next(), domain.Int(0)))
	}
	if y.IsEmpty() {
		return none, none
	}
	x = domain.Interval{Low: y.Scaled(q.Low).Low, High: y.Scaled(q.High.Next()).High.Previous()}
	return domain.From(x), domain.From(y)
}
