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
		return value.Equal(a, b)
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

// A Likeness is what a Glance shows.
type Likeness uint8

// The likenesses.
const (
	Unsure   Likeness = iota // only unification can tell
	Same                     // they unify, and that fills no hole
	Clashing                 // they do not unify
)

// Glance compares two terms without filling a hole, and so is cheaper than a unification that
// fails. In a structure with holes, it looks only for parts that are different constructors or
// small integers.
func Glance(a, b value.Value) Likeness {
	a, b = a.Resolved(), b.Resolved()
	switch aIsLogic, bIsLogic := a.IsLogic(), b.IsLogic(); {
	case a == b:
		return Same
	case !aIsLogic && !bIsLogic:
		if value.Equal(a, b) {
			return Same
		}
		return Clashing
	case a.IsHole() || b.IsHole() || !hasFields(a) || !hasFields(b):
		return Unsure
	case a.Ordinal() != b.Ordinal():
		return Clashing
	}
	for i := range len(a.Constructor().Fields) {
		x := a.Field(i).Resolved()
		if x.Bits() == uint64(value.Hole) {
			continue
		}
		y := b.Field(i).Resolved()
		if y.Bits() == uint64(value.Hole) || x.Bits() == y.Bits() {
			continue
		}
		if x.IsSmall() && y.IsSmall() || x.Ordinal() != y.Ordinal() && x.Kind() == value.Variant {
			return Clashing
		}
	}
	return Unsure
}

// hasFields takes a list, a variant or an Open structure.
func hasFields(v value.Value) bool {
	kind := value.Kind(v.Bits())
	return kind == value.Open || kind == value.Variant
}
