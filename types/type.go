package types

import "github.com/leda-lang/leda/ast"

// A Type is a type of LEDA. Its String is LEDA's own notation for it.
type Type interface{ String() string }

// A Basic is a type with no parts.
type Basic int

// The basic types.
const (
	invalid Basic = iota // of an expression whose error has been reported
	Integer
	Real
	Boolean
	String
	Nil // of the literal nil
)

type (
	// A List is list[Elem].
	List struct{ Elem Type }

	// A Set is set[Elem].
	Set struct{ Elem Type }

	// A Map is map[Key, Elem].
	Map struct{ Key, Elem Type }

	// An Array has one dimension; "array [a, b] of T" is an array of arrays.
	// Index is Integer or an enumeration. Bounds belong to values, not types.
	Array struct{ Index, Elem Type }

	// A Table is table(Columns).
	Table struct{ Columns []Type }

	// A Variant is an enumeration or a variant with its type arguments.
	Variant struct {
		Def  *VariantDef
		Args []Type
	}

	// A Class is a class with its type arguments.
	Class struct {
		Def  *ClassDef
		Args []Type
	}

	// A Signature is the type of a routine. A rule set's Kind is ast.Procedure.
	Signature struct {
		Kind   ast.RoutineKind
		Params []Param
		Result Type // nil unless Kind is ast.Function
	}

	// A TypeParam is a type parameter of a generic declaration.
	TypeParam struct {
		Name    string
		Ordered bool
		tabular bool   // it stands for any table
		Bound   *Class // may be nil
	}
)

// A Param is a parameter in a Signature.
type Param struct {
	Passing ast.Passing
	Type    Type
}

// A VariantDef is the declaration of an enumeration or a variant.
type VariantDef struct {
	Name         string
	TypeParams   []*TypeParam
	Constructors []*Constructor

	privacy
	hasFields bool              // whether any constructor carries data
	fields    map[string][]*Var // of all constructors, by name
	ordered   verdict           // given ordered type arguments
	covariant verdict
}

// A ClassDef is the declaration of a class.
type ClassDef struct {
	Name       string
	TypeParams []*TypeParam
	Parent     *Class         // nil for the class object
	Fields     []*Var         // inherited ones first
	Methods    []*Routine     // by Routine.Slot, inherited ones too
	Decl       *ast.ClassDecl // nil for a predeclared class

	privacy
	members  map[string]Object // fields and methods, inherited ones too
	abstract *Routine          // the first method without a body, if any

	// incomplete is set after an error that may have cost the class members.
	incomplete bool

	// keepsArgs is set for a generic class whose method equals relies on the
	// type arguments. Such a class does not convert to object, so that two
	// instances with different type arguments can never be compared.
	keepsArgs bool
}
