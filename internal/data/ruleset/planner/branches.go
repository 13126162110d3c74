package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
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

// branch splits a conjunction where SQL can go no further.
func (r *production) branch(goals []ast.Expr) *ruleset.Branch {
	variables := r.info.RuleVars[r.Production]
	r.rule.Variables = len(variables)
	branch, all := &ruleset.Branch{}, goals
	for ; len(goals) > 0; goals = goals[1:] {
		term := r.sql.goalTerm(goals[0])
		if term == nil || r.counts() && len(usage.Operands(goals[0], ast.Or)) > 1 { // which may succeed twice
			break
		}
		branch.Goals = append(branch.Goals, term)
	}
	branch.Whole = len(goals) == 0
	branch.Rest = r.code.Search(r.Production, Search{Goals: goals, Resumes: true, Earlier: all[:len(branch.Goals)], Solution: r.solution})
	return branch
}

func (r *production) callsTable(goal ast.Expr) bool {
	return holdsCall(r.info, goal, func(*ast.Call) bool { return true })
}

// holdsCall reports whether some call of a table in goal passes a test.
func holdsCall(info *types.Info, goal ast.Expr, passes func(*ast.Call) bool) (found bool) {
	ast.Inspect(goal, func(n ast.Node) bool {
		if call, ok := n.(*ast.Call); ok && tableCall(info, call) != nil && passes(call) {
			found = true
		}
		return !found
	})
	return found
}
