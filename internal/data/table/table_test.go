package table

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A model is a table as a plain list of its rows.
type model [][2]value.Value

func (m model) fitting(pattern [2]value.Value, keyed []bool) model {
	return slices.DeleteFunc(slices.Clone(m), func(row [2]value.Value) bool {
		return keyed[0] && row[0] != pattern[0] || keyed[1] && row[1] != pattern[1]
	})
}

func drain(c rowset.Cursor) (rows model) {
	for c.Valid() {
		rows = append(rows, [2]value.Value(c.Row()))
		c.Advance()
		c, _ = c.Refilled() // which cannot fail in memory
	}
	return rows
}

// Calls are started and left waiting while rows come and go and are rolled back.
func TestAgainstModel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cell := func() value.Value {
		if n := random.Int64N(12); n > 0 {
			return value.Int(n)
		}
		return value.Value{}
	}
	space := &Space{}
	table, rows := space.New(&Schema{Columns: make([]Column, 2)}), model{}
	change := func() {
		row, keyed := [2]value.Value{cell(), cell()}, []bool{random.IntN(9) > 0, random.IntN(3) > 0}
		if random.IntN(4) == 0 {
			doomed := rows.fitting(row, keyed)
			rows = slices.DeleteFunc(slices.Clone(rows), func(row [2]value.Value) bool { return slices.Contains(doomed, row) })
			if removed, err := table.Delete(row[:], keyed); err != nil || removed != len(doomed) {
				t.Fatalf("%d rows were deleted, not %d (%v)", removed, len(doomed), err)
			}
		} else if isNew, err := table.Insert(row[:]); err != nil || isNew == slices.Contains(rows, row) {
			t.Fatalf("insert is wrong about whether a row is new (%v)", err)
		} else if isNew {
			rows = append(slices.Clip(rows), row)
		}
	}
	for range 3000 {
		pattern := [2]value.Value{}
		for range random.IntN(3) {
			pattern[random.IntN(2)] = cell()
		}
		before := rows
		call, _ := table.Find(pattern[:], false)
		transaction, firing := space.Begin(false), space.Track()
		for range 1 << random.IntN(7) {
			change()
		}
		same := len(rows) == len(before) && !slices.ContainsFunc(rows, func(row [2]value.Value) bool { return !slices.Contains(before, row) })
		if firing.Settle() == same {
			t.Fatalf("the net effect is wrong; the rows are the same: %v", same)
		}
		if random.IntN(3) == 0 {
			transaction.Rollback()
			rows = before
		} else if err := transaction.Commit(); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(drain(call), before.fitting(pattern, []bool{pattern[0].Defined(), pattern[1].Defined()})) {
			t.Fatal("a running call did not see the rows as they were")
		}
		if table.rows.Len() != len(rows) || table.rows.Tidied() != table.rows {
			t.Fatalf("%d rows are counted and %d kept, for %d", table.rows.Len(), table.rows.End(), len(rows))
		}
	}
}

func TestReadsNoticeChanges(t *testing.T) {
	space, schema, row := &Space{}, &Schema{Columns: make([]Column, 1)}, Row{value.Int(1)}
	read, other := space.New(schema), space.New(schema)
	reads := space.NewReads()
	outer := space.Watch(reads)
	local := space.New(schema)
	read.Count()
	local.Count()
	space.Watch(outer)
	for _, table := range []*Table{other, local, read} {
		table.Insert(row)
		if changed, err := reads.Changed(); err != nil || changed != (table == read) {
			t.Fatalf("Changed gives %v, %v", changed, err)
		}
	}
}
