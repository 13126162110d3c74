package ruleset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

func (c *call) traced() bool { return trace.On(c.host) }

func (c *call) notef(format string, args ...any) { trace.Note(c.host, format, args...) }

// sample shows the first rows that an action was applied to.
func sample(a *Action, cells []value.Value) string {
	const most = 5
	var rows []string
	for row := range slices.Chunk(cells, len(a.Keyed)) {
		if len(rows) == most {
			rows = append(rows, "...")
			break
		}
		if a.Kind == Update {
			rows = append(rows, table.ShowUpdate(row, a.Keyed))
		} else {
			rows = append(rows, table.ShowRow(row, a.Keyed))
		}
	}
	return fmt.Sprintf(", by %s %s", [...]string{Insert: "insert", Delete: "delete", Replace: "replace", Update: "update"}[a.Kind], strings.Join(rows, " "))
}
