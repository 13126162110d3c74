package table

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// rows is the content of a table in memory.
//
// A row is only ever added at the end, and deleting one only notes when it died.
// So a running call needs just two numbers to see the rows as they were: how many
// there were, and the time. When most are dead, the table moves to new rows, and
// the old ones last as long as the calls that use them.
type rows struct {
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
}

// listed makes rows of cells that hold no row twice.
func listed(width int, cells []value.Value) *rows {
	count := len(cells) / width
	return &rows{width: width, cells: cells, count: int32(count), live: count}
}

func (r *rows) at(n int32) Row {
	start := int(n) * r.width
	return r.cells[start : start+r.width : start+r.width]
}

// deadAt reports whether row n had been deleted when the clock showed time.
func (r *rows) deadAt(n, time int32) bool {
	return int(n) < len(r.died) && r.died[n] != 0 && r.died[n] <= time
}

func (r *rows) wholeIndex() *index {
	if r.whole == nil {
		r.whole = r.indexOn(slices.Repeat([]bool{true}, r.width))
	}
	return r.whole
}

func (r *rows) insert(row Row) bool {
	if r.wholeIndex().find(row).Valid() {
		return false
	}
	r.add(row)
	return true
}

// add appends a row that is known to be new.
func (r *rows) add(row Row) {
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

func (r *rows) delete(row Row, keyed []bool) (removed int) {
	for c := r.indexOn(keyed).find(row); c.Valid(); c.Advance() {
		r.kill(c.row, r.clock+1)
		removed++
	}
	if removed > 0 {
		r.clock++
	}
	return removed
}

func (r *rows) kill(n, time int32) {
	if int(n) >= len(r.died) {
		r.died = append(r.died, make([]int32, int(r.count)-len(r.died))...)
	}
	r.died[n] = time
	r.live--
}

func (r *rows) isMostlyDead() bool {
	const worthMoving = 32
	return int(r.count) > 2*r.live+worthMoving
}

// compacted gives the live rows. Their indexes are made again as calls need them.
func (r *rows) compacted() *rows {
	cells := make([]value.Value, 0, r.live*r.width)
	for n := range r.count {
		if !r.deadAt(n, r.clock) {
			cells = append(cells, r.at(n)...)
		}
	}
	return listed(r.width, cells)
}

// indexFor gives the index on the columns that are defined in pattern.
func (r *rows) indexFor(pattern Row) *index {
indexes:
	for _, x := range r.indexes {
		for column, keyed := range x.keyed {
			if keyed != pattern[column].Defined() {
				continue indexes
			}
		}
		return x
	}
	return r.indexOn(definedIn(pattern))
}

func (r *rows) indexOn(keyed []bool) *index {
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
