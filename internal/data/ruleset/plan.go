// Package ruleset runs rule sets: the production rules of RDL/C, which fire for
// all the solutions of their conditions at once.
//
// Package planner describes a rule set as a Plan, in which each piece of LEDA code
// is a routine to call back. This package decides which rule to try and how: as
// SQL where the tables are stored, and on the new rows alone where that is enough.
package ruleset

import (
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A Plan is a rule set, ready to run. All its Codes capture the same variables.
type Plan struct {
	Space *table.Space
	Named []Named // what its rules name, other than rule variables
	Rules []*Rule

	written, usual *Control // the second has every rule; either may be nil

	current *call // the innermost that is under way
}

// A Named is a table or another variable. Rules refer to one by its position.
type Named struct {
	Name    string
	Mutable bool // its value can change while the variable keeps it
}

// A Rule is "if condition then Actions".
type Rule struct {
	Name          string
	Once          bool
	Before, After *value.Code // may be nil
	Raise         *value.Code // calls Plan.Raiser at the rule's name

	// Solve passes each solution of the condition to Plan.Collector, as the
	// variables that the actions use.
	Solve *value.Code

	Actions []*Action

	// Branches are the condition again, with its disjunctions multiplied out.
	Branches  []*Branch
	Variables int // how many rule variables it has

	Names   []int // everything that it names
	Reads   []int // what the condition and the arguments of the actions name
	Negates []int // what is named under "not"

	// Pure is set if the condition and the arguments of the actions change nothing,
	// and depend only on what they name.
	Pure bool

	// Incremental is set if the rule is Pure and only inserts, so that a solution
	// need be found only once. Others are the Reads that no Step stands for.
	Incremental bool
	Others      []int
}

// A Branch is a conjunction that gives some of a rule's solutions.
type Branch struct {
	// Goals are its first goals, as far as SQL can say them. Rest takes the rule
	// variables, solves the other goals, and ends as Solve does.
	Goals []*table.Term
	Rest  *value.Code
	Whole bool // there are no other goals

	Steps []Step
	Joins []Column // the columns that bind a variable which another call uses
}

// A Step is the call of a table in a Branch. Solve is like the rule's, but takes
// a table to call in its place.
type Step struct {
	Table int
	Goal  int // its position in the Branch
	Solve *value.Code
}

// A Column is one of a table that is named.
type Column struct{ Table, Index int }

// An Action is one of a rule's actions.
type Action struct {
	Kind ActionKind

	// Apply takes a solution. For a change of a table it passes the table and the
	// row to Plan.Collector, and for Assign it calls Plan.Assigner.
	Apply *value.Code

	Table int    // the one that it changes, or NotNamed
	Keyed []bool // the columns that are not "_"

	// Picks has the position in a solution of each argument, if all are just that.
	Picks []int

	// Terms are the arguments, if SQL can say them all.
	Terms []*table.Term
}

// NotNamed stands for a table that an expression gives.
const NotNamed = -1

// An ActionKind tells the actions apart.
type ActionKind int

// The kinds of action.
const (
	Insert ActionKind = iota
	Delete
	Replace
	Assign
	CallProcedure
	Stop
)

// ChangesTable reports whether a is insert, delete or replace.
func (a *Action) ChangesTable() bool { return a.Kind <= Replace }
