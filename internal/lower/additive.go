package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file finds the relations whose best values are only added to: see tabling.Best.

// A costFlow follows, through one rule, the best values that its recursive calls give.
type costFlow struct {
	*Program
	relation *types.Routine
	best     int
	costs    map[*types.Var]bool // variables that hold such values, or sums of them
	extras   map[*types.Var]bool // those that hold the later parts of a tuple
	passed   map[*ast.Name]bool  // the uses of both that do no harm
}

// isAdditive reports whether nothing in the rules of r depends on a best value of r, except the
// best value of the head, which is a sum. Of a tuple, that goes for the first part.
func (p *Program) isAdditive(r *types.Routine, best int) bool {
	cost := r.Params[best].Type
	if tuple, ok := cost.(*types.Variant); ok && tuple.Def.IsTuple() {
		cost = tuple.Args[0]
	}
	isOther := func(clause ast.Clause) bool {
		rule, ok := clause.(*ast.Rule)
		flow := costFlow{p, r, best, map[*types.Var]bool{}, map[*types.Var]bool{}, map[*ast.Name]bool{}}
		return !ok || !flow.onlyAdds(rule)
	}
	return (cost == types.Integer || cost == types.Real) && !r.Decl.Open && len(r.Decl.Decls) == 0 && !slices.ContainsFunc(r.Decl.Clauses, isOther)
}

func (f *costFlow) onlyAdds(rule *ast.Rule) bool {
	if rule.Body == nil {
		return true
	}
	for _, goal := range usage.Conjuncts(rule.Body) {
		switch goal := goal.(type) {
		case *ast.Call:
			f.recursiveCall(goal)
		case *ast.Binary:
			if goal.Op == ast.Equal && len(f.summedCosts(goal.Y)) > 0 && f.define(goal.X, f.costs) {
				f.passSum(goal.Y)
			}
		}
	}
	cost, extras := f.partsOf(rule.Args[f.best])
	f.passSum(cost)
	for _, name := range namesIn(extras...) {
		f.passed[name] = true
	}
	return !f.isSwayed(rule.Body) && !slices.ContainsFunc(rule.Args, f.isSwayed)
}

func (f *costFlow) recursiveCall(call *ast.Call) {
	name, isName := call.Callee.(*ast.Name)
	if !isName || f.info.Objects[name] != types.Object(f.relation) {
		return
	}
	cost, extras := f.partsOf(call.Args[f.best])
	f.passed[name] = f.define(cost, f.costs) && !slices.ContainsFunc(extras, func(e ast.Expr) bool { return !f.define(e, f.extras) })
}

func (f *costFlow) partsOf(value ast.Expr) (cost ast.Expr, extras []ast.Expr) {
	if constructor, parts := f.info.Construction(value); constructor != nil {
		return parts[0], parts[1:]
	}
	return value, nil
}

// define reports whether e is a rule variable that holds no such value yet, and adds it to a set.
func (f *costFlow) define(e ast.Expr, set map[*types.Var]bool) bool {
	name, _ := e.(*ast.Name)
	v, ok := f.info.Objects[name].(*types.Var)
	if !ok || v.Kind != types.RuleVar || f.costs[v] || f.extras[v] {
		return false
	}
	set[v], f.passed[name] = true, true
	return true
}

// passSum takes a sum that goes to a new variable, or to the head.
func (f *costFlow) passSum(e ast.Expr) {
	for _, name := range f.summedCosts(e) {
		f.passed[name] = true
	}
}

func (f *costFlow) summedCosts(e ast.Expr) []*ast.Name {
	switch e := ast.Unparen(e).(type) {
	case *ast.Name:
		if v, ok := f.info.Objects[e].(*types.Var); ok && f.costs[v] {
			return []*ast.Name{e}
		}
	case *ast.Binary:
		if e.Op == ast.Plus {
			return append(f.summedCosts(e.X), f.summedCosts(e.Y)...)
		} else if e.Op == ast.Minus {
			return f.summedCosts(e.X)
		}
	}
	return nil
}

// isSwayed reports whether e may depend on a best value in any other way.
func (f *costFlow) isSwayed(e ast.Expr) bool {
	return slices.ContainsFunc(namesIn(e), func(name *ast.Name) bool {
		v, _ := f.info.Objects[name].(*types.Var)
		return !f.passed[name] && (f.costs[v] || f.extras[v] || f.mayLeadBack(name, map[*types.Routine]bool{}))
	}) || holdsCut(e)
}

// mayLeadBack reports whether a call of what a name denotes might call the relation.
func (f *costFlow) mayLeadBack(name *ast.Name, seen map[*types.Routine]bool) bool {
	switch object := f.info.Objects[name].(type) {
	case *types.Var:
		_, isTable := object.Type.(*types.Table)
		return !isTable && !usage.IsImmutable(object.Type)
	case *types.Routine:
		if object == f.relation || object.Decl.Open {
			return true
		}
		isNew := !seen[object]
		seen[object] = true
		return isNew && slices.ContainsFunc(namesIn(object.Decl), func(inner *ast.Name) bool { return f.mayLeadBack(inner, seen) })
	}
	return false
}

func namesIn[N ast.Node](code ...N) (names []*ast.Name) {
	for _, root := range code {
		ast.Inspect(root, func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok {
				names = append(names, name)
			}
			return true
		})
	}
	return names
}
