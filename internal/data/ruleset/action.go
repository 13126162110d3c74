package ruleset

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// apply applies an action to all the solutions. It works out every new row or
// value before it changes any.
func (c *call) apply(r *progress, a *Action, solutions batch) error {
	switch a.Kind {
	case Stop:
		c.stopped = true
		return nil
	case CallProcedure:
		r.spent = r.Once // whatever the procedure does, it is not to be repeated
		return c.forEach(solutions, a.Apply)
	case Modify:
		return c.forEach(solutions, a.Apply)
	case Assign:
		return c.assign(a, solutions)
	}
	if a.Picks != nil && c.table(a.Table) != nil {
		return c.change(a, c.table(a.Table), pick(solutions, a.Picks))
	}
	found, err := c.collect(func() error { return c.forEach(solutions, a.Apply) })
	if err != nil {
		return err
	}
	tables, cells := byTable(found)
	for _, t := range tables {
		if err := c.change(a, t, cells[t]); err != nil {
			return err
		}
	}
	return nil
}

func pick(solutions batch, positions []int) []value.Value {
	cells := make([]value.Value, 0, solutions.count*len(positions))
	for solution := range slices.Chunk(solutions.cells, len(solutions.cells)/solutions.count) {
		for _, position := range positions {
			cells = append(cells, solution[position])
		}
	}
	return cells
}

// byTable sorts rows that each start with their table.
func byTable(found batch) (tables []*table.Table, cells map[*table.Table][]value.Value) {
	cells = map[*table.Table][]value.Value{}
	for i := range found.count {
		row := found.row(i)
		t := table.Of(row[0])
		if cells[t] == nil {
			tables = append(tables, t)
		}
		cells[t] = append(cells[t], row[1:]...)
	}
	return tables, cells
}

func (c *call) change(a *Action, t *table.Table, cells []value.Value) (err error) {
	receiver, rows := t, cells
	inserts := a.Kind == Insert || a.Kind == Replace
	if inserts {
		if receiver, rows, err = t.Receiver(cells, a.Keyed); err != nil {
			return err
		}
	}
	tally := table.Tally{Table: t}
	switch a.Kind {
	case Delete:
		tally.Removed, err = c.deleteAll(t, cells, a.Keyed)
	case Update:
		tally.Updated, err = t.Update(c.host, cells, a.Keyed)
	case Replace:
		tally.Removed, err = receiver.MakeWayFor(rows)
	}
	if inserts && err == nil {
		tally.Added, err = receiver.InsertMany(c.host, rows)
	}
	if err == nil && c.traced() {
		c.notef("%s%s", tally, sample(a, cells))
	}
	return err
}

func (c *call) deleteAll(t *table.Table, cells []value.Value, keyed []bool) (removed int, err error) {
	for row := range slices.Chunk(cells, len(keyed)) {
		if err := c.host.Reserve(0); err != nil {
			return removed, err
		}
		count, err := t.Delete(row, keyed)
		removed += count
		if err != nil {
			return removed, err
		}
	}
	return removed, nil
}
