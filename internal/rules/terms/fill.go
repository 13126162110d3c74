package terms

import "github.com/leda-lang/leda/internal/value"

// Fill fills an empty hole with a term that Admits has passed.
func (s *Store) Fill(hole, term value.Value) { s.fill(hole.Filling(), term, (*Store).noteOld) }

// fill and the one after noteOld take their slow paths as parameters, as allocate does.
func (s *Store) fill(filling *value.Value, term value.Value, noteOld func(*Store, *value.Value)) {
	if s.isOld(*filling) {
		noteOld(s, filling)
	}
	*filling = term
}

// isOld takes the filling of an empty hole.
func (s *Store) isOld(empty value.Value) bool { return Height(empty.AgeOfFilling()) <= s.protected }

func (s *Store) noteOld(filling *value.Value) { s.saveOr(filling, (*Store).note) }

// saveOr knows that only a program without the short cuts has a watcher or attachments.
func (s *Store) saveOr(filling *value.Value, note func(*Store, *value.Value)) {
	if s.onlySaves {
		s.save(filling)
	} else {
		note(s, filling)
	}
}

// A guard that commits needs no choice point once it has passed. With one, it would leave
// the trail an entry for each young hole that it had filled, and so a loop that makes an endless
// list would keep all of it. The engine can Try such a guard instead.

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
// may be made or resumed until then.
func (s *Store) Try() {
	s.isTrying, s.onlySaves = true, false
	s.outer, s.protected = s.protected, s.top
}

func (s *Store) endTrial() {
	s.isTrying, s.onlySaves = false, s.shortCuts
	s.tried, s.protected = s.tried[:0], s.outer
}

// Drop empties the holes that have been filled since Try, and frees the terms.
func (s *Store) Drop() {
	for _, a := range s.tried {
		*a.filling = a.empty
	}
	s.Release(s.protected)
	s.endTrial()
}

// Keep puts the holes that have been filled since Try on the trail.
func (s *Store) Keep() {
	tried := s.tried
	s.endTrial()
	for _, a := range tried {
		if s.isOld(a.empty) {
			term := *a.filling
			*a.filling = a.empty
			s.noteOld(a.filling)
			*a.filling = term
		}
	}
}
