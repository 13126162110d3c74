package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file warns of left recursion. A rule makes an idle call if its head takes nothing
// apart, and its first goal only passes variables on. A depth-first search finds the cycles
// of such calls. A search that enters one never ends, which is still of use if it finds
// new solutions all the while, as a count of the natural numbers does. So a cycle is let
// pass if it builds values, and an earlier rule has had its chance to start them off.

type idleCall struct {
	rule    *ast.Rule
	goal    ast.Expr
	callee  *types.Routine
	isFirst bool // nothing is tried before it
}

type cycleFinder struct {
	*vetter
	unvisited map[*types.Routine]bool

	// underWay gives, for each relation on the path, how many of the calls that
	// led to it were not the first of their relations.
	underWay map[*types.Routine]int
}

func (v *vetter) leftRecursions(relations []*types.Routine) {
	f := &cycleFinder{v, map[*types.Routine]bool{}, map[*types.Routine]int{}}
	for _, r := range relations {
		f.unvisited[r] = true
	}
	for _, r := range relations {
		f.visit(r, 0)
	}
}

func (f *cycleFinder) visit(r *types.Routine, laterCalls int) {
	if !f.unvisited[r] {
		return
	}
	f.unvisited[r], f.underWay[r] = false, laterCalls
	defer delete(f.underWay, r)
	for _, call := range f.idleCalls(r) {
		count := laterCalls
		if !call.isFirst {
			count++
		}
		if atStart, isCycle := f.underWay[call.callee]; isCycle {
			f.leftRecursion(r, call, count == atStart)
		} else {
			f.visit(call.callee, count)
		}
	}
}

func (v *vetter) idleCalls(r *types.Routine) (calls []idleCall) {
	for i, clause := range r.Decl.Clauses {
		rule, ok := clause.(*ast.Rule)
		if !ok || rule.Body == nil {
			continue
		}
		for j, goal := range firstGoals(rule.Body) {
			if callee := v.ownCallee(goal); callee != nil && v.isIdle(rule, goal) {
				calls = append(calls, idleCall{rule, goal, callee, i == 0 && j == 0})
			}
		}
		if hasCut(rule) {
			break // the later rules may be only for arguments that they then change
		}
	}
	return calls
}

// firstGoals gives the goal with which each alternative of e starts.
func firstGoals(e ast.Expr) (goals []ast.Expr) {
	alternatives := usage.Operands(usage.Conjuncts(e)[0], ast.Or)
	if len(alternatives) == 1 {
		return alternatives
	}
	for _, alternative := range alternatives {
		goals = append(goals, firstGoals(alternative)...)
	}
	return goals
}

func (v *vetter) isIdle(rule *ast.Rule, goal ast.Expr) bool {
	_, args := v.call(goal)
	if v.parses(rule) && len(args) >= 2 {
		readsNothing := v.variable(args[len(args)-2]) == v.variable(rule.Args[len(rule.Args)-2])
		return readsNothing && v.areRuleVariables(args) && v.takesOnlyOutputsApart(rule)
	}
	return v.areRuleVariables(rule.Args) && v.areRuleVariables(args)
}

// parses reports whether rule is a grammar rule over ordinary lists, which cannot generate.
func (v *vetter) parses(rule *ast.Rule) bool {
	return rule.Grammar != nil && !v.Info.MeetsHoles(rule.Args[len(rule.Args)-2])
}

func (v *vetter) takesOnlyOutputsApart(rule *ast.Rule) bool {
	r := v.routineCalled(rule.Name)
	for i, arg := range rule.Args {
		if r.Params[i].Passing == ast.ByValue && !v.areRuleVariables([]ast.Expr{arg}) {
			return false
		}
	}
	return true
}

func (v *vetter) areRuleVariables(args []ast.Expr) bool {
	return !slices.ContainsFunc(args, func(arg ast.Expr) bool {
		x := v.variable(arg)
		return x == nil || x.Kind != types.RuleVar
	})
}

// leftRecursion warns of the call that closes a cycle. In a barren one, no solution comes first.
func (v *vetter) leftRecursion(r *types.Routine, call idleCall, isBarren bool) {
	e := v.effects.ofRoutine(r)
	mayBeOfUse := e.has(builds) && !v.parses(call.rule) || len(r.Params) == 0
	if e.has(acts&^prints) || mayBeOfUse && !isBarren {
		return
	}
	how := "calls itself"
	if call.callee != r {
		how = "calls " + quote(call.callee.Span) + ", which leads back to it,"
	}
	d := v.warnf(diag.LeftRecursion, call.goal, "left recursion: %q %s before any goal has made the problem smaller, so the search goes round in a circle for ever", r.Name, how)
	if next := v.goalToPutFirst(r, call); next != nil && !e.has(builds) {
		d.Notef("goals run from left to right: put %s before this call, which is enough if the data has no cycles", quote(next))
	}
	switch {
	case e.has(builds) && !v.parses(call.rule):
		d.Notef("put the rule for the simplest case first, and in this rule work out the arguments before the call")
	case r.Class == nil && !slices.ContainsFunc(r.Params, func(x *types.Var) bool { return !usage.IsImmutable(x.Type) }):
		d.Notef(`write "tabled relation %s" on %s: a tabled relation finds each answer once, and then stops`, r.Name, lineOf(r.Span, call.goal))
	default:
		d.Notef("keep the facts in a relation of their own, and start this rule with a call of that one")
	}
}

// goalToPutFirst gives the only other goal of a rule, if that calls another relation, or nil.
func (v *vetter) goalToPutFirst(r *types.Routine, call idleCall) ast.Expr {
	goals := usage.Conjuncts(call.rule.Body)
	if len(goals) != 2 || goals[0] != call.goal || call.callee != r {
		return nil
	}
	callee, args := v.call(goals[1])
	for i := range args {
		if v.passing(callee, i) != ast.ByReference {
			return nil
		}
	}
	if !v.isRelational(callee) || v.routineCalled(goals[1]) == r {
		return nil
	}
	return goals[1]
}
