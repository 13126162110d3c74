package rowset

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// An updated row dies, and its new version is added at the end like any other row. So
// running calls and snapshots need nothing more. But the new version has the rank of
// the old, and a call gives rows by rank. One that meets rows out of that order sorts a
// copy of them. Once such calls have sorted more rows than the Set has, it is sorted itself.

// A Revision replaces a row by another.
type Revision struct {
	From, To Row
	row      int32
}

// Revision gives the Revision that replaces the current row.
func (c Cursor) Revision(to Row) Revision { return Revision{c.Row(), to, c.row} }

// Revise replaces some live rows, all at once. Rows that become equal merge, in the
// place of the first.
func (r *Set) Revise(revisions []Revision) {
	r.clock++
	for _, revision := range revisions {
		r.kill(revision.row, r.clock)
	}
	slices.SortFunc(revisions, func(a, b Revision) int { return r.compareRanks(a.row, b.row) })
	for _, revision := range revisions {
		if twin := r.wholeIndex().find(revision.To); twin.Valid() {
			if r.rank(twin.row) < r.rank(revision.row) {
				continue
			}
			r.kill(twin.row, r.clock)
		}
		for n := int32(len(r.ranks)); n < r.count; n++ {
			r.ranks = append(r.ranks, n)
		}
		r.ranks = append(r.ranks, r.rank(revision.row))
		r.Add(revision.To)
	}
}

func (r *Set) rank(n int32) int32 {
	if int(n) < len(r.ranks) {
		return r.ranks[n]
	}
	return n
}

func (r *Set) compareRanks(m, n int32) int { return cmp.Compare(r.rank(m), r.rank(n)) }

// noteOrder precedes the linking of row n to the last of a chain.
func (x *index) noteOrder(hash uint32, last, n int32) {
	if x.rows.rank(last) <= x.rows.rank(n) {
		return
	}
	if x.jumbled == nil {
		x.jumbled = map[uint32]bool{}
	}
	x.jumbled[hash] = true
}

func (r *Set) findByRank(pattern Row) Cursor {
	x := r.indexFor(pattern)
	found := x.find(pattern)
	if x.chains.Made() && !x.jumbled[x.hash(pattern)] {
		return found
	}
	cells := r.byRank(found)
	r.sorted += len(cells) / r.width
	return inBatch(pattern, cells, nil)
}

// byRank gives the rows of a call, end to end.
func (r *Set) byRank(c Cursor) []value.Value {
	var rows []int32
	for ; c.Valid(); c.Advance() {
		rows = append(rows, c.row)
	}
	slices.SortFunc(rows, r.compareRanks)
	cells := make([]value.Value, 0, len(rows)*r.width)
	for _, n := range rows {
		cells = append(cells, r.at(n)...)
	}
	return cells
}

// Sorted gives r, or a new Set of its live rows if that would spare calls much sorting.
func (r *Set) Sorted() *Set {
	if r.sorted <= int(r.count) {
		return r
	}
	return r.inOrder()
}

func (r *Set) inOrder() *Set {
	return Of(r.width, r.byRank(r.Pick(make(Row, r.width), make([]bool, r.width))))
}
