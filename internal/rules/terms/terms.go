// Package terms unifies, copies and completes the values of logic types, which
// value/hole.go describes.
//
// Unification is Prolog's. It goes through two terms in step, and where one has an
// empty hole, it notes that hole on the trail and fills it with the other's part. Before
// that, occurs.go checks that the part does not hold the hole, so no term has a cycle.
//
// Terms may be a million deep, and may share their parts so much that they would be
// endless as trees. So no walk here rests on Go's stack beyond a fixed depth, and
// each remembers where it has been once it has gone on for long.
package terms

import (
	"math"

	"github.com/leda-lang/leda/internal/value"
)

// A Store makes and fills the holes of one running program.
type Store struct {
	heap *value.Heap
	save func(variable *value.Value)

	watcher  func(filling *value.Value) // may be nil
	awakened value.Value                // a list: see attach.go

	age       uint64 // grows with each choice point, from 1
	shortCuts uint64 // 1 if short cuts are allowed, and otherwise 0

	isTrying bool
	tried    []tentative // the holes that have been filled since Try

	newest, lowest int64 // of the ranks given out
}

// NewStore makes a Store. It calls save to put a variable on the trail.
func NewStore(heap *value.Heap, save func(variable *value.Value)) Store {
	return Store{heap: heap, save: save, awakened: value.EmptyList(), age: 1}
}

// Watch has watcher called with the filling of each hole that goes on the trail, before
// that is set. Without short cuts, every hole does. Nil ends that.
func (s *Store) Watch(watcher func(filling *value.Value)) { s.watcher = watcher }

// Most programs store no value with holes where it outlasts a failure. Then nothing can
// see a hole again once the program has backtracked to before it was made, or tell a
// filled hole from its filling. That allows two short cuts: a hole that is younger than
// every choice point is filled without the trail, and a new structure holds the
// fillings of its parts, so that it is often an ordinary value.

// AllowShortCuts says whether the code that is about to run is such a program.
func (s *Store) AllowShortCuts(allowed bool) {
	s.shortCuts, s.awakened = 0, value.EmptyList()
	if allowed {
		s.age, s.shortCuts = s.age+1, 1
	}
}

// NoteChoicePoint makes every hole that there is count as older than a choice point.
func (s *Store) NoteChoicePoint() { s.age++ }

// NewHole gives an empty hole that always goes on the trail, as that of a variable must.
func (s *Store) NewHole() value.Value {
	s.newest++
	return value.HoleAt(s.heap.Allocate(value.HoleWords), s.newest, 0)
}

// NewYoungHole gives an empty hole for a rule variable.
func (s *Store) NewYoungHole() value.Value { return s.NewHoleAt(s.heap.Allocate(value.HoleWords)) }

// NewHoleAt makes new memory such a hole.
func (s *Store) NewHoleAt(header *value.Value) value.Value {
	s.newest++
	return s.HoleAt(header, s.newest)
}

// HoleAt is NewHoleAt for a hole of a given rank.
func (s *Store) HoleAt(header *value.Value, rank int64) value.Value {
	return value.HoleAt(header, rank, s.age*s.shortCuts)
}

// AsPart gives what a new structure is to hold for a term.
func (s *Store) AsPart(term value.Value) value.Value {
	if s.shortCuts == 0 {
		return term
	}
	return term.Resolved()
}

// Begin gives a structure whose fields the caller must set, and then call Finish.
func (s *Store) Begin(c *value.Constructor) value.Value {
	return c.At(s.heap.Allocate(1 + len(c.Fields)))
}

// Finish gives the term for what Begin has given. That is an ordinary value if all
// its parts are.
func (s *Store) Finish(v value.Value) value.Value {
	c, rank := v.Constructor(), int64(math.MinInt64)
	for i := range c.Fields {
		if part := *v.Field(i); part.IsLogic() {
			rank = max(rank, part.Rank())
		}
	}
	switch {
	case rank != math.MinInt64:
		return v.Opened(rank)
	case c == value.ListCell():
		return value.ListAt(s.heap.Cons(*v.Field(0), v.Field(1).Cell()))
	}
	return v
}

// Cons gives the term [head | tail].
func (s *Store) Cons(head, tail value.Value) value.Value {
	if !head.IsLogic() && !tail.IsLogic() {
		return value.ListAt(s.heap.Cons(head, tail.Cell()))
	}
	cell := s.Begin(value.ListCell())
	*cell.Field(0), *cell.Field(1) = head, tail
	return s.Finish(cell)
}

// Part gives part i of a structure: an ordinary list that is not empty, a variant,
// or one that is Open.
func Part(v value.Value, i int) value.Value {
	switch {
	case value.Kind(v.Bits()) != value.List:
		return *v.Field(i)
	case i == 0:
		return v.Cell().Head
	}
	return value.ListAt(v.Cell().Tail)
}

// MadeBy reports whether a term, which is no hole, has the constructor c of its type.
func MadeBy(v value.Value, c *value.Constructor) bool {
	if value.Kind(v.Bits()) == value.List {
		return !v.Cell().Empty()
	}
	return v.Ordinal() == c.Index
}
