package terms

import "github.com/leda-lang/leda/internal/value"

// Unification knows nothing of constraints. It only lists the holes with an attachment
// that it fills. In a program with constraints, the translation follows each unification
// with a call of package constraint, which takes that list.

// note puts the filling of an empty hole on the trail, before that is set.
func (s *Store) note(filling *value.Value) {
	if s.watcher != nil {
		s.watcher(filling)
	}
	s.save(filling)
	if hole := value.HoleOf(filling); hole.Attachment() != nil {
		s.setAwakened(value.ListAt(s.heap.Cons(hole, s.awakened.Cell())))
	}
}

// setAwakened goes by the trail, so that a unification that fails leaves nothing listed.
func (s *Store) setAwakened(holes value.Value) {
	s.save(&s.awakened)
	s.awakened = holes
}

// HasAwakened reports whether TakeAwakened would give any hole.
func (s *Store) HasAwakened() bool { return !s.awakened.Cell().Empty() }

// TakeAwakened gives the holes with an attachment that have been filled since it was
// last called, the latest first.
func (s *Store) TakeAwakened() *value.Cell {
	holes := s.awakened.Cell()
	s.setAwakened(value.EmptyList())
	return holes
}

// Save makes backtracking restore the value that a variable has now.
func (s *Store) Save(variable *value.Value) { s.save(variable) }

// Difference goes through two terms in step, and gives the first two parts that are not
// identical. If either is a hole, the terms can become identical only once that is filled.
// Both are undefined if the terms are identical now.
func Difference(a, b value.Value, equal Equality) (x, y value.Value) {
	p := pairing{equal: equal}
	switch {
	case p.agree(a, b, 0) && p.finish():
		return x, y
	case p.obstacle.a.Defined():
		return p.obstacle.a, p.obstacle.b
	}
	return a.Resolved(), b.Resolved()
}
