package terms

import "github.com/leda-lang/leda/internal/value"

// Nearly all the terms that meet are small. A plain recursion unifies those in half the time
// that a pairing takes. If it runs out of patience, a pairing starts again from the top. That
// is safe because the holes which have been filled by then are those that it would fill first.

// fewStructures is how many the recursion may enter.
const fewStructures = deepestCall

// unifySmall gives false at once when its patience has run out.
func (s *Store) unifySmall(a, b value.Value) bool {
	a, b = a.Resolved(), b.Resolved()
	switch {
	case a == b:
		return true
	case a.IsHole() || b.IsHole():
		return s.link(a, b)
	case !a.IsLogic() && !b.IsLogic():
		return Equal(a, b)
	}
	s.patience--
	if s.patience < 0 {
		return false
	}
	c := constructorOf(a, b)
	if a.Bits() != b.Bits() {
		if !MadeBy(a, c) || !MadeBy(b, c) {
			return false
		} else if c == value.ListCell() {
			return s.unifySmall(Part(a, 0), Part(b, 0)) && s.unifySmall(Part(a, 1), Part(b, 1))
		}
	}
	for i := range len(c.Fields) {
		switch x, y := a.Field(i).Resolved(), b.Field(i).Resolved(); {
		case x.IsLogic() && y.IsLogic():
			if x.IsHole() && y.IsHole() {
				s.linkHoles(x, y)
			} else if !s.unifySmall(x, y) {
				return false
			}
		case x.IsHole():
			s.Fill(x, y)
		case y.IsHole():
			s.Fill(y, x)
		case x.Bits() != y.Bits() && x.Kind() == value.Variant && !y.IsLogic():
			return false
		case x != y && !s.unifySmall(x, y):
			return false
		}
	}
	return true
}
