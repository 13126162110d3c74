package terms

import "github.com/leda-lang/leda/internal/value"

// An Equality compares two ordinary values.
type Equality func(a, b value.Value) bool

// Unify makes two terms identical by filling holes, and reports whether it could. If
// not, it may have filled some, which the failure that follows will empty.
func (s *Store) Unify(a, b value.Value, equal Equality) bool {
	a, b = a.Resolved(), b.Resolved()
	if a.IsHole() || b.IsHole() {
		return a == b || s.link(a, b)
	}
	if !a.IsLogic() && !b.IsLogic() {
		return equal(a, b)
	}
	return (&pairing{store: s, equal: equal}).whole(a, b)
}

// Identical reports whether two terms are the same as they stand, hole for hole.
func Identical(a, b value.Value, equal Equality) bool { return (&pairing{equal: equal}).whole(a, b) }

// link takes two different terms, of which one or both are empty holes. Of two holes it
// fills the one of higher rank, which needs no search.
func (s *Store) link(a, b value.Value) bool {
	if !a.IsHole() || b.IsHole() && b.Rank() > a.Rank() {
		a, b = b, a
	}
	if !b.IsHole() && !s.Admits(a, b) {
		return false
	}
	s.Fill(a, b)
	return true
}

// A pairing goes through two terms in step.
type pairing struct {
	store *Store // nil if no hole may be filled
	equal Equality

	later   []pair // too deep for Go's stack
	entered int
	seen    map[pair]bool
}

type pair struct{ a, b value.Value }

// deepestCall is how far a walk may go on Go's stack.
const deepestCall = 200

// cheaperToRepeat is how many structures a walk enters before it starts to remember them.
const cheaperToRepeat = 1 << 18

func (p *pairing) whole(a, b value.Value) bool {
	agree := p.agree(a, b, 0)
	for agree && len(p.later) > 0 {
		next := p.later[len(p.later)-1]
		p.later = p.later[:len(p.later)-1]
		agree = p.agree(next.a, next.b, 0)
	}
	return agree
}

// agree takes the last part of a structure in a loop, and so needs no depth for a list.
func (p *pairing) agree(a, b value.Value, depth int) bool {
	for isFirst := true; ; isFirst = false {
		a, b = a.Resolved(), b.Resolved()
		switch {
		case a.IsHole() || b.IsHole():
			return a == b || p.store != nil && p.store.link(a, b)
		case !a.IsLogic() && !b.IsLogic():
			return p.equal(a, b)
		case a == b:
			return true
		}
		c := constructorOf(a, b)
		if !MadeBy(a, c) || !MadeBy(b, c) {
			return false
		}
		if isFirst && p.putsOff(a, b, depth) {
			return true
		}
		last := len(c.Fields) - 1
		for i := range last {
			if !p.agree(Part(a, i), Part(b, i), depth+1) {
				return false
			}
		}
		a, b = Part(a, last), Part(b, last)
	}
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
	p.entered++
	if p.entered < cheaperToRepeat {
		return false
	}
	if p.seen == nil {
		p.seen = map[pair]bool{}
	}
	wasSeen := p.seen[pair{a, b}]
	p.seen[pair{a, b}] = true
	return wasSeen
}
