package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A template builds a structure shape, with the structures and the new holes inside it, in
// one piece of memory. It says how many bytes into that piece each of them lies.
type template struct {
	words       int
	constructor *value.Constructor // of the whole, which lies first
	inner       []innerPart        // outermost first
	holes       []newPart
	olds        []oldPart
	constants   []constantPart
}

type (
	innerPart struct {
		field, at   uintptr
		constructor *value.Constructor
	}
	newPart struct {
		field, at uintptr
		slot      offset
	}
	oldPart struct {
		field uintptr
		slot  offset
		apart bool
	}
	constantPart struct {
		field uintptr
		value value.Value
	}
)

func newTemplate(s *shape) *template {
	t := &template{constructor: s.constructor}
	t.addParts(s, t.reserve(1+len(s.parts)))
	return t
}

func (t *template) reserve(words int) (at uintptr) {
	at = value.FieldBytes(t.words - 1)
	t.words += words
	return at
}

func (t *template) addParts(s *shape, at uintptr) {
	for i := range s.parts {
		switch part, field := &s.parts[i], at+value.FieldBytes(i); part.kind {
		case newShape:
			t.holes = append(t.holes, newPart{field, t.reserve(value.HoleWords), part.slot})
		case oldShape:
			t.olds = append(t.olds, oldPart{field, part.slot, part.apart})
		case constantShape:
			t.constants = append(t.constants, constantPart{field, part.constant})
		default:
			inner := t.reserve(1 + len(part.parts))
			t.inner = append(t.inner, innerPart{field, inner, part.constructor})
			t.addParts(part, inner)
		}
	}
}

// What setOlds gives in place of a rank.
const (
	allOrdinary = terms.NoRank
	onlyApart   = terms.NoRank + 1
)

func (t *template) setHoles(f *frame, term value.Value, rank, age int64) {
	for _, part := range t.holes {
		hole := value.HoleAt(term.Inside(part.at), rank, age)
		*term.Inside(part.field), *f.at(part.slot) = hole, hole
	}
}

// setOlds gives the highest rank among the parts that it has set, but for those that are apart.
func (t *template) setOlds(f *frame, term value.Value, takesFillings bool) (highest int64) {
	highest = allOrdinary
	for _, part := range t.olds {
		v := *f.at(part.slot)
		if takesFillings {
			v = v.Resolved()
		}
		*term.Inside(part.field) = v
		if v.IsLogic() {
			rank := v.Rank()
			if part.apart {
				rank = onlyApart
			}
			highest = max(highest, rank)
		}
	}
	return highest
}

func (t *template) setInner(term value.Value, rank int64) {
	for _, part := range t.inner {
		*term.Inside(part.field) = part.constructor.OpenAt(term.Inside(part.at), rank)
	}
}

func (t *template) setConstants(term value.Value) {
	for _, part := range t.constants {
		*term.Inside(part.field) = part.value
	}
}

// ordinary gives the ordinary value for a term that has turned out to lead to no hole.
func (t *template) ordinary(store *terms.Store, term value.Value) value.Value {
	for _, part := range slices.Backward(t.inner) {
		*term.Inside(part.field) = store.Ordinary(*term.Inside(part.field))
	}
	return store.Ordinary(term)
}

// fits makes the occurs check for a term that is to fill a hole.
func (t *template) fits(store *terms.Store, term, hole value.Value) bool {
	for _, part := range t.olds {
		if !part.apart && !store.Admits(hole, *term.Inside(part.field)) {
			return false
		}
	}
	return true
}
