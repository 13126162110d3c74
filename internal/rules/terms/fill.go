package terms

import "github.com/leda-lang/leda/internal/value"

// Fill fills an empty hole with a term that Admits has passed.
func (s *Store) Fill(hole, term value.Value) { s.fill(hole.Filling(), term, s.beforeFilling) }

// fill takes what it calls as a parameter, as allocate does.
func (s *Store) fill(filling *value.Value, term value.Value, before func(filling *value.Value)) {
	if s.isOld(*filling) {
		before(filling)
	}
	*filling = term
}

// isOld takes the filling of an empty hole.
func (s *Store) isOld(empty value.Value) bool { return Height(empty.AgeOfFilling()) <= s.protected }

// A guard that commits needs no choice point once it has passed. With one, it would leave
// the trail an entry for each young hole that it had filled, and so a loop that makes an endless
// list would keep all of it. The engine can Try such a guard instead.

type trial struct {
	tried []tentative                // the old holes that have been filled since Try
	try   func(filling *value.Value) // adds to those

	// What the Store had before.
	outerProtected     Height
	outerBeforeFilling func(filling *value.Value)
}

func (t *trial) addTried(filling *value.Value) {
	t.tried = append(t.tried, tentative{filling, *filling})
}

// A tentative is a hole that has been filled, but is not on the trail yet.
type tentative struct {
	filling *value.Value
	empty   value.Value // what that was
}

// Try keeps the fillings that follow off the trail, until Keep or Drop. No choice point
// may be made or resumed until then.
func (s *Store) Try() {
	s.outerProtected, s.outerBeforeFilling = s.protected, s.beforeFilling
	s.protected, s.beforeFilling = s.top, s.try
}

func (s *Store) endTrial() {
	s.tried, s.protected, s.beforeFilling = s.tried[:0], s.outerProtected, s.outerBeforeFilling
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
			s.beforeFilling(a.filling)
			*a.filling = term
		}
	}
}
