package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A Scope stands where a conjunction does, in any kind of code.
type Scope interface {
	Describer
	MayBind(v *types.Var) bool
	MayBeStored(call *ast.Call) bool
}

// queryVariables numbers the variables of a table.Query as they are met.
type queryVariables struct {
	info  *types.Info
	scope Scope
	met   []*types.Var
}

func (q *queryVariables) variableAt(e ast.Expr) (int, bool) {
	v, _ := q.info.Object(e).(*types.Var)
	if v == nil || v.Kind == types.Field || v.Passing == ast.ByName {
		return 0, false
	}
	if !slices.Contains(q.met, v) {
		q.met = append(q.met, v)
	}
	return slices.Index(q.met, v), true
}

func (q *queryVariables) unknownAt(e ast.Expr) (int, bool) {
	if v, ok := q.info.Object(e).(*types.Var); ok && q.scope.MayBind(v) {
		return q.variableAt(e)
	}
	return 0, false
}

// Query describes goals as far as SQL can say them, and an item to compute from each
// solution, which may be nil. It lists the variables that the query takes. It gives nil
// unless the first goal may call a stored table.
func Query(goals []ast.Expr, item ast.Expr, info *types.Info, scope Scope) (*table.Query, []*types.Var) {
	const mostGoals = 64
	if tableCall(info, goals[0]) == nil {
		return nil, nil
	}
	variables := &queryVariables{info: info, scope: scope}
	w, q := &wording{info: info, code: scope, numbering: variables}, &table.Query{}
	for _, goal := range goals[:min(len(goals), mostGoals)] {
		before := len(variables.met)
		term := w.goalTerm(goal)
		if term == nil || hasInnerChoices(goal) || holdsCall(info, goal, func(c *ast.Call) bool { return !scope.MayBeStored(c) }) {
			variables.met = variables.met[:before]
			break
		}
		q.Goals = append(q.Goals, term)
	}
	if q.Goals == nil {
		return nil, nil
	}
	if item != nil {
		q.Item = w.exprTerm(item)
	}
	for _, v := range variables.met {
		q.Variables = append(q.Variables, table.QueryVariable{Type: scope.ColumnType(v.Type)})
	}
	return q, variables.met
}

// hasInnerChoices reports whether one choice of an "or" has an "or" of its own, and so
// may succeed twice.
func hasInnerChoices(goal ast.Expr) bool {
	isChoice := func(part ast.Expr) bool { return len(usage.Operands(part, ast.Or)) > 1 }
	return isChoice(goal) && slices.ContainsFunc(usage.Operands(goal, ast.Or), func(choice ast.Expr) bool {
		return slices.ContainsFunc(usage.Conjuncts(choice), isChoice)
	})
}
