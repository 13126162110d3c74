package ast

import "math/big"

// An Expr is an expression. Goals and patterns are written as expressions too;
// the checker tells them apart by where they stand.
type Expr interface {
	Node
	expr()
}

// An Operator is a unary or binary operator, spelled as in the source.
type Operator string

// The operators, loosest first.
const (
	Comma        Operator = ","
	Implies      Operator = "=>"
	Or           Operator = "or"
	And          Operator = "and"
	Not          Operator = "not"
	Equal        Operator = "="
	NotEqual     Operator = "<>"
	Less         Operator = "<"
	LessEqual    Operator = "<="
	Greater      Operator = ">"
	GreaterEqual Operator = ">="
	Identical    Operator = "=="
	In           Operator = "in"
	Range        Operator = ".."
	Plus         Operator = "+"
	Minus        Operator = "-"
	Times        Operator = "*"
	Divide       Operator = "/"
	Div          Operator = "div"
	Mod          Operator = "mod"
)

type (
	// A Name is an identifier, which may be "_" or "self".
	Name struct {
		Span
		Text string
	}

	// An IntegerLit is a whole number without a sign.
	IntegerLit struct {
		Span
		Value *big.Int
	}

	// A RealLit is a real number without a sign.
	RealLit struct {
		Span
		Value float64
	}

	// A StringLit holds a string with its quotes and escapes resolved.
	StringLit struct {
		Span
		Value string
	}

	// A FormattedString is f'...{X}...'. A part is a *StringLit for a piece of the
	// text, or what stood between braces, which may be a *Formatted.
	FormattedString struct {
		Span
		Parts []Expr
	}

	// A BooleanLit is true or false.
	BooleanLit struct {
		Span
		Value bool
	}

	// A NilLit is nil, the undefined value.
	NilLit struct{ Span }

	// A Paren is (X).
	Paren struct {
		Span
		X Expr
	}

	// A Unary is "not X" or "-X".
	Unary struct {
		Span
		Op Operator
		X  Expr
	}

	// A Binary is "X Op Y". Implies groups to the right, the rest to the left.
	Binary struct {
		Span
		Op     Operator
		OpSpan Span
		X, Y   Expr
	}

	// An Is is "X is Pattern".
	Is struct {
		Span
		X, Pattern Expr
	}

	// A Call is Callee(Args): a call, a constructor or a class applied to
	// values, or the pattern of one.
	Call struct {
		Span
		Callee Expr
		Args   []Expr
	}

	// A Formatted is the argument "X:Width:Decimals". Decimals may be nil. Where the
	// callee is a table, X names a column and Width is its value.
	Formatted struct {
		Span
		X, Width, Decimals Expr
	}

	// An Index is X[Indexes]: an element, a slice, or type arguments.
	Index struct {
		Span
		X       Expr
		Indexes []Expr
	}

	// An OpenEnd is the empty place of a bound that is left out, as in s[2..].
	OpenEnd struct{ Span }

	// A TypeArg is a type argument that cannot be read as an expression, such
	// as the routine type in f[function (integer) : integer].
	TypeArg struct {
		Span
		Type Type
	}

	// A Select is X.Name: a field, a method, or a name that a module exports.
	Select struct {
		Span
		X    Expr
		Name *Name
	}

	// An Inherited is "inherited Name".
	Inherited struct {
		Span
		Name *Name
	}

	// A ListLit is [Elems] or [Elems | Tail]. An element may be a range.
	ListLit struct {
		Span
		Elems []Expr
		Tail  Expr
	}

	// A MapLit is [Entries], or [:] if it has none.
	MapLit struct {
		Span
		Entries []*Entry
	}

	// An Entry is "Key: Value" between brackets. It has no value of its own.
	Entry struct {
		Span
		Key, Value Expr
	}

	// A Where is [Elem where Goal]. It makes a map if Elem is an *Entry.
	Where struct {
		Span
		Elem, Goal Expr
	}

	// A Conditional is "if Cond then Then else Else", as an operand or a goal.
	Conditional struct {
		Span
		Cond, Then, Else Expr
	}

	// A RoutineLit is an anonymous function or procedure.
	RoutineLit struct {
		Span
		Routine *RoutineDecl
	}

	// A Cut is the goal "!".
	Cut struct{ Span }

	// A FailGoal is the goal "fail".
	FailGoal struct{ Span }

	// A OnceGoal is the goal "once Goal".
	OnceGoal struct {
		Span
		Goal Expr
	}

	// A BlockGoal is the goal "begin ... end".
	BlockGoal struct {
		Span
		Block *Block
	}

	// An AssumedRule is "(Head :- Body)", to the left of "=>".
	AssumedRule struct {
		Span
		Head, Body Expr
		Grammar    *Grammar // nil unless it is written with "-->"
	}

	// An AssumedModule is "module Name", to the left of "=>".
	AssumedModule struct {
		Span
		Name *Name
	}

	// A Fresh is "fresh Name : Type", to the left of "=>".
	Fresh struct {
		Span
		Name *Name
		Type Type
	}

	// A BadExpr stands where a syntax error has been reported.
	BadExpr struct{ Span }
)

// Unparen strips the parentheses around e.
func Unparen(e Expr) Expr {
	for {
		paren, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = paren.X
	}
}

func (*Name) expr()            {}
func (*IntegerLit) expr()      {}
func (*RealLit) expr()         {}
func (*StringLit) expr()       {}
func (*BooleanLit) expr()      {}
func (*NilLit) expr()          {}
func (*Paren) expr()           {}
func (*Unary) expr()           {}
func (*Binary) expr()          {}
func (*Is) expr()              {}
func (*Call) expr()            {}
func (*Formatted) expr()       {}
func (*Index) expr()           {}
func (*OpenEnd) expr()         {}
func (*TypeArg) expr()         {}
func (*Select) expr()          {}
func (*Inherited) expr()       {}
func (*ListLit) expr()         {}
func (*FormattedString) expr() {}
func (*MapLit) expr()          {}
func (*Entry) expr()           {}
func (*Where) expr()           {}
func (*Conditional) expr()     {}
func (*RoutineLit) expr()      {}
func (*Cut) expr()             {}
func (*FailGoal) expr()        {}
func (*OnceGoal) expr()        {}
func (*BlockGoal) expr()       {}
func (*AssumedRule) expr()     {}
func (*AssumedModule) expr()   {}
func (*Fresh) expr()           {}
func (*BadExpr) expr()         {}
