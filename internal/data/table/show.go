package table

import (
	"fmt"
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
