package vet

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A walk goes through one goal, for goalorder.go.
type walk struct {
	*orderVetter
	asker     ast.Expr // the call that leaves the variable undefined, if that is a parameter
	undefined map[*types.Var]bool
	trail     []*types.Var            // those that have been taken out of undefined
	early     map[*types.Var]ast.Expr // the first goal that has needed each in vain
	current   ast.Expr
}

func (o *orderVetter) newWalk(undefined ...*types.Var) *walk {
	w := &walk{orderVetter: o, undefined: map[*types.Var]bool{}, early: map[*types.Var]ast.Expr{}}
	for _, x := range undefined {
		w.undefined[x] = true
	}
	return w
}

// eachUndefined calls visit with each name in n of an ordinary variable that is undefined.
func (w *walk) eachUndefined(n ast.Node, visit func(*types.Var)) {
	ast.Inspect(n, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && w.undefined[w.variable(name)] {
			visit(w.variable(name))
		}
		return true
	})
}

// forget gives up on the variables in n, which may be bound there.
func (w *walk) forget(n ast.Node) { w.eachUndefined(n, w.define) }

func (w *walk) define(x *types.Var) {
	delete(w.undefined, x)
	w.trail = append(w.trail, x)
}

// apart walks a goal whose bindings and needs are not seen by the next one. It gives them.
func (w *walk) apart(goal ast.Expr) (bound []*types.Var, early map[*types.Var]ast.Expr) {
	outerTrail, outerEarly := w.trail, w.early
	w.trail, w.early = nil, map[*types.Var]ast.Expr{}
	w.goal(goal)
	bound, early = w.trail, w.early
	w.trail, w.early = outerTrail, outerEarly
	for _, x := range bound {
		w.undefined[x] = true
	}
	return bound, early
}

func (w *walk) goal(whole ast.Expr) {
	for _, goal := range usage.Conjuncts(whole) {
		w.current = goal
		switch e := goal.(type) {
		case *ast.Unary:
			w.negation(e)
		case *ast.OnceGoal:
			w.goal(e.Goal)
		case *ast.Binary:
			w.binary(e)
		case *ast.Call:
			w.callGoal(e)
		case *ast.Conditional:
			w.operand(e.Cond, false)
			w.forget(e)
		default:
			w.forget(e)
		}
	}
}

func (w *walk) negation(e *ast.Unary) {
	if holds(e, w.looksAtUndefined) {
		w.forget(e)
		return
	}
	w.apart(e.X)
	w.current = e
	w.eachUndefined(e, w.need)
}

// looksAtUndefined reports whether n is meant for a variable without a value: it asks about
// that, or waits for the value.
func (w *walk) looksAtUndefined(n ast.Node) bool {
	e, ok := n.(ast.Expr)
	if !ok {
		return false
	}
	r, isRoutine := w.Info.Object(e).(*types.Routine)
	isOracle := isRoutine && r.Signature.Kind == ast.Relation && r.Decl.External != nil
	return isOracle || is[*ast.NilLit](e) || w.builtinCalled(e) == "defined" || w.Info.MeetsHoles(e)
}

func (w *walk) binary(e *ast.Binary) {
	switch {
	case e.Op == ast.Or:
		w.alternatives(e)
	case e.Op == ast.Implies, isNilTest(e):
		w.forget(e)
	case e.Op == ast.Equal && is[*ast.Name](e.X):
		w.operand(e.Y, true)
		w.operand(e.X, true)
	default:
		w.operand(e.X, e.Op == ast.Equal || e.Op == ast.In)
		w.operand(e.Y, e.Op == ast.Equal)
	}
}

func (w *walk) alternatives(e *ast.Binary) {
	var allBound []*types.Var
	allEarly := map[*types.Var]ast.Expr{}
	for _, alternative := range usage.Operands(e, ast.Or) {
		bound, early := w.apart(alternative)
		allBound = append(allBound, bound...)
		maps.Copy(allEarly, early)
	}
	w.current = e
	for _, x := range allBound {
		w.bind(x)
	}
	maps.Copy(w.early, allEarly)
}

