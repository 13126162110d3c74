package ast

// A File is a program, or one file of a module.
type File struct {
	Span
	Doc      string // the comment that opens the file, without its markers
	Name     *Name  // after "program" or "module"; may be nil
	IsModule bool
	Imports  []*Import
	Exports  []*Export
	Decls    []Decl
	Main     *Block // may be nil
}

// An Import is one item of an "import" or "accumulate" list.
type Import struct {
	Span
	Module     *Name
	Alias      *Name   // after "as"; may be nil
	Picks      []*Pick // nil imports every export
	Accumulate bool
}

// A Pick is "Name" or "Name as Alias" in the list of an Import.
type Pick struct {
	Span
	Name, Alias *Name
}

// An Export is one item of an "export" list.
type Export struct {
	Span
	Name   *Name
	Opaque bool
}

// A Decl is a declaration. Its Doc is the comment directly above it.
type Decl interface {
	Node
	decl()
}

type (
	// A ConstDecl is "Name = Value" or "Name : Type = Value".
	ConstDecl struct {
		Span
		Doc   string
		Name  *Name
		Type  Type
		Value Expr
	}

	// A TypeDecl is "Name[TypeParams] : Type".
	TypeDecl struct {
		Span
		Doc        string
		Name       *Name
		TypeParams []*TypeParam
		Type       Type
	}

	// A VarDecl is "Names : Type := Value", where Type or Value may be nil. It
	// is also a statement. In "(a, _, b) := Value", Names are a and b.
	VarDecl struct {
		Span
		Doc   string
		Names []*Name
		Type  Type
		Value Expr
		Tuple Expr // the names in their parentheses, or nil
	}

	// A RoutineDecl is a function, procedure, relation or rule set. An
	// abstract or external one has no body.
	RoutineDecl struct {
		Span
		Doc        string
		Kind       RoutineKind
		Name       *Name // nil in a RoutineLit
		Heading    Span  // from the first word to the end of the result type
		TypeParams []*TypeParam
		Params     []*ParamGroup
		Result     Type
		Decls      []Decl

		Body     *Block       // of a function or procedure
		Clauses  []Clause     // of a relation
		Rules    *RuleSetBody // of a rule set
		External *External

		Abstract, Tabled, Recomputed, Open bool

		// Short is set for "x -> e". That is a function whose Body is "return e",
		// with one group for each parameter, and no types.
		Short bool
	}

	// A ClassDecl is "class Name[TypeParams] of Parent; Members end".
	ClassDecl struct {
		Span
		Doc        string
		Name       *Name
		TypeParams []*TypeParam
		Parent     Type // may be nil
		Members    []Decl
	}

	// A TableDecl is "table Name(Columns) name ForeignName in ForeignSchema", perhaps
	// after "stored". The Text of a column's name may be any string.
	TableDecl struct {
		Span
		Doc     string
		Name    *Name
		Columns []*ParamGroup
		Stored  bool

		ForeignName, ForeignSchema *StringLit // may be nil
	}

	// An ExtendDecl is "extend relation Relation; begin Clauses end".
	ExtendDecl struct {
		Span
		Relation Expr // a *Name or a *Select
		Clauses  []Clause
	}
)

// A RoutineKind is the word that starts a routine's heading.
type RoutineKind string

// The kinds of routine.
const (
	Function  RoutineKind = "function"
	Procedure RoutineKind = "procedure"
	Relation  RoutineKind = "relation"
	RuleSet   RoutineKind = "ruleset"
)

// A Clause is one item of a relation's body: a *Rule or a *Block.
type Clause interface {
	Node
	clause()
}

// A Rule is "Name(Args) :- Body". In a fact, Body is nil.
type Rule struct {
	Span
	Name    *Name
	Args    []Expr
	Body    Expr
	Grammar *Grammar // nil unless it is written with "-->"
}

// A Grammar is what is written in a rule with "-->". Only the checker can tell which
// of its calls read tokens. So the checker spells the rule out, in the node that holds
// the Grammar, and later phases see an ordinary rule. Nothing else in a tree ever changes.
// The trees of the library are shared between interpreters, so it has no grammar rules.
type Grammar struct {
	Args  []Expr
	Arrow Span
	Body  Expr
}

// An External is "from Language Library name Symbol modes Modes". Library and
// Symbol may be nil.
type External struct {
	Span
	Language        *Name
	Library, Symbol *StringLit
	Modes           []*Mode
}

// A Mode is a list such as "(in, out)".
type Mode struct {
	Span
	Inputs []bool
}

// A RuleSetBody holds the productions of a rule set. Control may be nil.
type RuleSetBody struct {
	Span
	Productions []*Production
	Control     *Control
}

// A Production is "rule Name: before Before if Cond then Actions after After".
// Before and After may be nil.
type Production struct {
	Span
	Name          *Name
	Before, After Stmt
	Cond          Expr
	Once          bool // thenonce
	Actions       []Stmt
}

// A Control is a production's Name, or, where it has Parts, "seq(Parts)" or
// "block(Parts)" with that word as its Name.
type Control struct {
	Span
	Name  *Name
	Parts []*Control
}

func (*Rule) clause()  {}
func (*Block) clause() {}

func (*ConstDecl) decl()   {}
func (*TypeDecl) decl()    {}
func (*VarDecl) decl()     {}
func (*RoutineDecl) decl() {}
func (*ClassDecl) decl()   {}
func (*TableDecl) decl()   {}
func (*ExtendDecl) decl()  {}
