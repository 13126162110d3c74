package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A retry may look at new rows alone if no program can tell. That takes a silent
// condition, tables that have only grown, and three more things.
//
// The old solutions must not matter. Either the rule only inserts, and their rows
// are still there, or it inserts a row that it negates, and they are solutions no
// longer.
//
// Each new solution, and each new error, must come of a new row in a call that is
// not negated. More rows under "not" only take solutions away, as long as looking at
// them cannot throw.
//
// The search from a new row must do nothing that the whole search would not. Its
// call goes first, which is what saves the time, only if its arguments cannot throw
// and the variables that it binds early just filter the calls that would have bound
// them. Otherwise it stays in its place.
//
// There is one exception, which the manual promises. A rule that only inserts, and
// asks the world outside, does not ask again for an old solution. It might otherwise
// insert new random numbers for ever.

// retry gives nil if the old solutions matter.
func (r *production) retry(branches [][]ast.Expr) *ruleset.Retry {
	retry := &ruleset.Retry{}
	whole := r.condition.With(r.operands)
	outlivesFiring := func(goals []ast.Expr) bool { return !slices.ContainsFunc(goals, r.isRefutedByFiring) }
	switch {
	case r.condition.IsSilent() && !slices.ContainsFunc(branches, outlivesFiring):
		retry.Counts = r.counts()
	case r.onlyInserts() && whole.IsSilent():
		retry.Others = r.namedInRows(nil)
	case r.onlyInserts() && whole.Asks && !whole.Impure:
		retry.Others = r.namedInRows(r.namedUnderNot())
	default:
		return nil
	}
	for _, action := range r.rule.Actions {
		if action.Kind == ruleset.Insert && action.Table != ruleset.NotNamed {
			retry.Growing = append(retry.Growing, action.Table)
		}
	}
	for i, goals := range branches {
		r.addSteps(retry, i, goals)
	}
	slices.Sort(retry.Growing)
	retry.Growing = slices.Compact(retry.Growing)
	return retry
}

func (r *production) namedUnderNot() (found []int) {
	for _, negation := range r.negations() {
		found = r.namedIn(found, negation)
	}
	return found
}

func (r *production) onlyInserts() bool {
	return !slices.ContainsFunc(r.rule.Actions, func(a *ruleset.Action) bool {
		return a.Kind != ruleset.Insert || a.Table == ruleset.NotNamed
	})
}

// isRefutedByFiring reports whether goal negates a call that fits a row which the
// rule inserts.
func (r *production) isRefutedByFiring(goal ast.Expr) bool {
	call, table := r.namedCall(negated(goal))
	if call == nil {
		return false
	}
	for i, action := range r.rule.Actions {
		if action.Kind == ruleset.Insert && action.Table == table && slices.EqualFunc(r.info.Args(call), r.info.Args(r.Actions[i]), r.fits) {
			return true
		}
	}
	return false
}

func (r *production) fits(arg, inserted ast.Expr) bool {
	if v := r.ruleVar(arg); v != nil {
		return usage.IsBlank(arg) || v == r.ruleVar(inserted)
	}
	constant := r.code.Fold(arg)
	return constant.Defined() && constant == r.code.Fold(inserted)
}

// negated gives G for "not G", and otherwise nil.
func negated(goal ast.Expr) ast.Expr {
	if negation, ok := goal.(*ast.Unary); ok && negation.Op == ast.Not {
		return ast.Unparen(negation.X)
	}
	return nil
}

// addSteps gives a retry a step for each call of a named table in a branch.
func (r *production) addSteps(retry *ruleset.Retry, branch int, goals []ast.Expr) {
	known := &bindings{production: r, binders: map[*types.Var]*ruleset.Column{}}
	for i, goal := range goals {
		call, table := r.namedCall(goal)
		if call == nil {
			known.addOther(retry, goal)
			continue
		}
		step, order := ruleset.Step{Table: table, Branch: branch, Goal: i}, goals
		trial := known.trial()
		if i > 0 && trial.canGoFirst(call, &step) {
			trial.commit(retry)
			order = slices.Concat(goals[i:i+1], goals[:i], goals[i+1:])
		}
		step.Solve = r.code.Search(r.Production, Search{Goals: order, Recent: goal, Solution: r.solution})
		retry.Steps = append(retry.Steps, step)
		known.addCall(call, table)
	}
	known.commit(retry)
}
