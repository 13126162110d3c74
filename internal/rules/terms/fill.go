package terms

import "github.com/leda-lang/leda/internal/value"

// Fill fills an empty hole with a term that Admits has passed.
func (s *Store) Fill(hole, term value.Value) { s.fill(hole.Filling(), term, (*Store).noteOld) }

// fill takes its slow path as a parameter, as allocate does.
func (s *Store) fill(filling *value.Value, term value.Value, noteOld func(*Store, *value.Value)) {
	if s.isOld(*filling) {
		noteOld(s, filling)
	}
	*filling = term
}

// isOld takes the filling of an empty hole.
func (s *Store) isOld(empty value.Value) bool { return Height(empty.AgeOfFilling()) <= s.protected }

func (s *Store) noteOld(filling *value.Value) {
	if s.isTrying {
		s.tried = append(s.tried, tentative{filling, *filling})
	} else {
		s.note(filling)
	}
}

// Most heads that are tried do not unify. To make a choice point for each, only to
// undo a few fillings, would cost more than the unification. So the engine can Try one
// first, and make the choice point once it has succeeded.

type trial struct {
	isTrying bool
	tried    []tentative // the old holes that have been filled since Try
	outer    Height      // what was protected before
}

// A tentative is a hole that has been filled, but is not on the trail yet.
type tentative struct {
	filling *value.Value
	empty   value.Value // what that was
}

// Try keeps the fillings that follow off the trail, until Keep or Drop. No choice point
// may be made or resumed until then, but for one just before Keep, which is to have the
// height that Try gives.
func (s *Store) Try() Height {
	s.isTrying, s.outer = true, s.protected
	return s.NoteChoicePoint()
}

// Drop empties the holes that have been filled since Try, and frees the terms.
func (s *Store) Drop() {
	for _, a := range s.tried {
		*a.filling = a.empty
	}
	s.Release(s.protected)
	s.isTrying, s.tried, s.protected = false, s.tried[:0], s.outer
}

// Keep puts the holes that have been filled since Try on the trail. It takes the height of
// the newest choice point.
func (s *Store) Keep(height Height) {
	s.Protect(height)
	for _, a := range s.tried {
		if s.isOld(a.empty) {
			term := *a.filling
			*a.filling = a.empty
			s.note(a.filling)
			*a.filling = term
		}
	}
	s.isTrying, s.tried = false, s.tried[:0]
}
