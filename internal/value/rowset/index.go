package rowset

import (
	"github.com/leda-lang/leda/internal/hashtable"
	"github.com/leda-lang/leda/internal/value"
)

// An index finds rows by the values in some columns, its key. It chains the rows
// whose keys have one hash, in the order of their insertion. With few rows or no
// key it has no hash table, and all the rows are one chain.
type index struct {
	rows    *Set
	keyed   []bool
	columns []int // those that are keyed

	chains hashtable.Table[chain]
	next   []int32 // for each row

	// skip leads from a dead row to a later one of its chain, with none but dead
	// rows between. It is 0 where no such row is known.
	skip []int32

	// jumbled has, by the hash of a chain, its first row that is not in the order of rank.
	jumbled map[uint32]int32

	rest *remainder // nil unless the rows are one batch of many
}

type chain struct{ first, last int32 }

// none ends a chain. It is beyond every row.
const none = 1<<31 - 1

const fewRows = 8

func newIndex(r *Set, keyed []bool) *index {
	x := &index{rows: r, keyed: keyed}
	for column, isKeyed := range keyed {
		if isKeyed {
			x.columns = append(x.columns, column)
		}
	}
	return x
}

func (x *index) hash(row Row) uint32 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 divided by the golden ratio
	var hash uint64
	for _, column := range x.columns {
		word := row[column].Bits()
		if !row[column].IsSmall() {
			word = value.Hash(row[column])
		}
		hash = (hash ^ word) * golden
		hash ^= hash >> 32
	}
	return uint32(hash * golden >> 32)
}

// anyChain accepts the first chain with the right hash, since there is only one.
func anyChain(chain) bool { return true }

// catchUp chains the rows that have been added since it was last called.
func (x *index) catchUp() {
	if len(x.columns) == 0 || x.rows.count <= fewRows {
		return
	}
	if !x.chains.Made() {
		x.chains, x.skip = hashtable.New[chain](2*fewRows), nil
	}
	for n := int32(len(x.next)); n < x.rows.count; n++ {
		hash := x.hash(x.rows.at(n))
		if slot := x.chains.Find(hash, anyChain); slot.Free() {
			x.chains.Fill(slot, hash, chain{n, n})
		} else {
			if x.rows.ranks != nil {
				x.noteOrder(hash, slot.Item.last, n)
			}
			x.next[slot.Item.last], slot.Item.last = n, n
		}
		x.next = append(x.next, none)
	}
}

// after gives the row that follows n in its chain, or one beyond all rows.
func (x *index) after(n int32) int32 {
	if !x.chains.Made() {
		return n + 1
	}
	return x.next[n]
}

// lastDead gives the end of the run of dead rows that starts with n. It leaves a
// short cut there, so that a table used as a queue or a counter stays fast.
func (x *index) lastDead(n int32) int32 {
	r := x.rows
	x.skip = append(x.skip, make([]int32, len(r.died)-len(x.skip))...)
	last := max(n, x.skip[n])
	for next := x.after(last); r.deadAt(next, r.clock); next = x.after(last) {
		last = max(next, x.skip[next])
	}
	x.skip[n] = last
	return last
}

func (x *index) agree(a, b Row) bool {
	for _, column := range x.columns {
		if v, w := a[column], b[column]; v != w && (v.IsSmall() || !value.Equal(v, w)) {
			return false
		}
	}
	return true
}

func (x *index) find(key Row) Cursor { return x.findAsOf(key, x.rows.count, x.rows.clock) }

func (x *index) findAsOf(key Row, count, time int32) Cursor {
	c := Cursor{index: x, count: count, time: time}
	if x.chains.Made() {
		c.row = none
		if slot := x.chains.Find(x.hash(key), anyChain); !slot.Free() {
			c.row = slot.Item.first
		}
	}
	c.seek(key)
	return c
}

// A Cursor is a running call of a table. The zero Cursor has no rows.
type Cursor struct {
	index       *index
	row         int32
	count, time int32 // of the rows when the call began
}

// Valid reports whether c is at a row.
func (c Cursor) Valid() bool { return c.row < c.count }

// Row gives the current row, which must not be changed.
func (c Cursor) Row() Row { return c.index.rows.at(c.row) }

// Keyed reports whether the call's pattern was defined in a column.
func (c Cursor) Keyed(column int) bool { return c.index.keyed[column] }

// Advance moves to the next row.
func (c *Cursor) Advance() {
	key := c.Row()
	c.row = c.index.after(c.row)
	c.seek(key)
}

// seek moves along the chain until it is at a row that the call can see.
func (c *Cursor) seek(key Row) {
	x, r := c.index, c.index.rows
	for ; c.row < c.count; c.row = x.after(c.row) {
		if !r.deadAt(c.row, c.time) {
			if x.agree(key, r.at(c.row)) {
				return
			}
		} else if c.time == r.clock {
			c.row = x.lastDead(c.row)
		}
	}
}

// A SavedCursor is a Cursor in a form that the slots of a frame can hold.
type SavedCursor [3]value.Value

// Save gives c in that form.
func (c Cursor) Save() SavedCursor {
	return SavedCursor{value.Handle(c.index), value.Int(int64(c.row)), value.Int(int64(c.count)<<32 | int64(c.time))}
}

// Cursor gives back the Cursor that was saved.
func (s SavedCursor) Cursor() Cursor {
	return Cursor{value.Handled[index](s[0]), int32(s[1].Int()), int32(s[2].Int() >> 32), int32(s[2].Int())}
}
