package ast

// A Type is a type as written.
type Type interface {
	Node
	typ()
}

type (
	// A NamedType is "Module.Name[Args]". Module and Args may be absent.
	NamedType struct {
		Span
		Module, Name *Name
		Args         []Type
	}

	// An ArrayType is "array [Dimensions] of Elem", or "array of Elem" where
	// there are no dimensions. A dimension is a range or an enumeration's name.
	ArrayType struct {
		Span
		Dimensions []Expr
		Elem       Type
	}

	// A RoutineType is "function (Params) : Result" or its like. The
	// parameters need have no names.
	RoutineType struct {
		Span
		Kind   RoutineKind
		Params []*ParamGroup
		Result Type
	}

	// A VariantType is "(Constructors)": an enumeration, which may carry data.
	VariantType struct {
		Span
		Constructors []*Constructor
	}

	// A LogicType is "logic Type".
	LogicType struct {
		Span
		Type Type
	}

	// A TableType is "table(Columns)".
	TableType struct {
		Span
		Columns []Type
	}
)

// A Constructor is "Name" or "Name(Fields)" in a VariantType.
type Constructor struct {
	Span
	Name   *Name
	Fields []*ParamGroup
}

// A TypeParam is "Name" or "Name : Bound". The bound "ordered" is a NamedType.
type TypeParam struct {
	Span
	Name  *Name
	Bound Type
}

// A ParamGroup is "var Names : Type": parameters, fields or columns.
type ParamGroup struct {
	Span
	Passing Passing
	Names   []*Name
	Type    Type
	Best    Best // after "var"; may be empty
}

// A Best says which values a tabled relation keeps for a parameter.
type Best string

// The marks of a best parameter.
const (
	Min Best = "min"
	Max Best = "max"
)

// Passing says how an argument reaches its parameter.
type Passing int

// The ways to pass an argument.
const (
	ByValue     Passing = iota
	ByReference         // var
	ByName              // byName
)

func (*NamedType) typ()   {}
func (*ArrayType) typ()   {}
func (*RoutineType) typ() {}
func (*VariantType) typ() {}
func (*LogicType) typ()   {}
func (*TableType) typ()   {}
