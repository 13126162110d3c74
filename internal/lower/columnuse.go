package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file follows an argument through routines to the column of a table, for the
// warning of an undefined key. It errs towards silence.

// A columnUse is a way in which a routine may pass one of its parameters to a table.
type columnUse struct {
	routine *types.Routine
	param   int
	way     columnWay
}

type columnWay int

const (
	looksUp columnWay = iota // before it does anything else with it, such as to test it
	fills                    // in a rule, and no other rule ignores it
)

// reachesColumn reports whether an argument of a call meets a column in some way.
func (b *builder) reachesColumn(c call, arg int, way columnWay) bool {
	routine, _ := b.info.Object(c.callee).(*types.Routine)
	if routine == nil || routine.Decl == nil || arg >= len(routine.Params) {
		return b.isTableCall(c)
	}
	use := columnUse{routine, arg, way}
	if _, isKnown := b.columnUses[use]; !isKnown {
		if b.columnUses == nil {
			b.columnUses = map[columnUse]bool{}
		}
		b.columnUses[use] = false // for a routine that calls itself
		b.columnUses[use] = b.holdsOf(use)
	}
	return b.columnUses[use]
}

func (b *builder) holdsOf(use columnUse) (holds bool) {
	decl, param := use.routine.Decl, use.routine.Params[use.param]
	if decl.Body != nil {
		return use.way == looksUp && b.isFirstLookedUp(param, decl.Body)
	}
	if param.Passing != ast.ByReference { // it cannot be undefined
		return false
	}
	for _, clause := range decl.Clauses {
		rule, _ := clause.(*ast.Rule)
		if rule == nil {
			return false
		}
		v, _ := b.info.Object(rule.Args[use.param]).(*types.Var)
		switch {
		case v == nil:
		case rule.Body == nil || !b.occursIn(v, rule.Body):
			return false
		case use.way == looksUp:
			return b.isFirstLookedUp(v, rule.Body)
		default:
			holds = holds || slices.ContainsFunc(usage.Conjuncts(rule.Body), func(goal ast.Expr) bool { return b.passes(goal, v, fills) })
		}
	}
	return holds
}

func (b *builder) occursIn(v *types.Var, code ast.Node) (occurs bool) {
	ast.Inspect(code, func(n ast.Node) bool {
		name, _ := n.(*ast.Name)
		occurs = occurs || b.info.Objects[name] == v
		return !occurs
	})
	return occurs
}

// isFirstLookedUp reports whether the first mention of v in some code passes it to a column.
func (b *builder) isFirstLookedUp(v *types.Var, code ast.Node) (is bool) {
	isMet := false
	ast.Inspect(code, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Call:
			is = is || !isMet && b.passes(n, v, looksUp)
		case *ast.Name:
			isMet = isMet || b.info.Objects[n] == v
		}
		return !isMet && !is
	})
	return is
}

// passes reports whether e is a call that has v for an argument, which meets a column.
func (b *builder) passes(e ast.Expr, v *types.Var, way columnWay) bool {
	c := b.asCall(e)
	i := slices.IndexFunc(c.args, func(arg ast.Expr) bool { return b.info.Object(arg) == v })
	return i >= 0 && b.reachesColumn(c, i, way)
}
