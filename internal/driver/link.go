package driver

import (
	"path/filepath"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// link finds the body of each external routine in code.
func (in *Interpreter) link(code ast.Node) {
	ast.Inspect(code, func(n ast.Node) bool {
		decl, ok := n.(*ast.RoutineDecl)
		if !ok || decl.External == nil {
			_, isRule := n.(*ast.Rule)
			return !isRule
		}
		routine := in.checker.Info().Routines[decl]
		if filepath.Dir(decl.Source.Name) == libraryFolder {
			if body := in.library.Routine(routine.Module.Name, routine.Name); body != nil {
				in.program.Link(routine, body)
				return false
			}
		}
		in.report(diag.Errorf(decl.Name, "there is no body for the external routine %q", routine.Name))
		return false
	})
}
