package constraint

import (
	"math/big"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// A product is x * y, where neither was known when it was made. Each factor lies within the
// product divided by the other, which is taken apart into its negative and positive values.
type product struct{ x, y number }

func newProduct(x, y number) number {
	if factor, isKnown := constantOf(x); isKnown {
		return newSum(term{factor, y})
	}
	if factor, isKnown := constantOf(y); isKnown {
		return newSum(term{factor, x})
	}
	return &product{x, y}
}

func (n *product) operands() []node { return []node{n.x, n.y} }

func (n *product) text(names Namer) text { return infix(n.x, "*", n.y, multiplying, names) }

func (n *product) bounds(s *solver) domain.Interval {
	x, y := n.x.bounds(s), n.y.bounds(s)
	size := int64(x.Bits()+y.Bits()) / 8
	switch isGiant := size >= value.GiantIntegerBytes; {
	case x.IsEmpty() || y.IsEmpty():
		return domain.Nothing()
	case isTooCostly(x, y, 0):
		return domain.Whole()
	case isGiant && !s.reserve(4*size):
		return domain.Nothing()
	case isSameHole(n.x, n.y):
		return magnitudes(x).Times(magnitudes(x))
	}
	return x.Times(y)
}

func (n *product) restrict(s *solver, d domain.Domain) bool {
	d = d.Between(n.bounds(s))
	switch {
	case d.IsEmpty():
		return false
	case isTooCostly(n.x.bounds(s), n.y.bounds(s), d.Bits()):
		return true
	case isSameHole(n.x, n.y):
		return n.x.restrict(s, withEitherSign(domain.From(roots(d.Overlap(domain.AtLeast(domain.Int(0)))))))
	}
	return restrictFactor(s, n.x, n.y, d) && restrictFactor(s, n.y, n.x, d)
}

// isTooCostly reports whether to narrow by two operands, and a result of some bits, would take
// arithmetic so large that no limit could stop it. That can wait until both are known.
func isTooCostly(x, y domain.Interval, resultBits int) bool {
	isGiant := int64(x.Bits()+y.Bits()+resultBits)/8 >= value.GiantIntegerBytes
	return isGiant && !x.IsEmpty() && !y.IsEmpty() && !(x.IsPoint() && y.IsPoint())
}

func restrictFactor(s *solver, factor, other number, product domain.Domain) bool {
	by, zero := other.bounds(s), domain.Int(0)
	switch {
	case by.IsEmpty():
		return false
	case by.IsPoint():
		return restrictTo(s, factor, product.Solving(by.Low, zero))
	case by.Covers(domain.Point(zero)) && product.Holds(zero):
		return factor.restrict(s, domain.From(domain.Whole()))
	}
	allowed := domain.From(cofactors(product.Interval, positive(by))).
		Union(domain.From(cofactors(product.Negated().Interval, positive(by.Negated()))))
	if !product.Holds(zero) {
		allowed = allowed.Intersect(domain.Without(zero))
	}
	return restrictTo(s, factor, allowed)
}

// restrictTo is restrict for a domain that may be empty.
func restrictTo(s *solver, n number, d domain.Domain) bool { return !d.IsEmpty() && n.restrict(s, d) }

func positive(i domain.Interval) domain.Interval { return i.Overlap(domain.AtLeast(domain.Int(1))) }

// cofactors gives the bounds of the integers whose product with one of some positive
// factors is within an interval.
func cofactors(product, factors domain.Interval) domain.Interval {
	if factors.IsEmpty() {
		return factors
	}
	return domain.Interval{
		Low:  domain.Min(product.Low.DivUp(factors.Low), product.Low.DivUp(factors.High)),
		High: domain.Max(product.High.DivDown(factors.Low), product.High.DivDown(factors.High)),
	}
}

// roots gives the integers from 0 up whose squares are in an interval of such integers.
func roots(squares domain.Interval) domain.Interval {
	if squares.IsEmpty() {
		return squares
	}
	low := root(squares.Low)
	if low.Times(low).Less(squares.Low) {
		low = low.Next()
	}
	return domain.Interval{Low: low, High: root(squares.High)}
}

func root(square domain.Bound) domain.Bound {
	if !square.IsFinite() {
		return square
	}
	return domain.Of(value.Big(new(big.Int).Sqrt(square.Value().BigInt())))
}
