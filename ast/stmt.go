package ast

// A Stmt is a statement. An empty statement is a Block with nothing in it.
type Stmt interface {
	Node
	stmt()
}

type (
	// An Assign is "Target := Value".
	Assign struct {
		Span
		Target, Value Expr
	}

	// A Modify is "X += Y", or "-=" or "*=". Operation is the "X + Y" whose value X
	// gets, and spans the whole statement.
	Modify struct {
		Span
		Operation *Binary
	}

	// A CallStmt is a call as a statement. Call is a *Call, or just the callee
	// where "()" is left out.
	CallStmt struct {
		Span
		Call Expr
	}

	// A Block is "begin Stmts end", or a list of statements inside another
	// construct. It is a scope.
	Block struct {
		Span
		Stmts []Stmt
	}

	// An If is "if Cond then Then else Else". Else may be nil.
	If struct {
		Span
		Cond       Expr
		Then, Else Stmt
	}

	// A While is "while Cond do Body".
	While struct {
		Span
		Cond Expr
		Body Stmt
	}

	// A Repeat is "repeat Body until Cond". Cond sees the variables of Body.
	Repeat struct {
		Span
		Body *Block
		Cond Expr
	}

	// A For is "for Var := From to To do Body", or downto.
	For struct {
		Span
		Var      *Name
		From, To Expr
		Down     bool
		Body     Stmt
	}

	// A ForIn is "for Var in Collection do Body". Where Var is nil, a Tuple of
	// names stands in its place.
	ForIn struct {
		Span
		Var        *Name
		Collection Expr
		Body       Stmt
		Tuple      Expr
	}

	// A Case is "case Subject of Arms otherwise Otherwise end". Otherwise may
	// be nil.
	Case struct {
		Span
		Subject   Expr
		Arms      []*Arm
		Otherwise Stmt
	}

	// A Break is "break".
	Break struct{ Span }

	// A Continue is "continue".
	Continue struct{ Span }

	// A Return is "return Value". Value may be nil.
	Return struct {
		Span
		Value Expr
	}

	// A Suspend is "suspend Value". Value may be nil.
	Suspend struct {
		Span
		Value Expr
	}

	// A Fail is "fail".
	Fail struct{ Span }

	// An Every is "every Goal do Body", or "every Body" where Goal is nil.
	Every struct {
		Span
		Goal Expr
		Body Stmt
	}

	// A Once is "once Body".
	Once struct {
		Span
		Body Stmt
	}

	// An Either is "either ... orelse ... end".
	Either struct {
		Span
		Branches []*Block
	}

	// A Try is "try Body Handlers end".
	Try struct {
		Span
		Body     *Block
		Handlers []*Handler
	}

	// A TableChange is "insert Row", "delete Row", "update Row to (To)" or, as
	// the action of a production, "replace Row".
	TableChange struct {
		Span
		Kind ChangeKind
		Row  *Call
		To   *NewValues // nil but for an update
	}

	// A Stop is the action "stop" of a production.
	Stop struct{ Span }

	// A BadStmt stands where a syntax error has been reported.
	BadStmt struct{ Span }
)

// Target gives what stands between "for" and "in".
func (s *ForIn) Target() Expr {
	if s.Var == nil {
		return s.Tuple
	}
	return s.Var
}

// An Arm is "Patterns where Guard : Body" in a Case. Guard may be nil.
type Arm struct {
	Span
	Patterns []Expr
	Body     Stmt
	Guard    Expr
}

// A Handler is "on Var : Class do Body" in a Try.
type Handler struct {
	Span
	Var   *Name
	Class Type
	Body  Stmt
}

// NewValues are the arguments after "to" in a TableChange. They are not a Node, and
// stand apart so that a TableChange can be compared with ==.
type NewValues struct{ Args []Expr }

// A ChangeKind is the word that starts a TableChange.
type ChangeKind string

// The ways to change a table.
const (
	Insert  ChangeKind = "insert"
	Delete  ChangeKind = "delete"
	Replace ChangeKind = "replace"
	Update  ChangeKind = "update"
)

func (*Assign) stmt()      {}
func (*Modify) stmt()      {}
func (*CallStmt) stmt()    {}
func (*Block) stmt()       {}
func (*If) stmt()          {}
func (*While) stmt()       {}
func (*Repeat) stmt()      {}
func (*For) stmt()         {}
func (*ForIn) stmt()       {}
func (*Case) stmt()        {}
func (*Break) stmt()       {}
func (*Continue) stmt()    {}
func (*Return) stmt()      {}
func (*Suspend) stmt()     {}
func (*Fail) stmt()        {}
func (*Every) stmt()       {}
func (*Once) stmt()        {}
func (*Either) stmt()      {}
func (*Try) stmt()         {}
func (*TableChange) stmt() {}
func (*Stop) stmt()        {}
func (*VarDecl) stmt()     {}
func (*BadStmt) stmt()     {}
