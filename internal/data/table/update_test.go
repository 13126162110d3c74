package table

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

type boundlessHost struct{ native.Host }

func (boundlessHost) Reserve(int64) error { return nil }

// updated gives the rows after an update of one column, as the definition has it.
func (m model) updated(key Row, keyed []bool, column int, v value.Value) (rows model) {
	picked := m.fitting([2]value.Value(key), keyed)
	for _, row := range m {
		if slices.Contains(picked, row) {
			row[column] = v
		}
		if !slices.Contains(rows, row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func TestUpdatedRowsKeepTheirPlaces(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	cell := func() value.Value { return value.Int(random.Int64N(12)) }
	space := &Space{}
	table, rows := space.New(&Schema{Columns: make([]Column, 2)}), model{}
	for range 2000 {
		pattern, keyed := make(Row, 2), []bool{random.IntN(2) == 0, random.IntN(4) == 0}
		for i := range keyed {
			if keyed[i] {
				pattern[i] = cell()
			}
		}
		call, _ := table.Find(pattern, false)
		before, transaction := rows, space.Begin(false)
		for range random.IntN(5) {
			row := [2]value.Value{cell(), cell()}
			if random.IntN(4) > 0 {
				if added, _ := table.Insert(row[:]); added {
					rows = append(slices.Clip(rows), row)
				}
				continue
			}
			by, column, request := []bool{true, random.IntN(2) == 0}, random.IntN(2), Row{row[0], row[1], {}, {}}
			request[2+column] = cell()
			rows = rows.updated(row[:], by, column, request[2+column])
			if _, err := table.Update(boundlessHost{}, request, append(by, column == 0, column == 1)); err != nil {
				t.Fatal(err)
			}
		}
		if random.IntN(4) == 0 {
			transaction.Rollback()
			rows = before
		} else if err := transaction.Commit(); err != nil {
			t.Fatal(err)
		}
		if !slices.Equal(drain(call), before.fitting([2]value.Value(pattern), keyed)) {
			t.Fatal("a call did not see the rows as they were, in their order")
		}
	}
}
