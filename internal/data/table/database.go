package table

import (
	"context"
	"errors"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Database keeps tables outside the program. It connects when it is first
// needed. Its errors are those of a routine written in Go.
type Database interface {
	// Attach gives the context whose end cancels whatever is under way, and
	// the place for warnings.
	Attach(ctx context.Context, warn func(*diag.Diagnostic))

	// Trace sends each later statement to note, or nowhere if that is nil.
	Trace(note func(text string))

	// Verify compares a declaration with its table, if that exists, and changes nothing.
	Verify(schema *Schema) error

	// Open verifies a table, or creates it.
	Open(schema *Schema) (Stored, error)

	// Stamp gives a text that differs from the one before if another program may
	// have changed the database in between.
	Stamp() (string, error)

	// Begin starts a transaction, perhaps inside another. Commit or Rollback ends
	// it, and a Commit that gives an error has rolled back.
	Begin() error
	Commit() error
	Rollback()

	// Solve gives the values of a rule's variables in each solution, end to end.
	// It may give ErrUnsuitable.
	Solve(rule *Rule) (cells []value.Value, solutions int, err error)

	// Fire applies a rule's actions to its solutions, without fetching those. It
	// may give ErrUnsuitable.
	Fire(rule *Rule) ([]Tally, error)
}

// ErrUnsuitable says that SQL might not give a rule the meaning that LEDA does,
// as when a sum overflows or an operand is undefined. Nothing has been changed.
var ErrUnsuitable = errors.New("the rule cannot run as SQL")

// Stored is the content of a table in a Database. Its methods are those of Table.
// The functions added and removed, unless nil, are told of each row that is.
type Stored interface {
	Count() (int, error)
	Insert(cells []value.Value, added func(Row)) (int, error)
	Delete(row Row, keyed []bool, removed func(Row)) (int, error)

	// Select gives the first rows, and a Feed of the others or nil.
	Select(pattern Row, firstOnly bool) (first []value.Value, rest rowset.Feed, err error)

	// Position gives a number with which Since finds the rows added later. It
	// holds in the current transaction, while no row is removed.
	Position() (int64, error)
	Since(position int64) (cells []value.Value, err error)
}

// A Tally says what a firing did to one table.
type Tally struct {
	Table          *Table
	Added, Removed int
	Changed        bool // as a net effect
}

// Stored gives the content of t if a Database keeps it, and otherwise nil.
func (t *Table) Stored() Stored { return t.stored }

// Solve is Database.Solve, as a read of the rule's tables.
func (s *Space) Solve(rule *Rule) (cells []value.Value, solutions int, err error) {
	if err := rule.readTables(); err != nil {
		return nil, 0, err
	}
	return s.Database.Solve(rule)
}

// Fire is Database.Fire, as a read and a change of the rule's tables.
func (s *Space) Fire(rule *Rule) ([]Tally, error) {
	if err := rule.readTables(); err != nil {
		return nil, err
	}
	tallies, err := s.Database.Fire(rule)
	for _, tally := range tallies {
		t := tally.Table
		if tally.Changed {
			t.changed(t.state())
			t.digest += scramble(uint64(t.version)) // its rows are not known here
		}
		if tally.Removed > 0 {
			t.shrink()
		}
	}
	return tallies, err
}
