package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/types"
)

// This file holds what only the Go API needs.

// Program gives the run-time form of what has been declared.
func (in *Interpreter) Program() external.Program { return in.program }

// Commit is like Stop, but keeps the query's bindings.
func (q *Query) Commit() { q.attempt.Close(true) }

// DropTranslation frees the code of the queries that have been released. What is
// still needed is translated again.
func (in *Interpreter) DropTranslation() { in.program.DropTranslation() }

// TakesForReal reports whether the query makes a real of an integer placeholder. An
// operand of arithmetic or of "<" does not count: that is the program's own doing.
func (q *Query) TakesForReal(placeholder *types.Var) (found bool) {
	info, isOperand := q.in.checker.Info(), map[ast.Expr]bool{}
	ast.Inspect(q.last.Query, func(n ast.Node) bool {
		if operation, ok := n.(*ast.Binary); ok && operation.Op != ast.Equal {
			isOperand[operation.X], isOperand[operation.Y] = true, true
		} else if e, ok := n.(ast.Expr); ok && info.ToReal[e] && !isOperand[e] {
			name, _ := ast.Unparen(e).(*ast.Name)
			found = found || info.Objects[name] == placeholder
		}
		return !found
	})
	return found
}
