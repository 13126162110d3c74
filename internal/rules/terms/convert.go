package terms

import (
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/value"
)

// Convert gives v, which has the level from, at the level to. It gives the undefined
// value if v is that, or has an empty hole where the level to allows none.
func (s *Store) Convert(v value.Value, from, to holes.Level) value.Value {
	switch {
	case from == to || from == holes.None || !v.Defined():
		return v
	case from == holes.Anywhere && to == holes.None:
		return s.Completed(v)
	}
	var room [16]value.Value
	items := room[:0]
	for v = v.Resolved(); v != value.EmptyList(); v = Part(v, 1).Resolved() {
		if v.IsHole() {
			return value.Value{}
		}
		if from == holes.Anywhere && !v.IsLogic() { // the rest is ordinary, which fits every level
			break
		}
		item := s.Convert(Part(v, 0), from.Elem(), to.Elem())
		if !item.Defined() {
			return item
		}
		items = append(items, item)
	}
	for i := len(items) - 1; i >= 0; i-- {
		if to == holes.Anywhere {
			v = s.Cons(items[i], v)
		} else {
			v = value.ListAt(s.heap.Cons(items[i], v.Cell()))
		}
	}
	return v
}

// Converts reports whether Convert would give a value.
func (s *Store) Converts(v value.Value, from, to holes.Level) bool {
	if from == holes.Anywhere && to == holes.None {
		return v.Defined() && IsComplete(v)
	}
	return s.Convert(v, from, to).Defined()
}
