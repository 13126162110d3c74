package cure

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// unbound explains a rule variable that is computed with before it has a value.
func (a *adviser) unbound(v *types.Var, at path) {
	before, own, after := a.goalsAround(at)
	isBinder := func(goal ast.Expr) bool { return a.mayBind(goal, v) }
	earlier, later := slices.IndexFunc(before, isBinder), slices.IndexFunc(after, isBinder)
	switch {
	case later >= 0:
		a.notef("goals run from left to right, and %s gets its value only in %s; move that goal before %s", v.Name, quote(after[later]), quote(own))
	case earlier >= 0 && a.callsTable(before[earlier]):
		a.notef("%s has found a row with no value in that column; test for that first, with defined(%s)", quote(before[earlier]), v.Name)
	case earlier >= 0:
		a.leftUnbound(v, before[earlier])
	case own != nil && a.isInHead(v, at):
		a.notef("the call gives %s no value, and a test or a sum cannot find one: they work only on values that are known", v.Name)
		a.notef("pass a value for it, or let an earlier goal propose some, as %s does", proposal(v))
	case own != nil:
		a.notef("no goal before this one gives %s a value; put one first that proposes some, as %s does", v.Name, proposal(v))
	}
}

func proposal(v *types.Var) string {
	if v.Type == types.Integer {
		return `"` + v.Name + ` in 1..100"`
	}
	return `a call of a relation, or "` + v.Name + ` in [...]",`
}

// goalsAround gives the goal that a place is in, and those that run before and after it. A
// place that the goals govern, such as the body of an every, has them all before it.
func (a *adviser) goalsAround(at path) (before []ast.Expr, own ast.Expr, after []ast.Expr) {
	for _, n := range at {
		whole := goalOf(n)
		if e, ok := n.(*ast.Binary); ok && (e.Op == ast.Comma || e.Op == ast.And) {
			whole = e
		}
		if whole == nil {
			continue
		}
		goals := usage.Conjuncts(whole)
		i := slices.IndexFunc(goals, func(goal ast.Expr) bool { return usage.IsInside(at[0], goal) })
		if i < 0 {
			before = append(before, goals...)
			continue
		}
		before = append(before, goals[:i]...)
		if own == nil {
			own = goals[i]
		}
		after = append(after, goals[i+1:]...)
	}
	return before, own, after
}

// goalOf gives the goal of a construct that may have rule variables, or nil.
func goalOf(n ast.Node) ast.Expr {
	switch n := n.(type) {
	case *ast.Rule:
		return n.Body
	case *ast.Every:
		return n.Goal
	case *ast.Where:
		return n.Goal
	case *ast.If:
		return n.Cond
	case *ast.While:
		return n.Cond
	case *ast.Production:
		return n.Cond
	}
	return nil
}

// mayBind reports whether a goal can give v a value.
func (a *adviser) mayBind(goal ast.Expr, v *types.Var) bool {
	isV := func(e ast.Expr) bool { return a.variable(e) == v }
	switch goal := ast.Unparen(goal).(type) {
	case *ast.Call:
		for i, arg := range a.info.Args(goal) {
			if isV(arg) && a.isQuery(goal) && a.maySet(goal, i) {
				return true
			}
		}
	case *ast.Binary:
		return goal.Op == ast.In && isV(goal.X) || goal.Op == ast.Equal && (isV(goal.X) || isV(goal.Y))
	}
	return false
}

func (a *adviser) isInHead(v *types.Var, at path) bool {
	rule := nearest[*ast.Rule](at)
	return rule != nil && slices.ContainsFunc(rule.Args, func(arg ast.Expr) bool { return a.variable(arg) == v })
}

// leftUnbound explains a goal that has succeeded without giving v a value.
func (a *adviser) leftUnbound(v *types.Var, goal ast.Expr) {
	call, isCall := ast.Unparen(goal).(*ast.Call)
	if !isCall || a.callee(call) == nil {
		return
	}
	i := slices.IndexFunc(call.Args, func(arg ast.Expr) bool { return a.variable(arg) == v })
	for _, rule := range each[*ast.Rule](a.callee(call).Decl) {
		if i < 0 || i >= len(rule.Args) || !a.standsAlone(rule.Args[i], rule) {
			continue
		}
		a.notef("%s can succeed without giving it a value: on %s, %s is a variable that nothing binds", quote(goal), a.line(rule), quote(rule.Args[i]))
		if v.Type == types.String && !usage.IsBlank(rule.Args[i]) {
			a.notef("if that is meant as text, put it in quotes: '%s'", text(rule.Args[i]))
		}
		return
	}
}

// standsAlone reports whether an argument of a head is a variable that occurs nowhere else.
func (a *adviser) standsAlone(arg ast.Expr, rule *ast.Rule) bool {
	v := a.variable(arg)
	return v != nil && v.Kind == types.RuleVar &&
		!slices.ContainsFunc(each[*ast.Name](rule), func(name *ast.Name) bool { return name != arg && a.variable(name) == v })
}
