// Package ir declares the core language that the engine runs.
//
// It is a small imperative language with failure and choice points. Names have
// become slots, operators have been chosen by type, and rules, patterns and
// unification have been spelled out as tests and assignments. A goal is a
// statement: it completes where the goal succeeds, and otherwise it fails.
//
// Both front ends make it with the constructors in build.go, and print.go shows it.
// effects.go finds what each piece may do, above all whether it can leave a choice
// point, which decides how the engine runs it.
package ir

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
)

// A Routine is a function, a procedure, or a relation in one mode.
type Routine struct {
	Name     string   // empty for code that a list of calls should not show
	Span     ast.Span // of its declaration's heading, if it has one
	Relation bool
	Mode     []Flow // of a relation's arguments
	Body     Stmt

	// The caller fills the first Params of the Slots: captured variables and
	// self, then the arguments. Any other slot holds garbage until it is set.
	Params, Slots int

	// Outputs lists the parameters that are references for Output to fill.
	Outputs []int

	HasSelf bool // the first slot holds an object, which is defined

	// AsWritten is nil, or the routine before any call was inlined in it. The engine runs that
	// where calls must be counted one by one: under a limit on steps, and close to the limit on depth.
	AsWritten *Version
	Unrolled  bool // it has been inlined into itself
}

// A Version is a body that a routine has had.
type Version struct {
	Body  Stmt
	Slots int
}

// DeepestInlined is how deep one Inlined may lie in others, itself included.
const DeepestInlined = 4

// A Family holds every routine that a dynamic call might reach.
type Family struct {
	Members []*Routine

	// InMode is set where the members are relations in a special mode. It gives
	// the member for the general routine that a closure or a class leads to.
	InMode map[*Routine]*Routine
}

// A Node is an Expr or a Stmt.
type Node interface{ node() }

// An Expr gives a value, unless it fails or throws. Its span is what an error
// about that value points at.
type Expr interface {
	Node
	ast.Node
}

type (
	// A Const is a value known in advance.
	Const struct {
		ast.Span
		Value value.Value
		Name  string // of the global variable, if Value refers to one

		// Passed is set where the text has a parameter, for which an inlined call passes Value.
		Passed bool
	}

	// A Var is a variable: a slot of the frame, the variable that a slot refers
	// to if Indirect is set, or else Global where that is not nil.
	Var struct {
		ast.Span
		Slot     int
		Indirect bool
		Global   *value.Value
		Name     string // only for printing; empty for a temporary

		// Late is for an operand that the later ones do not change. If failure goes
		// back into them, it is read again, where any other keeps the value that it had.
		Late bool

		// KeepsNothing may be set in a Store that cannot make a list or a variant outlast a failure.
		// Either the type has none, or nothing reads the variable once failure has gone back past the Store.
		KeepsNothing bool

		// Holds is set where the engine has saved an operand in a slot. An error is about that operand.
		Holds Expr
	}

	// An Address is a reference to a slot.
	Address struct {
		ast.Span
		Slot int
		Name string
	}

	// An Apply evaluates Args from left to right, and then does Op.
	Apply struct {
		ast.Span
		Op   Op
		Args []Expr

		// Final is set for a call that adds nothing to the depth of calls.
		Final bool

		// KeepsNothing may be set where Op stores in a place whose type, and key, has no list or variant.
		KeepsNothing bool
	}

	// A Logic is "X and Y", or "X or Y".
	Logic struct {
		ast.Span
		Or   bool
		X, Y Expr
	}

	// A Conditional gives Then if Cond is true, and otherwise Else.
	Conditional struct {
		ast.Span
		Cond, Then, Else Expr
	}

	// A Solve reports whether Goal completes, and drops the choice points that
	// it made. With Undo it also undoes Goal's bindings.
	Solve struct {
		ast.Span
		Goal Stmt
		Undo bool
	}

	// A Do runs First, which cannot jump out, and then gives X.
	Do struct {
		ast.Span
		First Stmt
		X     Expr
	}

	// An Inlined gives X, which is code of Routine in the frame of its caller. Its span is
	// that of the call, which an error inside X lists. X makes no choice point.
	Inlined struct {
		ast.Span
		Routine *Routine
		X       Expr
	}

	// A Hoisted gives X, which changes nothing, to an operation that needs a defined value.
	// Saved has that value already, unless it is undefined.
	Hoisted struct {
		ast.Span
		Saved *Var
		X     Expr
	}

	// An Attempt gives X, which changes nothing, or else the undefined value. It never throws.
	Attempt struct {
		ast.Span
		X Expr
	}

	// A Hole is a part of a Cons or a Construct that a later Output fills.
	// Making the whole stores a reference to the hole in Slot.
	Hole struct {
		ast.Span
		Slot int
	}
)

func (*Const) node()       {}
func (*Var) node()         {}
func (*Address) node()     {}
func (*Apply) node()       {}
func (*Logic) node()       {}
func (*Conditional) node() {}
func (*Solve) node()       {}
func (*Do) node()          {}
func (*Inlined) node()     {}
func (*Hoisted) node()     {}
func (*Attempt) node()     {}
func (*Hole) node()        {}

// IsSlot reports whether v is a slot of the frame.
func (v *Var) IsSlot() bool { return v.Global == nil && !v.Indirect }

// Ref gives an expression for a reference to v.
func (v *Var) Ref() Expr {
	switch {
	case v.Global != nil:
		return &Const{Span: v.Span, Value: value.Ref(v.Global), Name: v.Name}
	case v.Indirect:
		return &Var{Span: v.Span, Slot: v.Slot, Name: v.Name}
	}
	return &Address{v.Span, v.Slot, v.Name}
}
