package terms

import "github.com/leda-lang/leda/internal/value"

// An Equality compares two ordinary values. Nil stands for value.Equal.
type Equality func(a, b value.Value) bool

// Unify makes two terms identical by filling holes, and reports whether it could. If
// not, it may have filled some, which the failure that follows will empty.
func (s *Store) Unify(a, b value.Value, equal Equality) bool {
	switch {
	case equal != nil:
	case a.IsHole() && !b.IsLogic() && !a.Filling().Defined():
		s.Fill(a, b)
		return true
	default:
		s.patience = fewStructures
		if unifies := s.unifySmall(a, b); s.patience >= 0 {
			return unifies
		}
	}
	return s.unifyLarge(a, b, equal)
}

func (s *Store) unifyLarge(a, b value.Value, equal Equality) bool {
	p := pairing{store: s, equal: equal}
	return p.agree(a, b, 0) && p.finish()
}

// Identical reports whether two terms are the same as they stand, hole for hole.
func Identical(a, b value.Value, equal Equality) bool {
	a, b = a.Resolved(), b.Resolved()
	if equal == nil && !a.IsLogic() && !b.IsLogic() {
		return value.Equal(a, b)
	}
	p := pairing{equal: equal}
	return p.agree(a, b, 0) && p.finish()
}

// link takes two different terms, of which one or both are empty holes.
func (s *Store) link(a, b value.Value) bool {
	if !a.IsHole() {
		a, b = b, a
	}
	switch {
	case b.IsHole():
		s.linkHoles(a, b)
	case s.Admits(a, b):
		s.Fill(a, b)
	default:
		return false
	}
	return true
}

// linkHoles fills the hole of higher rank, which needs no search.
func (s *Store) linkHoles(a, b value.Value) {
	if b.Rank() > a.Rank() {
		a, b = b, a
	}
	if a != b {
		s.Fill(a, b)
	}
}

// A pairing goes through two terms in step.
type pairing struct {
	store *Store // nil if no hole may be filled
	equal Equality

	renaming *renaming // may be nil
	obstacle pair      // where an empty hole has kept the terms from being identical

	later   []pair // too deep for Go's stack
	entered int
	seen    map[pair]bool
}

type pair struct{ a, b value.Value }

// deepestCall is how far a walk may go on Go's stack.
const deepestCall = 200

// cheaperToRepeat is how many structures a walk enters before it starts to remember them.
const cheaperToRepeat = 1 << 18

// finish goes through what has been left for later.
func (p *pairing) finish() bool {
	for len(p.later) > 0 {
		next := p.later[len(p.later)-1]
		p.later = p.later[:len(p.later)-1]
		if !p.agree(next.a, next.b, 0) {
			return false
		}
	}
	return true
}

// agree takes the last part of a structure in a loop, and so needs no depth for a list.
func (p *pairing) agree(a, b value.Value, depth int) bool {
	for isFirst := true; ; isFirst = false {
		a, b = a.Resolved(), b.Resolved()
		switch {
		case !a.IsLogic() && !b.IsLogic():
			return p.areEqual(a, b)
		case a == b:
			return true
		case (a.IsHole() || b.IsHole()) && p.store != nil:
			return p.store.link(a, b)
		case (a.IsHole() || b.IsHole()) && p.renaming != nil:
			return p.renaming.admits(a, b)
		case a.IsHole() || b.IsHole():
			p.obstacle = pair{a, b}
			return false
		}
		c := constructorOf(a, b)
		if a.Bits() != b.Bits() && (!MadeBy(a, c) || !MadeBy(b, c)) {
			return false
		}
		p.entered++
		if isFirst && (depth > deepestCall || p.entered >= cheaperToRepeat) && p.putsOff(a, b, depth) {
			return true
		}
		var aCell, bCell [2]value.Value
		as, bs := partsOf(a, c, &aCell), partsOf(b, c, &bCell)
		last := len(as) - 1
		for i := range last {
			if !p.agree(as[i], bs[i], depth+1) {
				return false
			}
		}
		a, b = as[last], bs[last]
	}
}

// partsOf gives the parts of a structure that c has made. Those of an ordinary list are
// copied to cell.
func partsOf(v value.Value, c *value.Constructor, cell *[2]value.Value) []value.Value {
	if v.Bits() != uint64(value.List) {
		return v.Fields(len(c.Fields))
	}
	cell[0], cell[1] = v.Cell().Head, value.ListAt(v.Cell().Tail)
	return cell[:]
}

func (p *pairing) areEqual(a, b value.Value) bool {
	if p.equal != nil {
		return p.equal(a, b)
	}
	return value.Equal(a, b)
}

// constructorOf gives the constructor of whichever of two structures is Open.
func constructorOf(a, b value.Value) *value.Constructor {
	if a.IsLogic() {
		return a.Constructor()
	}
	return b.Constructor()
}

// putsOff reports whether two structures need not be gone through now: they are
// left for later, or have been met before.
func (p *pairing) putsOff(a, b value.Value, depth int) bool {
	if depth > deepestCall {
		p.later = append(p.later, pair{a, b})
		return true
	}
	if p.seen == nil {
		p.seen = map[pair]bool{}
	}
	wasSeen := p.seen[pair{a, b}]
	p.seen[pair{a, b}] = true
	return wasSeen
}
