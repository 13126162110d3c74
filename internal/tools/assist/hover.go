package assist

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/tools/doc"
	"github.com/leda-lang/leda/types"
)

// A Description says what a name stands for.
type Description struct {
	Heading string // as LEDA source; empty for a predeclared routine
	Comment string // plain text
}

// A Hover describes the name in a range.
type Hover struct {
	Range
	Description
}

// Hover describes the name at a position. It gives nil if there is none.
func (w *Workspace) Hover(file string, at Position) *Hover {
	a := w.analysis(file)
	m := a.meaningAt(at)
	if m == nil {
		return nil
	}
	description := m.analysis.describe(m.object)
	if declared := declaredType(m.object); declared != nil && m.typ != nil && hasTypeParams(m.object) && m.typ.String() != declared.String() {
		description.Comment = strings.TrimSpace(fmt.Sprintf("%s\n\nHere it has the type `%s`.", description.Comment, m.typ))
	}
	return &Hover{a.files.locate(m.name).Range, description}
}

func declaredType(object types.Object) types.Type {
	switch object := object.(type) {
	case *types.Var:
		return object.Type
	case *types.Routine:
		return object.Signature
	}
	return nil
}

// hasTypeParams reports whether type arguments can give an object another type than its own.
func hasTypeParams(object types.Object) bool {
	v, isVar := object.(*types.Var)
	if !isVar {
		return true
	}
	_, hasHoles := v.Type.(*types.Logic) // which the type of an expression leaves out
	return v.Kind == types.Field && !hasHoles
}

func (a *analysis) describe(object types.Object) Description {
	switch object := object.(type) {
	case *described:
		return Description{Heading: object.heading}
	case *types.Module:
		if object.Files[0].IsModule {
			return Description{"module " + object.Name, object.Doc}
		}
		return Description{"program " + object.Name, object.Doc}
	case *types.Var:
		if tableDeclOf(object) == nil {
			return describeVar(object)
		}
	case *types.Routine:
		if object.Class != nil {
			heading, _ := doc.Parts(object, nil)
			return Description{heading, cmp.Or(object.Doc, "A method of the class "+object.Class.Name+".")}
		}
	}
	importer := a.module
	if a.owns(object.Declared().Span.Source) {
		importer = nil
	}
	heading, comment := doc.Parts(object, importer)
	return Description{heading, comment}
}

// longestValue is the length up to which the value of a constant is shown.
const longestValue = 60

func describeVar(v *types.Var) Description {
	heading, role := typed(v), ""
	switch v.Kind {
	case types.Variable:
		heading = "var " + heading
	case types.Constant:
		heading = "const " + heading
		if value := v.Decl.(*ast.ConstDecl).Value.Extent().Snippet(); len(value) <= longestValue && !strings.Contains(value, "\n") {
			heading += " = " + value
		}
	case types.Parameter:
		role = "A parameter."
	case types.Self:
		role = "The method's own object."
	case types.ForVar:
		role = "The variable of a for loop."
	case types.PatternVar:
		role = "A pattern variable."
	case types.RuleVar:
		role = "A rule variable."
	}
	return Description{heading, cmp.Or(v.Doc, role)}
}

// typed writes a variable as a parameter is written.
func typed(v *types.Var) string {
	text := passing(v.Passing) + cmp.Or(v.Span.Snippet(), v.Name) // a column may be named by a string
	switch {
	case v.Type == nil: // after an error
		return text
	case v.Name == "":
		return text + v.Type.String()
	}
	return text + " : " + v.Type.String()
}

func passing(how ast.Passing) string {
	return [...]string{ast.ByValue: "", ast.ByReference: "var ", ast.ByName: "byName "}[how]
}
