// Package syntax reads the dialect of Timothy Budd's "Multiparadigm Programming
// in Leda" into a tree.
//
// The parser is recursive descent with one token in hand, and scans the next as it
// takes that one. A mistake is recorded and then thrown, as a panic, to the nearest
// list of statements or declarations, which skips to its next item and goes on.
package syntax

import "github.com/leda-lang/leda/ast"

// A Name is an identifier. It is also the expression that uses one.
type Name struct {
	ast.Span
	Text string
}

// A Body is declarations and the statements that follow them. An included file
// has only the declarations.
type Body struct {
	Decls []Decl
	Block *Block
}

// A Decl is one of the declarations below.
type Decl interface{ ast.Node }

type (
	// An Include stands for the declarations of another file.
	Include struct {
		ast.Span
		File string
	}

	// A ConstDecl is "Name := Value".
	ConstDecl struct {
		*Name
		Value Expr
	}

	// A VarDecl is "Name : Type". It is also an expression, which declares the
	// variable where it is first used.
	VarDecl struct {
		*Name
		Type Type
	}

	// A TypeDecl gives another name to a type.
	TypeDecl struct {
		*Name
		Type Type
	}

	// A FunctionDecl declares a function or a method.
	FunctionDecl struct {
		*Name
		TypeParams []Param
		*Function
	}

	// A ClassDecl declares a class. Parent may be nil.
	ClassDecl struct {
		*Name
		TypeParams []Param
		Parent     *NamedType
		Decls      []Decl
	}
)

// Extent gives the span of the function's name.
func (d *FunctionDecl) Extent() ast.Span { return d.Name.Span }

// A Mode is a way of passing an argument.
type Mode byte

// The modes.
const (
	ByValue Mode = 'v'
	ByRef   Mode = 'r'
	ByName  Mode = 'n'
)

// A Param is a parameter. In a FunctionType it has no Name.
type Param struct {
	Mode Mode
	Name *Name
	Type Type
}

// A Type is a *NamedType or a *FunctionType.
type Type interface{ ast.Node }

type (
	// A NamedType is "Name" or "Name[Args]".
	NamedType struct {
		ast.Span
		Name *Name
		Args []Type
	}

	// A FunctionType is "function(Params) -> Result". Result may be nil.
	FunctionType struct {
		ast.Span
		Params []Param
		Result Type
	}
)

// An Expr is a *Name, a *VarDecl, or one of the expressions below.
type Expr interface{ ast.Node }

type (
	// An Integer is a whole number.
	Integer struct {
		ast.Span
		Value int32
	}

	// A Real is a number with a fraction or an exponent.
	Real struct {
		ast.Span
		Value float32
	}

	// A String is text in quotes.
	String struct {
		ast.Span
		Value string
	}

	// An Array is "[Items]".
	Array struct {
		ast.Span
		Items []Expr
	}

	// A Function is a heading and a body. In the prelude, the name of a Primitive
	// may stand for the body.
	Function struct {
		FunctionType
		Body      Body
		Primitive *Name
	}

	// A Select is "X.Name".
	Select struct {
		ast.Span
		X    Expr
		Name *Name
	}

	// An Instantiate is "X[Args]".
	Instantiate struct {
		ast.Span
		X    Expr
		Args []Type
	}

	// A Call is "X(Args)".
	Call struct {
		ast.Span
		X    Expr
		Args []Expr
	}

	// A CFunction calls a primitive. Result may be nil.
	CFunction struct {
		ast.Span
		Name   *Name
		Args   []Expr
		Result Type
	}

	// A Defined is "defined(X)".
	Defined struct {
		ast.Span
		X Expr
	}

	// An Operation applies an operator to one operand or two.
	Operation struct {
		ast.Span
		Operator
		Operands []Expr
	}

	// A Bind is "Target <- Value".
	Bind struct {
		ast.Span
		Target, Value Expr
	}

	// An Is is "X is Class(Parts)".
	Is struct {
		ast.Span
		X     Expr
		Class *NamedType
		Parts []*Name
	}
)

// An Operator is a symbol, and the name of the functions that give it meaning.
type Operator struct{ Symbol, Function string }

// A Stmt is a *Call, a *CFunction, or one of the statements below.
type Stmt interface{ ast.Node }

type (
	// A Block is "begin Stmts end", or the empty statement.
	Block struct {
		ast.Span
		Stmts []Stmt
	}

	// An Assign is "Target := Value".
	Assign struct {
		ast.Span
		Target, Value Expr
	}

	// A Return ends a function. Value may be nil.
	Return struct {
		ast.Span
		Value Expr
	}

	// An If has an empty Block for a missing Else.
	If struct {
		ast.Span
		Cond       Expr
		Then, Else Stmt
	}

	// A While is "while Cond do Body".
	While struct {
		ast.Span
		Cond Expr
		Body Stmt
	}

	// A Count is "for Target := From to To do Body".
	Count struct {
		ast.Span
		Target, From, To Expr
		Body             Stmt
	}

	// A Search is "for Relation to Stop do Body". Stop may be nil.
	Search struct {
		ast.Span
		Relation, Stop Expr
		Body           Stmt
	}
)
