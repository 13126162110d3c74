package table

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A part is another declaration of a stored table, with only some of its columns.
type part struct {
	kept  []bool
	table *Table
}

// Receiver gives the table into which to insert rows that have only the given
// columns, and those rows as it takes them. That is t, unless the database has defaults
// for some of the others. It is then t as if declared without those.
func (t *Table) Receiver(cells []value.Value, given []bool) (*Table, []value.Value, error) {
	if t.stored == nil || !slices.Contains(given, false) {
		return t, cells, nil
	}
	kept := make([]bool, len(given))
	for column := range kept {
		kept[column] = given[column] || !t.stored.HasDefault(column)
	}
	if !slices.Contains(kept, false) {
		return t, cells, nil
	}
	receiver, err := t.part(kept)
	return receiver, Project(cells, kept), err
}

func (t *Table) part(kept []bool) (*Table, error) {
	if i := slices.IndexFunc(t.parts, func(p part) bool { return slices.Equal(p.kept, kept) }); i >= 0 {
		return t.parts[i].table, nil
	}
	schema := *t.Schema
	schema.Columns = Project(t.Columns, kept)
	opened, err := t.space.Open(&schema)
	if err == nil {
		t.parts = append(t.parts, part{kept, opened})
	}
	return opened, err
}

// Project gives the kept columns of rows that lie end to end.
func Project[T any](cells []T, kept []bool) (projected []T) {
	for i, cell := range cells {
		if kept[i%len(kept)] {
			projected = append(projected, cell)
		}
	}
	return projected
}
