package terms

import "github.com/leda-lang/leda/internal/value"

// Fill fills an empty hole with a term that Admits has passed.
func (s *Store) Fill(hole, term value.Value) {
	filling := hole.Filling()
	if s.isTrying {
		s.tried = append(s.tried, tentative{filling, *filling})
	} else if filling.AgeOfFilling() != s.age {
		s.note(filling)
	}
	*filling = term
}

// Most heads that are tried do not unify. To make a choice point for each, only to
// undo a few fillings, would cost more than the unification. So the engine can Try one
// first, and make the choice point once it has succeeded.

// A tentative is a hole that has been filled, but is not on the trail yet.
type tentative struct {
	filling *value.Value
	empty   value.Value // what that was
}

// Try keeps the fillings that follow off the trail, until Keep or Drop. No choice point
// may be made or resumed until then, but for one just before Keep.
func (s *Store) Try() { s.isTrying = true }

// Drop empties the holes that have been filled since Try.
func (s *Store) Drop() {
	for _, a := range s.tried {
		*a.filling = a.empty
	}
	s.isTrying, s.tried = false, s.tried[:0]
}

// Keep puts the holes that have been filled since Try on the trail.
func (s *Store) Keep() {
	for _, a := range s.tried {
		if a.empty.AgeOfFilling() != s.age {
			term := *a.filling
			*a.filling = a.empty
			s.note(a.filling)
			*a.filling = term
		}
	}
	s.isTrying, s.tried = false, s.tried[:0]
}
