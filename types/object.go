package types

import "github.com/leda-lang/leda/ast"

// An Object is what a name denotes: a *Var, *Routine, *Constructor, *TypeName,
// *Builtin or *Module.
type Object interface{ Declared() *Declaration }

// A Declaration is what all objects have in common.
type Declaration struct {
	Name string
	Span ast.Span // of the name; zero for a predeclared object
	Doc  string
}

// Declared returns d, so that a struct that embeds one is an Object.
func (d *Declaration) Declared() *Declaration { return d }

// A VarKind says how a Var came to be.
type VarKind int

// The kinds of Var.
const (
	Variable   VarKind = iota // declared by var or table
	Constant                  // declared by const
	Parameter                 // see Var.Passing
	Self                      // self, in a method
	Field                     // of a class or a constructor
	ForVar                    // declared by its loop
	PatternVar                // declared by a pattern, a handler or fresh
	RuleVar                   // of a rule or a goal; each "_" there is one
)

// A Var is a named place that holds a value.
type Var struct {
	Declaration
	Kind    VarKind
	Type    Type
	Passing ast.Passing // of a Parameter
	Index   int         // of a Field, its position among all the fields

	// Global is set for what a module or program declares outside any routine
	// or block.
	Global bool

	// Owner is the innermost routine around the declaration. It is nil for a
	// Field, and outside all routines.
	Owner *Routine

	// Decl is the *ast.VarDecl, *ast.ConstDecl or *ast.TableDecl, if any.
	Decl ast.Decl

	class       *ClassDef    // that declares a Field
	occurrences *occurrences // of a RuleVar
	walks       ast.Expr     // of the ForVar of a "for ... in", the collection
	submitted   bool         // see Checker.CheckAgainst
}

// A Routine is a function, procedure, relation or rule set, named or not.
type Routine struct {
	Declaration
	Decl       *ast.RoutineDecl
	Signature  *Signature
	TypeParams []*TypeParam
	Params     []*Var
	Module     *Module
	Outer      *Routine // the innermost routine around it, or nil

	Class *ClassDef // the class that declares a method, or nil
	Self  *Var      // of a method
	Slot  int       // of a method, shared with what it overrides

	// EndsByProcedure is set for a function that could reach its end, but for a call of a
	// procedure that never returns.
	EndsByProcedure bool

	reach         *reach
	hasCut        verdict
	suspends      verdict
	neverReturns  bool // a procedure whose calls cannot complete
	assignsResult bool // it gives its result as Pascal does, which has been reported
	misshapen     bool // a method that cannot serve the operator that it is named for
}

// A Constructor is one alternative of an enumeration or a variant.
type Constructor struct {
	Declaration
	Variant *VariantDef
	Index   int
	Fields  []*Var
}

// A TypeName names a type, a class or a type parameter.
type TypeName struct {
	Declaration
	Type       Type
	TypeParams []*TypeParam

	// Alias is the written type that a type declaration stands for, unless it
	// declares a variant. It holds the bounds of a named array type.
	Alias ast.Type

	reach   *reach // of the bounds in Alias
	resolve func() // works out Type, for an alias that may be used before its turn
}

// A Builtin is a predeclared routine, known by its Name.
type Builtin struct {
	Declaration

	least, most int // how many arguments it takes
	check       func(*checker, builtinCall) Type
}

// A Module is a checked module or program.
type Module struct {
	Declaration
	Files       []*ast.File
	Imports     []*Module // accumulated ones too
	Accumulates []*Module
	Exports     map[string]Object

	scope     *scope            // of its declarations
	offers    map[string]Object // Exports, and the names that are ambiguous or broken
	continues *Module           // what the module of a Session starts from, or nil
}
