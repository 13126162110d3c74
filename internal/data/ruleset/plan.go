// Package ruleset runs rule sets: the production rules of RDL/C, which fire for
// all the solutions of their conditions at once.
//
// Package planner describes a rule set as a Plan, in which each piece of LEDA code
// is a routine to call back. A call of the plan is one transaction, and goes so:
//
//  1. The control picks a rule (control.go; order.go arranges the rules left out).
//  2. The rule is passed over unless something that it names has changed since its
//     latest try (try.go). Package watch counts those changes.
//  3. Its solutions are collected: by the database if its tables are stored
//     (stored.go), and from the new rows alone where that is enough (retry.go).
//  4. Each action is applied to all the solutions (action.go). The rule has fired
//     if a table or a watched variable then differs from what it was.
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

	// Changes lists the Named tables that the rules or their callees may change.
	// ChangesStored is set if they may change some other that is stored.
	Changes       []int
	ChangesStored bool

	MeetsHoles bool // the program has values of logic types

	written, usual *Control // the second has every rule; either may be nil

	current *call // the innermost that is under way
}

// A Named is a table or another variable. Rules refer to one by its position.
type Named struct {
	Name      string
	Immutable bool // nothing can change inside its value
	IsAlias   bool // it is a var parameter, and so may be an element or a field
}

// A Rule is "if condition then Actions".
type Rule struct {
	Name          string
	Once          bool
	Before, After *Aside      // may be nil
	Raise         *value.Code // calls Plan.Raiser at the rule's name

	// Solve passes each solution of the condition to Plan.Collector, as the
	// variables that the actions use.
	Solve *value.Code

	// SetsParts is set if solving may assign to a field or an element of an array.
	SetsParts bool

	Actions []*Action

	// Branches are the condition again, with its disjunctions multiplied out.
	Branches  []*Branch
	Variables int // how many rule variables it has

	Names []int // everything that it names
	Reads []int // what the condition and the arguments of the actions name

	// The tables that it reads under "not", and those that it inserts into, itself or
	// by its callees. A negative number stands for a field.
	Negates, Fills []int

	Retry *Retry // nil if each try must find all the solutions
}

// An Aside is a before or an after.
type Aside struct {
	Code      *value.Code
	SetsParts bool // as in a Rule
}

// A Branch is a conjunction that gives some of a rule's solutions.
type Branch struct {
	// Goals are its first goals, as far as SQL can say them. Rest takes the rule
	// variables, solves the other goals, and ends as Solve does.
	Goals []*table.Term
	Rest  *value.Code
	Whole bool // there are no other goals
}

// An Action is one of a rule's actions.
type Action struct {
	Kind ActionKind

	// Apply takes a solution. For a change of a table it passes the table and the
	// row to Plan.Collector, and for Assign it calls Plan.Assigner.
	Apply *value.Code

	SetsParts bool // as in a Rule, and apart from the target of an Assign

	Table int    // the one that it changes, or NotNamed
	Keyed []bool // the arguments that are not "_"; an Update has two for each column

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
	Update
	Assign
	Modify
	CallProcedure
	Stop
)
