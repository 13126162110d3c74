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
	count := len(c.Fields)
	if count > 2 && clash(a.Fields(count), b.Fields(count)) {
		return false
	}
	for i := range count {
		switch x, y := a.Field(i).Resolved(), b.Field(i).Resolved(); {
		case x.IsHole() && y.IsHole():
			s.linkHoles(x, y)
		case x.IsHole() && !y.IsLogic():
			s.Fill(x, y)
		case y.IsHole() && !x.IsLogic():
			s.Fill(y, x)
		case x != y && !s.unifySmall(x, y):
			return false
		}
	}
	return true
}

// clash reports whether a pair of parts plainly differ. Most records that do not unify
// fail so, and this look spares them the filling and emptying of the holes before that pair.
func clash(as, bs []value.Value) bool {
	bs = bs[:len(as)]
	for i := range as {
		x := as[i].Resolved()
		if x.Bits() == uint64(value.Hole) {
			continue
		}
		y := bs[i].Resolved()
		if y.Bits() == uint64(value.Hole) || x.Bits() == y.Bits() {
			continue
		}
		if x.IsSmall() && y.IsSmall() || x.Ordinal() != y.Ordinal() && x.Kind() == value.Variant {
			return true
		}
	}
	return false
}
