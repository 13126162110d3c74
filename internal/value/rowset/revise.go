package rowset

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// An updated row dies, and its new version is added at the end like any other row. So
// running calls and snapshots need nothing more. But the new version has the rank of
// the old, and a call gives rows by rank. It sorts those of its chain from the first
// that is out of order, and merges them with the earlier ones as it goes. Once calls have
// sorted more rows than the Set has, it is sorted itself.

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
	if r.ranks == nil {
		r.firstRevised = r.count
	}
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
	if _, isKnown := x.jumbled[hash]; isKnown || x.rows.rank(last) <= x.rows.rank(n) {
		return
	}
	if x.jumbled == nil {
		x.jumbled = map[uint32]int32{}
	}
	x.jumbled[hash] = n
}

func (r *Set) findByRank(pattern Row) Cursor {
	x := r.indexFor(pattern)
	found, from := x.find(pattern), r.firstRevised
	if x.chains.Made() {
		var isJumbled bool
		if from, isJumbled = x.jumbled[x.hash(pattern)]; !isJumbled {
			return found
		}
	}
	m := newMerger(found, from, pattern)
	r.sorted += len(m.late) + 1
	first := m.batch()
	if m.isDone() {
		return inBatch(pattern, first, nil)
	}
	return inBatch(pattern, first, &remainder{m, slices.Clone(pattern)})
}

// A merger is the Feed of a call whose rows are in order only at first.
type merger struct {
	early Cursor
	late  []int32 // the other rows, by rank
	size  int     // of the next batch
}

// newMerger takes over a call. Its rows are in order before the one numbered from.
func newMerger(call Cursor, from int32, pattern Row) *merger {
	m, late := &merger{early: call, size: 2}, call
	m.early.count, late.row = from, from
	for late.seek(pattern); late.Valid(); late.Advance() {
		m.late = append(m.late, late.row)
	}
	slices.SortFunc(m.late, call.index.rows.compareRanks)
	return m
}

func (m *merger) isDone() bool { return !m.early.Valid() && len(m.late) == 0 }

// take gives the next row, of which there must be one.
func (m *merger) take() (row Row) {
	r := m.early.index.rows
	if m.early.Valid() && (len(m.late) == 0 || r.rank(m.early.row) < r.rank(m.late[0])) {
		row = m.early.Row()
		m.early.Advance()
		return row
	}
	row, m.late = r.at(m.late[0]), m.late[1:]
	return row
}

// batch gives more rows each time, since many calls want only the first.
func (m *merger) batch() (cells []value.Value) {
	const mostRows = 1 << 10
	for n := 0; n < m.size && !m.isDone(); n++ {
		cells = append(cells, m.take()...)
	}
	m.size = min(4*m.size, mostRows)
	return cells
}

func (m *merger) Next() ([]value.Value, error) { return m.batch(), nil }
func (m *merger) Close()                       {}

// Sorted gives r, or a new Set of its live rows if that would spare calls much sorting.
func (r *Set) Sorted() *Set {
	if r.sorted <= int(r.count) {
		return r
	}
	return r.inOrder()
}

func (r *Set) inOrder() *Set {
	anything := make(Row, r.width)
	cells := make([]value.Value, 0, r.live*r.width)
	for m := newMerger(r.indexFor(anything).find(anything), r.firstRevised, anything); !m.isDone(); {
		cells = append(cells, m.take()...)
	}
	return Of(r.width, cells)
}
