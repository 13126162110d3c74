package table

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/internal/value/rowset"
)

// A Database keeps tables outside the program. It connects when it is first
// needed. Its errors are those of a routine written in Go.
type Database interface {
	// Attach gives the context whose end cancels whatever is under way, the place
	// for warnings, and that for each statement, which is nil unless the run is traced.
	Attach(ctx context.Context, warn func(*diag.Diagnostic), note func(text string))

	// Verify compares a declaration with its table, if that exists, and changes nothing.
	Verify(schema *Schema) error

	// Open verifies a table, or creates it.
	Open(schema *Schema) (Stored, error)

	// Stamp gives a text that differs from the one before if another program may
	// have changed the database in between.
	Stamp() (string, error)

	// Begin starts a transaction, perhaps inside another. Commit or Rollback ends
	// it, and a Commit that gives an error has rolled back.
	Begin(writes bool) error
	Commit() error
	Rollback()

	// Solve gives the values of a rule's variables in each solution, end to end.
	// It may give ErrUnsuitable.
	Solve(rule *Rule) (cells []value.Value, solutions int, err error)

	// Fire applies a rule's actions to its solutions, without fetching those. It
	// may give ErrUnsuitable.
	Fire(rule *Rule) ([]Tally, error)

	// Join solves two or more of a query's first goals, and Summarise gives an aggregate
	// over all of them. The rule has the goals whose tables are stored, and the values of
	// the variables. Both may give ErrUnsuitable, and so may the feed of solutions.
	Join(q *Query, rule *Rule) (Solutions, error)
	Summarise(q *Query, rule *Rule, kind aggregate.Kind) (*aggregate.Accumulator, error)
}

// ErrUnsuitable says that SQL might not give a rule the meaning that LEDA does,
// as when a sum overflows or an operand is undefined. Nothing has been changed.
var ErrUnsuitable = errors.New("the rule cannot run as SQL")

// Stored is the content of a table in a Database. Its methods are those of Table.
// The functions added and removed, unless nil, are told of each row that is.
type Stored interface {
	Count() (int, error)
	HasDefault(column int) bool
	Insert(cells []value.Value, added func(Row)) (int, error)
	Delete(row Row, keyed []bool, removed func(Row)) (int, error)

	// DeleteOthers removes the rows that are not among cells. It may give ErrUnsuitable.
	DeleteOthers(cells []value.Value, removed func(Row)) (int, error)

	// Claim precedes each use. In a transaction, what it then reads of the table
	// stays true until the end, whatever other programs do.
	Claim() error

	// Disturbed precedes each change. It lists the open tables whose rows that may
	// change in ways that it does not count. This one may be among them.
	Disturbed(change Change) ([]Stored, error)

	// Pick gives the rows that Delete would remove for any of some rows. Move changes
	// the set columns of rows that are there, as if all at once.
	Pick(cells []value.Value, keyed []bool) ([]value.Value, error)
	Move(moves []Move, set []bool) error

	// Overwrite gives the same values to the set columns of all the rows that Delete would
	// remove. It may give ErrUnsuitable.
	Overwrite(row Row, keyed []bool, values Row, set []bool) (int, error)

	// Select gives the first rows, and a Feed of the others or nil.
	Select(pattern Row, firstOnly bool) (first []value.Value, rest rowset.Feed, err error)

	// SelectInOrder is Select, with the rows in the order that a Join gives them.
	SelectInOrder(pattern Row) (first []value.Value, rest rowset.Feed, err error)

	// Position gives a number with which Since finds the rows added later. It
	// holds in the current transaction, while no row is removed.
	Position() (int64, error)
	Since(position int64) (cells []value.Value, err error)
}

// A Tally says what a firing did to one table.
type Tally struct {
	Table                   *Table
	Added, Removed, Updated int
	Changed                 bool // as a net effect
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
	r, err := rule.ripple()
	if err != nil {
		return nil, err
	}
	tallies, err := s.Database.Fire(rule)
	if err != nil {
		return nil, err
	}
	counted := 0
	for _, tally := range tallies {
		counted += tally.Added + tally.Removed + tally.Updated
	}
	r.spread(counted)
	for _, tally := range tallies {
		if tally.Changed {
			tally.Table.loseTrack()
		}
		if tally.Removed+tally.Updated > 0 {
			tally.Table.shrink()
		}
	}
	return tallies, nil
}

// ripple gives what the actions may disturb. A Database applies them table by table,
// so the rule is unsuitable if that would reorder actions that affect each other.
func (rule *Rule) ripple() (r ripple, err error) {
	var targets []*Table // in their order, and once for each run of actions
	for _, action := range rule.Actions {
		t := Of(rule.Named[action.Table])
		targets = slices.Compact(append(targets, t))
		if action.Deletes || action.Clears {
			err = cmp.Or(err, r.include(t, Removes))
		}
		if action.Updates {
			err = cmp.Or(err, r.include(t, Alters))
		} else if !action.Deletes {
			err = cmp.Or(err, r.include(t, Adds))
		}
	}
	for i, t := range targets {
		if r.tables != nil && slices.Contains(targets[:i], t) {
			return r, cmp.Or(err, ErrUnsuitable)
		}
	}
	return r, err
}
