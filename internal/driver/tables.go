package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// expectStored announces the stored tables that code declares, or refuses them in
// a sandbox. It opens no database.
func (in *Interpreter) expectStored(code ast.Node) (problems diag.List) {
	ast.Inspect(code, func(n ast.Node) bool {
		if decl, ok := n.(*ast.TableDecl); ok && decl.Stored {
			if in.config.Sandbox {
				problems = append(problems, diag.Errorf(diag.Sandbox, decl.Name, "the sandbox does not allow the stored table %q", decl.Name.Text).
					Notef(`without the word "stored", the table is kept in memory`))
			} else {
				in.program.ExpectStored(decl)
			}
		}
		_, isRule := n.(*ast.Rule)
		return !isRule
	})
	return problems
}
