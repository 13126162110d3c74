package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
)

// mostBranches bounds how many conjunctions one condition becomes.
const mostBranches = 16

// multiplyOut gives conjunctions whose solutions together are those of goal, with
// no call of a table left under an "or". It gives nil if they would be too many.
func (r *production) multiplyOut(goal ast.Expr) [][]ast.Expr {
	branches := [][]ast.Expr{nil}
	for _, conjunct := range usage.Conjuncts(goal) {
		endings := [][]ast.Expr{{conjunct}}
		if choices := usage.Operands(conjunct, ast.Or); len(choices) > 1 && r.callsTable(conjunct) {
			endings = nil
			for _, choice := range choices {
				more := r.multiplyOut(choice)
				if more == nil {
					return nil
				}
				endings = append(endings, more...)
			}
		}
		if len(branches)*len(endings) > mostBranches {
			return nil
		}
		var longer [][]ast.Expr
		for _, start := range branches {
			for _, ending := range endings {
				longer = append(longer, slices.Concat(start, ending))
			}
		}
		branches = longer
	}
	return branches
}

func (r *production) callsTable(goal ast.Expr) (found bool) {
	ast.Inspect(goal, func(n ast.Node) bool {
		if call, ok := n.(*ast.Call); ok && r.tableCall(call) != nil {
			found = true
		}
		return !found
	})
	return found
}
