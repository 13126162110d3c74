// Package rowset holds sets of rows in memory, and the cursors with which the engine
// goes through them.
//
// A row is only ever added at the end, and deleting one only notes when it died.
// So a Cursor or a Snapshot needs just two numbers to see the rows as they were: how
// many there were, and the time. When most are dead, the live ones move to a new Set,
// and the old one lasts as long as whatever uses it. A Set gains a hash index on some
// columns when it is first searched by those. To update a row is to delete it, and add
// another that takes its place in the order (revise.go).
package rowset

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A Row has a value for each column. An undefined one is SQL's NULL.
type Row = []value.Value

// A Source is what the content of a table, its value.Rows, offers to the engine.
type Source interface {
	// Find starts a call. It goes through the rows, as they are now, that agree with
	// pattern wherever that is defined. With firstOnly it may stop after the first.
	// A failure that goes back past the call may free the lists and variants in pattern.
	Find(pattern Row, firstOnly bool) (Cursor, error)
}

// A Set holds rows of one width.
type Set struct {
	width int
	cells []value.Value // the rows, end to end
	count int32         // with the dead ones
	live  int

	clock int32   // counts the deletions
	died  []int32 // the clock at each row's death; 0 or beyond the end while it lives

	indexes []*index
	whole   *index // the one on all columns, if it has been needed

	undefinedIn []bool // for each column, in the rows before surveyed
	surveyed    int32

	ranks        []int32 // the place of each row in the order; its own number beyond the end
	firstRevised int32   // the rows before it are in that order
	sorted       int     // counts the rows that calls have had to sort
}

// Of makes a Set of cells that hold no row twice.
func Of(width int, cells []value.Value) *Set {
	count := len(cells) / width
	return &Set{width: width, cells: cells, count: int32(count), live: count}
}

// Len counts the rows.
func (r *Set) Len() int { return r.live }

// End counts the rows that have ever been added.
func (r *Set) End() int { return int(r.count) }

// From gives the rows added since Len gave length. None may have been deleted since.
func (r *Set) From(length int) *Set {
	return Of(r.width, r.cells[(int(r.count)-r.live+length)*r.width:])
}

// Growth gives the number of cells that adding some more would allocate.
func (r *Set) Growth(more int) int {
	if cells := len(r.cells) + more; cells > cap(r.cells) {
		return 2 * cells
	}
	return 0
}

// Find gives the rows that agree with pattern wherever that is defined.
func (r *Set) Find(pattern Row) Cursor {
	if r.ranks != nil {
		return r.findByRank(pattern)
	}
	return r.indexFor(pattern).find(pattern)
}

// Pick gives the rows that agree with row in the keyed columns, in any order.
func (r *Set) Pick(row Row, keyed []bool) Cursor { return r.indexOn(keyed).find(row) }

// MayBeUndefined reports whether a column is undefined in some row, live or dead.
func (r *Set) MayBeUndefined(column int) bool {
	if r.undefinedIn == nil {
		r.undefinedIn = make([]bool, r.width)
	}
	for ; r.surveyed < r.count; r.surveyed++ {
		for i, v := range r.at(r.surveyed) {
			r.undefinedIn[i] = r.undefinedIn[i] || !v.Defined()
		}
	}
	return r.undefinedIn[column]
}

func (r *Set) at(n int32) Row {
	start := int(n) * r.width
	return r.cells[start : start+r.width : start+r.width]
}

// deadAt reports whether row n had been deleted when the clock showed time.
func (r *Set) deadAt(n, time int32) bool {
	return int(n) < len(r.died) && r.died[n] != 0 && r.died[n] <= time
}

func (r *Set) wholeIndex() *index {
	if r.whole == nil {
		r.whole = r.indexOn(slices.Repeat([]bool{true}, r.width))
	}
	return r.whole
}

// Insert adds a copy of row, and reports whether it is new.
func (r *Set) Insert(row Row) bool {
	if r.wholeIndex().find(row).Valid() {
		return false
	}
	r.Add(row)
	return true
}

// Add appends a row that is known to be new.
func (r *Set) Add(row Row) {
	if len(r.cells)+r.width > cap(r.cells) {
		r.cells = slices.Grow(r.cells, len(r.cells)+r.width)
	}
	r.cells = append(r.cells, row...)
	r.count++
	r.live++
	for _, x := range r.indexes {
		x.catchUp()
	}
}

// Delete removes the rows that agree with row in the keyed columns, and counts them.
func (r *Set) Delete(row Row, keyed []bool) (removed int) {
	for c := r.Pick(row, keyed); c.Valid(); c.Advance() {
		r.kill(c.row, r.clock+1)
		removed++
	}
	if removed > 0 {
		r.clock++
	}
	return removed
}

func (r *Set) kill(n, time int32) {
	if int(n) >= len(r.died) {
		r.died = append(r.died, make([]int32, int(r.count)-len(r.died))...)
	}
	r.died[n] = time
	r.live--
}

// Tidied gives r, or a new Set of its live rows if most are dead.
func (r *Set) Tidied() *Set {
	const worthMoving = 32
	if int(r.count) <= 2*r.live+worthMoving {
		return r
	}
	if r.ranks != nil {
		return r.inOrder()
	}
	cells := make([]value.Value, 0, r.live*r.width)
	for n := range r.count {
		if !r.deadAt(n, r.clock) {
			cells = append(cells, r.at(n)...)
		}
	}
	return Of(r.width, cells)
}

// indexFor gives the index on the columns that are defined in pattern.
func (r *Set) indexFor(pattern Row) *index {
indexes:
	for i := len(r.indexes) - 1; i >= 0; i-- { // the oldest is usually the one that Insert needs
		x := r.indexes[i]
		for column, keyed := range x.keyed {
			if keyed != pattern[column].Defined() {
				continue indexes
			}
		}
		return x
	}
	return r.indexOn(definedIn(pattern))
}

func (r *Set) indexOn(keyed []bool) *index {
	for _, x := range r.indexes {
		if slices.Equal(x.keyed, keyed) {
			return x
		}
	}
	x := newIndex(r, slices.Clone(keyed))
	x.catchUp()
	r.indexes = append(r.indexes, x)
	return x
}

func definedIn(pattern Row) []bool {
	keyed := make([]bool, len(pattern))
	for column, v := range pattern {
		keyed[column] = v.Defined()
	}
	return keyed
}
