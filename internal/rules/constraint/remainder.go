package constraint

import "github.com/leda-lang/leda/internal/rules/constraint/domain"

// A remainder is x mod y. For a positive y it is below y, and once y is known, each bound of x
// moves in to the nearest value with a remainder that is allowed. The negative values of y
// are taken apart, since x mod y is also -(-x mod -y).
type remainder struct{ x, y number }

func (n *remainder) operands() []node { return []node{n.x, n.y} }

func (n *remainder) text(names Namer) text { return infix(n.x, "mod", n.y, multiplying, names) }

func (n *remainder) bounds(s *solver) domain.Interval {
	x, y := n.x.bounds(s), n.y.bounds(s)
	if isTooCostly(x, y, 0) {
		return domain.Whole()
	}
	return remainders(x, positive(y)).Hull(remainders(x.Negated(), positive(y.Negated())).Negated())
}

// remainders gives the bounds of x mod y, for positive divisors.
func remainders(x, y domain.Interval) domain.Interval {
	q := quotients(x, y)
	if q.IsEmpty() {
		return q
	}
	below := domain.Interval{Low: domain.Int(0), High: y.High.Previous()}
	taken := q.Times(y)
	return below.Overlap(domain.Interval{Low: x.Low.Minus(taken.High), High: x.High.Minus(taken.Low)})
}

func (n *remainder) restrict(s *solver, d domain.Domain) bool {
	x, y := n.x.bounds(s), n.y.bounds(s)
	if isTooCostly(x, y, d.Bits()) {
		return true
	}
	aboveX, aboveY := leaving(d, x, positive(y))
	belowX, belowY := leaving(d.Negated(), x.Negated(), positive(y.Negated()))
	return restrictTo(s, n.x, aboveX.Union(belowX.Negated())) && restrictTo(s, n.y, aboveY.Union(belowY.Negated()))
}

// leaving gives what is left of x and of a positive y, if x mod y is in d.
func leaving(d domain.Domain, x, y domain.Interval) (dividends, divisors domain.Domain) {
	r := d.Between(remainders(x, y))
	if r.IsEmpty() {
		return r, r
	}
	y = y.Overlap(domain.AtLeast(r.Low.Next()))
	if x.Low.Sign() >= 0 && r.High.Less(x.Low) { // so y is taken from x at least once
		y = y.Overlap(domain.AtMost(x.High.Minus(r.Low)))
	}
	if y.IsPoint() {
		r = r.Between(domain.AtMost(y.Low.Previous()))
		mirrored := r.Solving(domain.Int(-1), y.Low.Previous()) // the remainders of -1 - x
		x.Low = firstLeaving(r, x.Low, y.Low)
		x.High = firstLeaving(mirrored, x.High.Negated().Previous(), y.Low).Negated().Previous()
	}
	if x.IsEmpty() || y.IsEmpty() {
		return domain.From(domain.Nothing()), domain.From(domain.Nothing())
	}
	return domain.From(x), domain.From(y)
}

// firstLeaving gives the first integer from x upwards whose remainder is in r, which is not empty.
func firstLeaving(r domain.Domain, x, divisor domain.Bound) domain.Bound {
	if !x.IsFinite() {
		return x
	}
	rest := x.Mod(divisor)
	if later := r.Between(domain.AtLeast(rest)); !later.IsEmpty() {
		return x.Minus(rest).Plus(later.Low)
	}
	return x.Minus(rest).Plus(divisor).Plus(r.Low)
}
