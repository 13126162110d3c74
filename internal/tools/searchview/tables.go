package searchview

import (
	"iter"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// mostRows is how many rows or answers of a table are kept.
const mostRows = 30

// A listing is a table of the program's, or the answers of a tabled call.
type listing struct {
	Name  string   `json:"name"`
	State string   `json:"state"` // one of those below
	Count int      `json:"count"`
	Rows  []string `json:"rows,omitempty"`
}

const (
	inMemory   = "memory"
	stored     = "stored" // so its rows are not read: that would be a query of the database
	unfinished = "unfinished"
	complete   = "complete"
)

// tables gathers the listings that the next event is to carry.
type tables struct {
	pending  []listing
	versions map[*table.Table]uint64 // as last listed
}

func (t *tables) changes() (changed []listing) {
	changed, t.pending = t.pending, nil
	return changed
}

// add replaces any listing of the same name that no event has carried.
func (t *tables) add(l listing) {
	const recent = 8 // under --trace-only very many may be pending
	for i := max(0, len(t.pending)-recent); i < len(t.pending); i++ {
		if t.pending[i].Name == l.Name {
			t.pending[i] = l
			return
		}
	}
	t.pending = append(t.pending, l)
}

func (t *tables) takeAnswers(tabled []trace.Table) {
	for _, answers := range tabled {
		state := unfinished
		if answers.IsComplete {
			state = complete
		}
		t.add(listing{answers.Call, state, answers.Count, firstRows(answers.Answers)})
	}
}

// lookAt takes the value of a variable that is a table.
func (t *tables) lookAt(v value.Value) {
	rows := table.Of(v)
	if version, isKnown := t.versions[rows]; isKnown && version == rows.Version() {
		return
	}
	if t.versions == nil {
		t.versions = map[*table.Table]uint64{}
	}
	t.versions[rows] = rows.Version()
	if rows.InMemory() {
		count, shown := rows.Peek()
		t.add(listing{rows.Name, inMemory, count, firstRows(shown)})
	} else {
		t.add(listing{Name: rows.Name, State: stored})
	}
}

func firstRows(all iter.Seq[string]) (rows []string) {
	for row := range all {
		rows = append(rows, row)
		if len(rows) == mostRows {
			break
		}
	}
	return rows
}
