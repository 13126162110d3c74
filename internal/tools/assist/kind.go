package assist

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A Kind says what sort of thing a word stands for, so that an editor can pick its icon.
type Kind string

// The kinds.
const (
	Keyword     Kind = "keyword"
	Module      Kind = "module"
	Constant    Kind = "constant"
	Variable    Kind = "variable"
	Table       Kind = "table"
	Field       Kind = "field" // or a column
	Type        Kind = "type"
	Class       Kind = "class"
	Constructor Kind = "constructor"
	Routine     Kind = "routine"
	Relation    Kind = "relation"
	Method      Kind = "method"
	Rule        Kind = "rule" // of a rule set
)

func kindOf(object types.Object) Kind {
	switch object := object.(type) {
	case *types.Module:
		return Module
	case *types.Var:
		return kindOfVar(object)
	case *types.TypeName:
		if _, isClass := object.Type.(*types.Class); isClass {
			return Class
		}
		return Type
	case *types.Constructor:
		return Constructor
	case *types.Routine:
		return kindOfRoutine(object.Decl, object.Class != nil)
	case *described:
		return Rule
	}
	return Routine
}

func kindOfVar(v *types.Var) Kind {
	switch {
	case v.Kind == types.Constant:
		return Constant
	case v.Kind == types.Field:
		return Field
	case tableDeclOf(v) != nil:
		return Table
	}
	return Variable
}

func kindOfRoutine(decl *ast.RoutineDecl, inClass bool) Kind {
	switch {
	case inClass:
		return Method
	case decl.Kind == ast.Relation:
		return Relation
	}
	return Routine
}
