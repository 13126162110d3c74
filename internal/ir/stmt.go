package ir

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
)

// A Stmt completes, jumps, fails or throws.
type Stmt interface {
	Node
	stmt()
}

type (
	// A Seq runs statements in order.
	Seq struct{ Stmts []Stmt }

	// An Eval evaluates X and drops the value.
	Eval struct{ X Expr }

	// A Store sets a variable. It is not undone.
	Store struct {
		Var *Var
		X   Expr
	}

	// A Test fails unless Cond is true.
	Test struct{ Cond Expr }

	// An If runs Then or Else.
	If struct {
		Cond       Expr
		Then, Else Stmt
	}

	// A Loop runs Body as long as While is true before it and Until is false
	// after it. Either may be nil.
	Loop struct {
		ast.Span
		While, Until Expr
		Body         Stmt
		Locals       SlotRange
	}

	// A For runs Body for each item of a sequence. Where Body copies the item or its
	// parts to Declared variables, failure that goes back into a turn brings those back too.
	For struct {
		*Sequence
		Declared []*Var
		Body     Stmt
		Locals   SlotRange

		// Frees may be set where each turn stands for one that ends in failure, and so can free what it has built.
		Frees bool
	}

	// A Break leaves the innermost Loop, For or Every.
	Break struct{}

	// A Continue starts the next turn of the innermost Loop, For or Every.
	Continue struct{}

	// A Return ends the routine with X.
	Return struct{ X Expr }

	// A Suspend returns X and leaves a choice point after itself.
	Suspend struct{ X Expr }

	// A Fail resumes the newest choice point.
	Fail struct{ ast.Span }

	// An Every runs Body and fails until Body has no choice points left.
	Every struct{ Body Stmt }

	// A Once runs Body and drops the choice points that it made.
	Once struct{ Body Stmt }

	// An Outside runs Body, which completes or throws. It is code of the caller of the innermost
	// Inlined around it, which is a generator. Frees is as for a For.
	Outside struct {
		Body  Stmt
		Frees bool
	}

	// An Each completes once for each item of a sequence.
	Each struct{ *Sequence }

	// A Choose tries its Alts in order, and fails when none is left. It skips
	// those whose keys do not fit the values that Subjects have at the start.
	Choose struct {
		ast.Span
		Subjects []*Var
		Alts     []*Alt // at most MostAlts
	}

	// A Facts completes once for each row of Table that fits Args.
	Facts struct {
		ast.Span
		Table *FactTable
		Args  []FactArg

		// Unique is set if no two rows agree in all the columns that are Given.
		Unique bool
	}

	// A Mark notes the height of the stack of choice points in a slot.
	Mark struct{ Slot int }

	// A Cut drops the choice points made since a Mark.
	Cut struct{ Slot int }

	// A Try runs Body, and the first of Handlers that fits what Body throws.
	Try struct {
		Body     Stmt
		Handlers []*Handler
	}
)

// A SlotRange is the slots From up to To that belong to one turn of a loop.
// Backtracking into an earlier turn restores them.
type SlotRange struct{ From, To int }

// A Sequence is the integers From up or down to To, or the items of a
// Collection: a list, set, array or string.
type Sequence struct {
	ast.Span
	From, To   Expr
	Down       bool
	Collection Expr

	// Item is the slot for the current item. It and the slots after it, which
	// hold the position, are SequenceSlots in all.
	Item int
}

// SequenceSlots is how many slots a Sequence needs.
const SequenceSlots = 3

// MostAlts is the most alternatives that a Choose can have.
const MostAlts = 64

// An Alt is an alternative of a Choose: Guard and then Body.
type Alt struct {
	// Keys holds a value for each subject, or is nil. A defined key fits an
	// undefined subject, an empty hole, and a subject with the same KeyOf. An
	// undefined key fits all.
	Keys []value.Value

	Guard, Body Stmt

	// Commits drops the later alternatives, and the choice points of Guard, as
	// soon as Guard completes.
	Commits bool
}

// KeyOf tells apart the defined values of one type by their outermost part.
func KeyOf(v value.Value) uint64 {
	switch v.Kind() {
	case value.SmallInteger, value.Boolean:
		return v.Bits()
	case value.Variant, value.Open:
		return uint64(v.Ordinal())
	case value.List:
		if v.Cell().Empty() {
			return 0
		}
		return 1
	}
	return value.Hash(v)
}

// A FactTable holds rules that have only constants in their heads and no body.
type FactTable struct{ Rows [][]value.Value }

// A FactArg is the variable that meets one column of a FactTable.
type FactArg struct {
	Var  *Var
	Flow Flow
}

// A Flow says what is known of an argument of a relation.
type Flow byte

// The flows.
const (
	Given   Flow = 'i' // it is defined
	Wanted  Flow = 'o' // it is an undefined variable that nothing else can see
	Unknown Flow = '?'
)

// A Handler stores a thrown object of Class in Slot, and runs Body.
type Handler struct {
	Span  ast.Span // zero unless the program has written it
	Class *value.Class
	Slot  int
	Body  Stmt
}

func (*Seq) node()      {}
func (*Seq) stmt()      {}
func (*Eval) node()     {}
func (*Eval) stmt()     {}
func (*Store) node()    {}
func (*Store) stmt()    {}
func (*Test) node()     {}
func (*Test) stmt()     {}
func (*If) node()       {}
func (*If) stmt()       {}
func (*Loop) node()     {}
func (*Loop) stmt()     {}
func (*For) node()      {}
func (*For) stmt()      {}
func (*Break) node()    {}
func (*Break) stmt()    {}
func (*Continue) node() {}
func (*Continue) stmt() {}
func (*Return) node()   {}
func (*Return) stmt()   {}
func (*Suspend) node()  {}
func (*Suspend) stmt()  {}
func (*Fail) node()     {}
func (*Fail) stmt()     {}
func (*Every) node()    {}
func (*Every) stmt()    {}
func (*Once) node()     {}
func (*Once) stmt()     {}
func (*Outside) node()  {}
func (*Outside) stmt()  {}
func (*Each) node()     {}
func (*Each) stmt()     {}
func (*Choose) node()   {}
func (*Choose) stmt()   {}
func (*Facts) node()    {}
func (*Facts) stmt()    {}
func (*Mark) node()     {}
func (*Mark) stmt()     {}
func (*Cut) node()      {}
func (*Cut) stmt()      {}
func (*Try) node()      {}
func (*Try) stmt()      {}
