package table

import (
	"fmt"
	"iter"
	"strings"

	"github.com/leda-lang/leda/internal/value"
)

func (t Tally) String() string {
	if t.Updated > 0 {
		return fmt.Sprintf("rows of %s: %d updated", t.Table.Name, t.Updated)
	}
	return fmt.Sprintf("rows of %s: %d added, %d removed", t.Table.Name, t.Added, t.Removed)
}

// ShowRow gives a row for the trace, with "_" in each column that is not keyed.
// If keyed is nil, all are.
func ShowRow(row Row, keyed []bool) string {
	shown := make([]string, len(row))
	for i, v := range row {
		shown[i] = "_"
		if keyed == nil || keyed[i] {
			shown[i] = ShowCell(v)
		}
	}
	return "(" + strings.Join(shown, ", ") + ")"
}

// Peek gives the number of rows of a table in memory, and shows each as ShowRow does. It
// does not count as a read, so a trace may do it at any time.
func (t *Table) Peek() (count int, rows iter.Seq[string]) {
	return t.rows.Len(), func(yield func(string) bool) {
		cursor := t.rows.Pick(make(Row, len(t.Columns)), make([]bool, len(t.Columns)))
		for cursor.Valid() && yield(ShowRow(cursor.Row(), nil)) {
			cursor.Advance()
		}
	}
}

// ShowUpdate is ShowRow for the two rows of an update.
func ShowUpdate(rows Row, keyed []bool) string {
	width := len(rows) / 2
	return ShowRow(rows[:width], keyed[:width]) + " to " + ShowRow(rows[width:], keyed[width:])
}

// ShowCell gives a value, which may be undefined, for a message.
func ShowCell(v value.Value) string {
	if !v.Defined() {
		return "nil"
	}
	return value.Show(v)
}
