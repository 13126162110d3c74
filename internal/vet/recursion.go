package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file warns of a routine that has no base case. A function or a procedure has none if
// it calls itself before it has had a chance to return.
//
// A relation can succeed if it has a rule whose goals all can. That spreads from the facts,
// with a count for each rule of the calls that it still waits for. What is left over leads
// to a cycle, which is the cause.

func (v *vetter) recursions() {
	var relations []*types.Routine
	for _, r := range v.routines {
		if call := v.selfCalls[r]; call != nil && !v.mayRecurOnPurpose(r) {
			v.sureRecursion(r, call)
		}
		if len(r.Decl.Clauses) > 0 && !r.Decl.Open && !v.effects.isOverridden(r) {
			relations = append(relations, r)
		}
	}
	stuck := v.stuckRelations(relations)
	v.missingBases(relations, stuck)
	v.leftRecursions(slices.DeleteFunc(relations, func(r *types.Routine) bool { return stuck[r] || usage.IsTabled(r) }))
}

func (v *vetter) sureRecursion(r *types.Routine, call *ast.Call) {
	d := v.warnf(diag.NoBaseCase, call, "%q has no base case before this call: it always calls itself again, so it can never return", r.Name)
	switch {
	case r.Class != nil && r.Slot < len(inheritedMethods(r.Class)):
		d.Notef(`to call the version that %s has, write "inherited" before the name: inherited %s(...)`, r.Class.Parent.Def.Name, r.Name)
	case holds(r.Decl, func(n ast.Node) bool { return is[*ast.If](n) }):
		d.Notef(`test for the simplest case before this call, and leave with "return" there`)
	default:
		d.Notef(`start with a test for the simplest case, such as 0 or the empty list, and leave with "return" there`)
	}
}

// ownCallee gives the routine that e calls, unless that is a method of another object.
func (u Unit) ownCallee(e ast.Expr) *types.Routine {
	callee, _ := u.call(e)
	if member, ok := callee.(*ast.Select); ok && written(member.X) != "self" {
		return nil
	}
	return u.routineCalled(e)
}

func rulesOf(r *types.Routine) []*ast.Rule {
	rules := make([]*ast.Rule, 0, len(r.Decl.Clauses))
	for _, clause := range r.Decl.Clauses {
		if rule, ok := clause.(*ast.Rule); ok {
			rules = append(rules, rule)
		}
	}
	return rules
}

func hasCut(rule *ast.Rule) bool {
	return rule.Body != nil && holds(rule.Body, func(n ast.Node) bool { return is[*ast.Cut](n) })
}

// stuckRelations gives those of the relations that can never succeed.
func (v *vetter) stuckRelations(relations []*types.Routine) map[*types.Routine]bool {
	type waitingRule struct {
		relation *types.Routine
		calls    int
	}
	stuck, waiting := map[*types.Routine]bool{}, map[*types.Routine][]*waitingRule{}
	var ready []*types.Routine
	for _, r := range relations {
		rules := rulesOf(r)
		stuck[r] = len(rules) > 0 && !slices.ContainsFunc(rules, func(rule *ast.Rule) bool { return rule.Body == nil })
	}
	for _, r := range slices.DeleteFunc(slices.Clone(relations), func(r *types.Routine) bool { return !stuck[r] }) {
		for _, rule := range rulesOf(r) {
			w := &waitingRule{relation: r}
			for _, goal := range usage.Conjuncts(rule.Body) {
				if callee := v.ownCallee(goal); stuck[callee] {
					w.calls++
					waiting[callee] = append(waiting[callee], w)
				}
			}
			if w.calls == 0 {
				ready = append(ready, r)
			}
		}
	}
	for ; len(ready) > 0; ready = ready[1:] {
		stuck[ready[0]] = false
		for _, w := range waiting[ready[0]] {
			w.calls--
			if w.calls == 0 {
				ready = append(ready, w.relation)
			}
		}
		delete(waiting, ready[0])
	}
	return stuck
}

// missingBases follows the calls from each stuck relation, until it comes round.
func (v *vetter) missingBases(relations []*types.Routine, stuck map[*types.Routine]bool) {
	reachedFrom := map[*types.Routine]*types.Routine{}
	for _, start := range relations {
		r := start
		for stuck[r] && reachedFrom[r] == nil {
			reachedFrom[r] = start
			r = v.ownCallee(v.stuckGoal(r, stuck))
			if reachedFrom[r] == start {
				v.missingBase(r, v.stuckGoal(r, stuck))
			}
		}
	}
}

func (v *vetter) stuckGoal(r *types.Routine, stuck map[*types.Routine]bool) ast.Expr {
	goals := usage.Conjuncts(rulesOf(r)[0].Body)
	return goals[slices.IndexFunc(goals, func(goal ast.Expr) bool { return stuck[v.ownCallee(goal)] })]
}

func (v *vetter) missingBase(r *types.Routine, goal ast.Expr) {
	if v.mayRecurOnPurpose(r) {
		return
	}
	how := "calls it again"
	if v.ownCallee(goal) != r {
		how = "leads back to it"
	}
	v.warnf(diag.NoBaseCase, rulesOf(r)[0].Name, "%q has no base case: each of its rules %s, so it can never succeed", r.Name, how).
		Notef("give the relation on %s a first rule or fact that needs no such call, for the simplest case, such as 0 or the empty list", lineOf(r.Span, goal))
}

// mayRecurOnPurpose reports whether r may be a loop that works by its effects, as a server does.
func (v *vetter) mayRecurOnPurpose(r *types.Routine) bool {
	e := v.effects.ofRoutine(r)
	return e.has(leaves|asks) || e.has(acts) && len(r.Params) == 0
}
