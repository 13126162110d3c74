package constraint

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/value"
)

// This file looks for a contradiction among linear inequalities, by the method of Fourier
// and Motzkin. It takes one unknown at a time, and adds up each inequality that bounds it from
// above with each that bounds it from below, so that it cancels. If one is left that says
// "0 <= -1", there is no solution. That can take exponential time, so it may give up.

// An inequality says that a sum of multiples of unknowns is at most a limit.
type inequality struct {
	factors map[int]domain.Bound // by the number of the unknown; none is 0
	limit   domain.Bound
}

// A system is some inequalities. Of those with the same factors, it keeps the strictest.
type system struct {
	unknowns     map[unknown]int
	inequalities map[string]inequality
	isAdded      map[*sum]bool
	isFalse      bool
}

// An unknown is an empty hole, or else a number that is not linear.
type unknown struct {
	hole   value.Value
	number number
}

// add notes that a sum is within some bounds, and so is each of its unknowns within its own.
func (sys *system) add(s *solver, n *sum, bounds domain.Interval) {
	if sys.unknowns == nil {
		sys.unknowns, sys.inequalities, sys.isAdded = map[unknown]int{}, map[string]inequality{}, map[*sum]bool{}
	}
	if sys.isAdded[n] {
		return
	}
	sys.isAdded[n] = true
	n = newSum(term{domain.Int(1), n}) // without the holes that have been filled or linked since
	factors := map[int]domain.Bound{}
	for _, t := range n.terms {
		if own := t.number.bounds(s); t.factor != domain.Int(0) && !own.IsEmpty() {
			id := sys.numberOf(t.number)
			factors = combined(factors, domain.Int(1), map[int]domain.Bound{id: t.factor}, domain.Int(1))
			sys.addBetween(map[int]domain.Bound{id: domain.Int(1)}, own)
		}
	}
	sys.addBetween(factors, bounds.Solving(domain.Int(1), n.constant))
}

func (sys *system) numberOf(n number) int {
	key := unknown{hole: termOf(n)}
	if !key.hole.IsHole() {
		key = unknown{number: n}
	}
	if _, isKnown := sys.unknowns[key]; !isKnown {
		sys.unknowns[key] = len(sys.unknowns)
	}
	return sys.unknowns[key]
}

func (sys *system) addBetween(factors map[int]domain.Bound, bounds domain.Interval) {
	if bounds.High.IsFinite() {
		sys.keep(inequality{maps.Clone(factors), bounds.High})
	}
	if bounds.Low.IsFinite() {
		sys.keep(inequality{combined(factors, domain.Int(-1), nil, domain.Int(0)), bounds.Low.Negated()})
	}
}

// keep first divides an inequality by its common factor. Its limit can then be rounded
// down, since the unknowns are integers.
func (sys *system) keep(q inequality) {
	divisor := domain.Int(0)
	for _, factor := range q.factors {
		divisor = domain.GCD(factor, divisor)
	}
	if len(q.factors) == 0 {
		sys.isFalse = sys.isFalse || q.limit.Sign() < 0
		return
	}
	var key []byte
	for _, id := range slices.Sorted(maps.Keys(q.factors)) {
		q.factors[id] = q.factors[id].DivDown(divisor)
		key = fmt.Appendf(key, "%d:%x ", id, q.factors[id].Value().BigInt())
	}
	q.limit = q.limit.DivDown(divisor)
	if old, exists := sys.inequalities[string(key)]; !exists || q.limit.Less(old.limit) {
		sys.inequalities[string(key)] = q
	}
}

// combined gives the factors of a * timesA + b * timesB.
func combined(a map[int]domain.Bound, timesA domain.Bound, b map[int]domain.Bound, timesB domain.Bound) map[int]domain.Bound {
	total := make(map[int]domain.Bound, len(a)+len(b))
	for id, factor := range a {
		total[id] = factor.Times(timesA)
	}
	for id, factor := range b {
		added := factor.Times(timesB)
		if earlier, occurs := total[id]; occurs {
			added = added.Plus(earlier)
		}
		total[id] = added
	}
	maps.DeleteFunc(total, func(_ int, factor domain.Bound) bool { return factor == domain.Int(0) })
	return total
}

// isContradictory reports whether the system is known to have no solution.
func (sys *system) isContradictory(s *solver) bool {
	most := 4*len(sys.inequalities) + 500
	for !sys.isFalse && len(sys.inequalities) > 0 && s.reserve(0) {
		id, pairs := sys.cheapest()
		if len(sys.inequalities)+pairs > most {
			break
		}
		sys.eliminate(id)
	}
	return sys.isFalse
}

// cheapest gives the unknown whose elimination makes the fewest inequalities, and how many.
// It prefers one whose factors are all 1 or -1: taking out any other forgets that it is an
// integer, and so that "x = 2 * y" and "x = 2 * z + 1" clash.
func (sys *system) cheapest() (id, pairs int) {
	type use struct{ above, below, scaled int }
	uses := make([]use, len(sys.unknowns))
	for _, q := range sys.inequalities {
		for id, factor := range q.factors {
			if factor.Sign() > 0 {
				uses[id].above++
			} else {
				uses[id].below++
			}
			if factor.Bits() > 1 {
				uses[id].scaled = 1
			}
		}
	}
	id = -1
	for i, u := range uses {
		if u.above+u.below > 0 && (id < 0 || cmp.Or(u.scaled-uses[id].scaled, u.above*u.below-pairs) < 0) {
			id, pairs = i, u.above*u.below
		}
	}
	return id, pairs
}

func (sys *system) eliminate(id int) {
	var above, below []inequality
	for key, q := range sys.inequalities {
		factor, occurs := q.factors[id]
		switch {
		case !occurs:
			continue
		case factor.Sign() > 0:
			above = append(above, q)
		default:
			below = append(below, q)
		}
		delete(sys.inequalities, key)
	}
	for _, a := range above {
		for _, b := range below {
			timesA, timesB := b.factors[id].Negated(), a.factors[id]
			sys.keep(inequality{combined(a.factors, timesA, b.factors, timesB), a.limit.Times(timesA).Plus(b.limit.Times(timesB))})
		}
	}
}
