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

	beforeFilling func(filling *value.Value) // of an old hole

	watcher  func(filling *value.Value) // may be nil
	awakened value.Value                // a list: see attach.go

	shortCuts bool
	stack

	trial

	newest, lowest int64 // of the ranks given out
	patience       int   // see small.go
}

// NewStore makes a Store. It calls save to put a variable on the trail.
func NewStore(heap *value.Heap, save func(variable *value.Value)) Store {
	return Store{heap: heap, save: save, awakened: value.EmptyList()}
}

// Watch has watcher called with the filling of each hole that goes on the trail, before
// that is set. Without short cuts, every hole does. Nil ends that.
func (s *Store) Watch(watcher func(filling *value.Value)) { s.watcher = watcher }

// Most programs store no value with holes where it outlasts a failure. Then nothing can
// see a hole again once the program has backtracked to before it was made, or tell a
// filled hole from its filling. That allows three short cuts: failure frees the holes and
// structures that have been made since its choice point, a hole that is younger than every
// choice point is filled without the trail, and a new structure holds the fillings of its
// parts, so that it is often an ordinary value.

// AllowShortCuts says whether the code that is about to run is such a program. It must
// be called before the Store is used, and the Store may not be moved after that.
func (s *Store) AllowShortCuts(allowed bool) {
	s.shortCuts, s.awakened, s.try = allowed, value.EmptyList(), s.addTried
	s.Pin()
	if allowed { // and so there is no watcher, and no hole has an attachment
		s.beforeFilling = s.save
		return
	}
	s.beforeFilling = s.note
	s.use(nil)
}

// NewHole gives an empty hole that no failure frees, and that always goes on the trail,
// as that of a variable must.
func (s *Store) NewHole() value.Value {
	return value.HoleAt(s.heap.Allocate(value.HoleWords), s.NewRank(), 0)
}

// NewYoungHole gives an empty hole for a rule variable.
func (s *Store) NewYoungHole() value.Value {
	header := s.Allocate(value.HoleWords)
	return value.HoleAt(header, s.NewRank(), s.Age())
}

// NewRank gives a rank above all others.
func (s *Store) NewRank() int64 {
	s.newest++
	return s.newest
}

// Age gives that of a hole in the memory that Allocate has just given.
func (s *Store) Age() int64 { return int64(s.top) }

// TakesFillings reports whether a new structure may hold the filling of a part that is a hole.
func (s *Store) TakesFillings() bool { return s.shortCuts }

// NoRank is below the rank of any term.
const NoRank = math.MinInt64

// Begin gives a structure that no failure frees. The caller must set its fields, and then call Finish.
func (s *Store) Begin(c *value.Constructor) value.Value {
	return c.OpenAt(s.heap.Allocate(1+len(c.Fields)), 0)
}

// Finish gives the term for what Begin has given. That is an ordinary value if all
// its parts are.
func (s *Store) Finish(v value.Value) value.Value {
	c, rank := v.Constructor(), int64(NoRank)
	for _, part := range v.Fields(len(c.Fields)) {
		if part.IsLogic() {
			rank = max(rank, part.Rank())
		}
	}
	switch {
	case rank != NoRank:
		v.SetRank(rank)
		return v
	case c == value.ListCell():
		return s.plainCell(v)
	}
	return v.Closed()
}

func (s *Store) plainCell(open value.Value) value.Value {
	return value.ListAt(s.heap.Cons(*open.Field(0), open.Field(1).Cell()))
}

// Ordinary takes a new structure from Allocate, whose parts have all turned out to be
// ordinary. It gives the ordinary value, which may outlast a failure and so is not on this stack.
func (s *Store) Ordinary(v value.Value) value.Value {
	c := v.Constructor()
	s.takeBack(v.Inside(0), 1+len(c.Fields))
	switch {
	case c == value.ListCell():
		return s.plainCell(v)
	case s.shortCuts:
		return s.heap.NewVariant(c, v.Fields(len(c.Fields))...)
	}
	return v.Closed()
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
