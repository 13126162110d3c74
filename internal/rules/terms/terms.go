// Package terms unifies, copies and completes the values of logic types, which
// value/hole.go describes.
//
// Unification is Prolog's. It goes through two terms in step, and where one has an
// empty hole, it notes that hole on the trail and fills it with the other's part. Before
// that, occurs.go checks that the part does not hold the hole, so no term has a cycle.
//
// Terms may be a million deep, and may share their parts so much that they would be
// endless as trees. So no walk here rests on Go's stack for more than a few levels, and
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

	newest, lowest int64   // of the ranks given out
	path           []visit // room for the occurs check
}

// NewStore makes a Store. It calls save to put a variable on the trail.
func NewStore(heap *value.Heap, save func(variable *value.Value)) Store {
	return Store{heap: heap, save: save}
}

// NewHole gives an empty hole.
func (s *Store) NewHole() value.Value {
	s.newest++
	return s.heap.NewHole(s.newest)
}

// NewHoleFor gives an empty hole, to be a part of the filling of another.
func (s *Store) NewHoleFor(outer value.Value) value.Value { return s.heap.NewHole(outer.Rank()) }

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

// Fill fills an empty hole with a term that Admits has passed.
func (s *Store) Fill(hole, term value.Value) {
	s.save(hole.Filling())
	*hole.Filling() = term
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