func (w *walk) callGoal(e *ast.Call) {
	callee, args := w.call(e)
	if !w.isRelational(callee) || w.looksAtUndefined(callee) {
		w.operand(e, false)
		return
	}
	for i, arg := range args {
		if w.passing(callee, i) == ast.ByReference && (w.undefined[w.variable(arg)] || w.isFirstUse(arg)) {
			w.ask(e, i)
		}
	}
	for i, arg := range args {
		if w.passing(callee, i) == ast.ByValue {
			w.operand(arg, false)
		}
	}
	for i, arg := range args {
		if w.passing(callee, i) == ast.ByReference {
			w.operand(arg, true)
		}
	}
}

// isFirstUse reports whether e is a declared variable that nothing can have set yet.
func (w *walk) isFirstUse(e ast.Expr) bool {
	x := w.variable(e)
	if x == nil || !w.startsUndefined(x) || !w.isClosed(x) {
		return false
	}
	h := w.history(x)
	return !h.isAssigned && !h.isSetElsewhere && h.all[0].name == e
}

// operand walks a part of the current goal, which may be one that unification can bind.
func (w *walk) operand(expr ast.Expr, canBind bool) {
	constructor, parts := w.Info.Construction(expr)
	switch e := expr.(type) {
	case *ast.Name:
		w.name(e, canBind)
	case *ast.Paren, *ast.ListLit:
		eachChild(e, func(part ast.Node) { w.operand(part.(ast.Expr), canBind) })
	case *ast.Unary, *ast.Binary, *ast.Call, *ast.Index, *ast.Select, *ast.Formatted, *ast.FormattedString:
		if constructor != nil {
			for _, part := range parts {
				w.operand(part, canBind)
			}
		} else if w.onlyComputes(e) {
			eachChild(e, func(part ast.Node) { w.operand(part.(ast.Expr), false) })
		} else {
			w.forget(e)
		}
	default:
		w.forget(e)
	}
}

// onlyComputes reports whether e needs the values of its operands, and binds none of them.
func (w *walk) onlyComputes(expr ast.Expr) bool {
	switch e := expr.(type) {
	case *ast.Binary:
		return isArithmetic(e.Op) || slices.Contains([]ast.Operator{ast.Range, ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual}, e.Op)
	case *ast.Call:
		callee, args := w.call(e)
		builtin := w.builtinCalled(e)
		for i := range args {
			if w.passing(callee, i) != ast.ByValue || builtin != "" && builtinRole(builtin, i) != needed {
				return false
			}
		}
		return !w.isRelational(callee)
	}
	return true
}

func (w *walk) name(name *ast.Name, canBind bool) {
	switch x := w.variable(name); {
	case !w.undefined[x]:
	case w.Info.MeetsHoles(name):
		w.define(x)
	case canBind:
		w.bind(x)
	default:
		w.need(x)
	}
}

func (w *walk) need(x *types.Var) {
	if w.early[x] == nil {
		w.early[x] = w.current
	}
}

func (w *walk) bind(x *types.Var) {
	if early := w.early[x]; early != nil && early != w.current && w.undefined[x] {
		if known := w.misplaced[early].binder; known == nil || known.Extent().Start < w.current.Extent().Start {
			w.misplaced[early] = misplacement{x, w.current, w.asker}
		}
	}
	w.define(x)
}

// wanted notes each variable in result that only a "not" has named.
func (w *walk) wanted(result ast.Node) {
	if len(w.early) == 0 {
		return
	}
	w.eachUndefined(result, func(x *types.Var) {
		if early := w.early[x]; is[*ast.Unary](early) && w.misplaced[early].variable == nil {
			w.misplaced[early] = misplacement{x, nil, w.asker}
		}
	})
}
