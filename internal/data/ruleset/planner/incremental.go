package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/analysis"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A rule that only inserts need not find a solution twice. When it is tried again,
// each new solution uses a new row in one of its calls of tables. So each such call
// gets a copy of the condition in which it goes first, and sees only the new rows.
// This is known as semi-naive evaluation.

// analyse works out what the rule reads, and the other ways to solve it.
func (r *production) analyse() {
	rule := r.rule
	rule.Reads, rule.Pure = r.namedIn(nil, r.Cond), r.isPure(r.Cond)
	onlyInserts := true
	for i, action := range r.Actions {
		onlyInserts = onlyInserts && rule.Actions[i].Kind == ruleset.Insert && rule.Actions[i].Table != ruleset.NotNamed
		if change, ok := action.(*ast.TableChange); ok {
			rule.Pure = rule.Pure && r.isPure(change)
			for _, arg := range change.Row.Args {
				rule.Reads, rule.Others = r.namedIn(rule.Reads, arg), r.namedIn(rule.Others, arg)
			}
		}
	}
	ast.Inspect(r.Cond, func(n ast.Node) bool {
		if negation, ok := n.(*ast.Unary); ok && negation.Op == ast.Not {
			rule.Negates = r.tablesOfCallees(r.namedIn(rule.Negates, negation), negation)
		}
		return true
	})
	branches := r.multiplyOut(r.Cond)
	rule.Incremental = rule.Pure && onlyInserts && branches != nil
	for _, goals := range branches {
		branch := r.branch(goals)
		if rule.Branches = append(rule.Branches, branch); rule.Incremental {
			r.addSteps(branch, goals)
		}
	}
}

// mostBranches bounds how many conjunctions one condition becomes.
const mostBranches = 16

// multiplyOut gives conjunctions whose solutions together are those of goal, with
// no call of a table left under an "or". It gives nil if they would be too many.
func (r *production) multiplyOut(goal ast.Expr) [][]ast.Expr {
	branches := [][]ast.Expr{nil}
	for _, conjunct := range analysis.Conjuncts(goal) {
		endings := [][]ast.Expr{{conjunct}}
		if choices := analysis.Operands(conjunct, ast.Or); len(choices) > 1 && r.callsTable(conjunct) {
			endings = nil
			for _, choice := range choices {
				more := r.multiplyOut(choice)
				if endings = append(endings, more...); more == nil {
					return nil
				}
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

// isPure reports whether n changes nothing, and reads only what it names.
func (r *production) isPure(n ast.Node) bool {
	pure := true
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockGoal, *ast.RoutineLit:
			pure = false
		case *ast.Binary:
			pure = pure && n.Op != ast.Implies && !isObject(r.info.Types[n.X])
		case *ast.Name:
			pure = pure && r.isPureObject(r.info.Objects[n])
		}
		return pure
	})
	return pure
}

func (r *production) isPureObject(object types.Object) bool {
	switch object := object.(type) {
	case *types.Routine:
		byReference := slices.ContainsFunc(object.Params, func(v *types.Var) bool { return v.Passing == ast.ByReference })
		mayAssign := object.Signature.Kind == ast.Procedure || object.Signature.Kind == ast.Function && byReference
		return !mayAssign && object.Class == nil && !object.Decl.Open && !r.usage.SeesState(object)
	case *types.Builtin:
		return !slices.Contains([]string{"write", "writeln", "readln", "eof", "assign", "push", "pop", "remove"}, object.Name)
	case *types.Var:
		_, isRoutine := object.Type.(*types.Signature)
		return !isRoutine && object.Passing != ast.ByName
	}
	return true
}

// addSteps gives a branch a step for each call of a table that can go first.
func (r *production) addSteps(branch *ruleset.Branch, goals []ast.Expr) {
	boundBy := map[*types.Var]*ruleset.Column{} // nil if no step binds it first
	for i, goal := range goals {
		table, isStep := r.canGoFirst(goal, boundBy)
		if !isStep {
			r.rule.Others = r.namedIn(r.rule.Others, goal)
			for _, v := range r.ruleVarsIn(goal) {
				if _, known := boundBy[v]; !known {
					boundBy[v] = nil
				}
			}
			continue
		}
		for column, arg := range r.tableCall(goal).Args {
			r.rule.Others = r.namedIn(r.rule.Others, arg)
			if v := r.ruleVar(arg); boundBy[v] != nil {
				branch.Joins = append(branch.Joins, *boundBy[v])
			} else if v != nil {
				boundBy[v] = &ruleset.Column{Table: table, Index: column}
			}
		}
		branch.Steps = append(branch.Steps, ruleset.Step{Table: table, Goal: i, Solve: r.step(goals, i)})
	}
}

// canGoFirst reports whether goal calls a table that is named, and means the same
// before the goals that have filled boundBy.
func (r *production) canGoFirst(goal ast.Expr, boundBy map[*types.Var]*ruleset.Column) (table int, ok bool) {
	c := r.tableCall(goal)
	if c == nil {
		return 0, false
	}
	for _, arg := range c.Args {
		if v := r.ruleVar(arg); v == nil && len(r.ruleVarsIn(arg)) > 0 {
			return 0, false
		} else if column, known := boundBy[v]; known && column == nil {
			return 0, false
		}
	}
	return r.variableAt(c.Callee)
}

// ruleVar gives the variable of the condition that e is, or nil.
func (r *production) ruleVar(e ast.Expr) *types.Var {
	if v, ok := r.info.Object(e).(*types.Var); ok && !r.info.ToReal[e] && slices.Contains(r.info.RuleVars[r.Production], v) {
		return v
	}
	return nil
}

func (r *production) ruleVarsIn(e ast.Expr) (found []*types.Var) {
	ast.Inspect(e, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if v, ok := r.info.Objects[name].(*types.Var); ok && isDeclaredIn(v, r.Cond) {
				found = append(found, v)
			}
		}
		return true
	})
	return found
}

// step translates goals with the one at first going first.
func (r *production) step(goals []ast.Expr, first int) *value.Code {
	reordered := slices.Concat(goals[first:first+1], goals[:first], goals[first+1:])
	return r.code.Search(r.Production, Search{Goals: reordered, Recent: goals[first], Solution: r.solution})
}

func isObject(t types.Type) bool {
	param, isParam := t.(*types.TypeParam)
	_, isClass := t.(*types.Class)
	return isClass || isParam && param.Bound != nil
}
