package driver

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// redefine makes earlier code call the routines that an input declares again,
// and warns where a new signature prevents that.
func (s *Session) redefine(input *Input) (warnings diag.List) {
	earlier := s.code[:input.codeFrom]
	for _, change := range input.Redeclared {
		staysOpen := change.New.Decl.Open || !change.Old.Decl.Open
		if change.SameSignature && staysOpen && s.in.program.NeedSameTypes(change.Old, change.New) {
			input.undo = append(input.undo, s.in.program.Replace(change.Old, change.New, earlier))
			input.replaced = append(input.replaced, change.Old.Decl)
		} else if callers := s.callers(change.Old, earlier); callers != nil {
			warnings = append(warnings, diag.Warningf(diag.StaleCallers, change.New.Span, "%q has a new signature, so these keep the old one: %s", change.New.Name, strings.Join(callers, ", ")).
				Notef("the old one is %s", change.Old.Decl.Heading.Snippet()).
				Notef("declare them again to make them use the new one"))
		}
	}
	return warnings
}

// retire forgets the code that an input has replaced for good, so that a relation which
// gains its rules one by one does not leave all its versions to be searched. A routine
// with others inside it stays, since those may live on in variables.
func (s *Session) retire(input *Input) {
	for _, old := range input.replaced {
		if !s.hasInnerRoutine(old) {
			s.code = slices.DeleteFunc(s.code, func(code ast.Node) bool { return code == old })
		}
	}
}

func (s *Session) hasInnerRoutine(outer *ast.RoutineDecl) (found bool) {
	ast.Inspect(outer, func(n ast.Node) bool {
		_, isRoutine := n.(*ast.RoutineDecl)
		found = found || isRoutine && n != outer || s.in.checker.Info().Literal(n) != nil
		return !found
	})
	return found
}

// callers names what is still in scope and uses r.
func (s *Session) callers(r *types.Routine, code []ast.Node) []string {
	var names []string
	for _, node := range code {
		if s.in.program.Uses(node, r) == nil {
			continue
		}
		for _, name := range DeclaredNames(node) {
			if object := s.in.checker.Info().Objects[name]; s.scope.Lookup(name.Text) == object && mayHoldCode(object) {
				names = append(names, name.Text)
			}
		}
	}
	slices.Sort(names)
	return names
}

// mayHoldCode is false for a variable whose initialiser is over and done with.
func mayHoldCode(object types.Object) bool {
	v, isVariable := object.(*types.Var)
	if !isVariable {
		return true
	}
	_, isRoutine := v.Type.(*types.Signature)
	return isRoutine
}

// DeclaredNames gives the names that a declaration declares, without the
// constructors of a type. For any other node it gives none.
func DeclaredNames(node ast.Node) []*ast.Name {
	switch decl := node.(type) {
	case *ast.VarDecl:
		return decl.Names
	case *ast.ConstDecl:
		return []*ast.Name{decl.Name}
	case *ast.TypeDecl:
		return []*ast.Name{decl.Name}
	case *ast.RoutineDecl:
		return []*ast.Name{decl.Name}
	case *ast.ClassDecl:
		return []*ast.Name{decl.Name}
	case *ast.TableDecl:
		return []*ast.Name{decl.Name}
	}
	return nil
}
