package vet

import (
	"cmp"
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a goal that needs a variable which only a later goal binds.
//
// It goes through each goal from left to right, with the set of variables that are sure to
// be undefined still. A "not", a comparison or a computation that meets one is noted, and
// reported when a goal that binds the variable follows. A variable of a rule's head may well
// be given. So it counts as undefined only once a call has been seen that leaves it so, and
// the rules of that relation are then gone through again, for that parameter alone.

// A question is a call that leaves an argument undefined.
type question struct {
	relation *types.Routine
	param    int
}

type orderVetter struct {
	*vetter
	askedBy   map[question]ast.Expr
	unread    []question
	misplaced map[ast.Expr]misplacement
}

// A misplacement says why a goal comes too early.
type misplacement struct {
	variable *types.Var
	binder   ast.Expr // the last goal that it should follow, or nil if there is none
	asker    ast.Expr // as in a walk
}

func (v *vetter) goalOrders() {
	o := &orderVetter{vetter: v, askedBy: map[question]ast.Expr{}, misplaced: map[ast.Expr]misplacement{}}
	for _, g := range v.goals {
		o.ownVariables(g)
	}
	for ; len(o.unread) > 0; o.unread = o.unread[1:] {
		o.parameter(o.unread[0])
	}
	byPlace := func(a, b ast.Expr) int {
		return cmp.Or(cmp.Compare(a.Extent().Source.Name, b.Extent().Source.Name), cmp.Compare(a.Extent().Start, b.Extent().Start))
	}
	for _, goal := range slices.SortedFunc(maps.Keys(o.misplaced), byPlace) {
		o.report(goal, o.misplaced[goal])
	}
}

func (o *orderVetter) report(goal ast.Expr, m misplacement) {
	name, why := m.variable.Name, "no goal binds it"
	if m.binder != nil {
		why = "only the later goal " + quote(m.binder) + " binds it"
	}
	d := o.warnf(diag.GoalOrder, goal, "%q is still undefined here: %s", name, why)
	if m.asker != nil {
		d.Notef("the call %s on %s gives it no value", quote(m.asker), lineOf(m.asker, goal))
	}
	if is[*ast.Unary](goal) {
		d.Notef(`"not" binds nothing: it fails if its goal holds for any %s at all`, name)
	}
	if m.binder != nil {
		d.Notef("goals run from left to right, so move %s after %s", quote(goal), quote(m.binder))
	} else {
		d.Notef("put a goal before this one that goes through the values that %s may have", name)
	}
}

func (o *orderVetter) ownVariables(g goal) {
	w := o.newWalk(o.Info.RuleVars[g.owner]...)
	rule, isRule := g.owner.(*ast.Rule)
	if isRule {
		for _, arg := range rule.Args {
			w.forget(arg)
		}
	}
	w.goal(g.expr)
	switch owner := g.owner.(type) {
	case *ast.Where:
		w.wanted(owner.Elem)
	case *ast.Every:
		w.wanted(owner.Body)
	}
}

func (o *orderVetter) parameter(q question) {
	for _, rule := range rulesOf(q.relation) {
		arg := rule.Args[q.param]
		if x := o.variable(arg); rule.Body != nil && x != nil && x.Kind == types.RuleVar {
			w := o.newWalk(x)
			w.asker = o.askedBy[q]
			for _, other := range slices.Delete(slices.Clone(rule.Args), q.param, q.param+1) {
				w.forget(other)
			}
			w.goal(rule.Body)
			w.wanted(arg)
		}
		if hasCut(rule) {
			return // the later rules may be only for a defined argument
		}
	}
}

func (o *orderVetter) ask(call ast.Expr, param int) {
	q := question{o.routineCalled(call), param}
	if q.relation != nil && o.askedBy[q] == nil && !o.InLibrary(q.relation.Span.Source) {
		o.askedBy[q] = call
		o.unread = append(o.unread, q)
	}
}
