package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/usage"
)

// finalGoals lists the goals that end a rule, whose calls add nothing to the depth.
//
// Whether such a call can take over its caller's frame depends on the mode, and never
// holds in a traced run. The depth must not depend on either, so it is settled here,
// from the text alone. A goal is not final if the head computes with what only that
// goal can define, as in "size([_ | T], N + 1) :- size(T, N)".
func (r *relation) finalGoals(rule *ast.Rule) []ast.Expr {
	computed, settled := map[*variable]bool{}, map[*variable]bool{}
	for _, arg := range rule.Args {
		r.sortVariables(arg, computed, settled)
	}
	var final []ast.Expr
	var visit func(body ast.Expr)
	visit = func(body ast.Expr) {
		goals := usage.Conjuncts(body)
		if len(goals) == 0 {
			return
		}
		last := goals[len(goals)-1]
		for _, goal := range goals[:len(goals)-1] {
			r.noteVariables(goal, settled)
		}
		if conditional, ok := last.(*ast.Conditional); ok {
			r.noteVariables(conditional.Cond, settled)
			visit(conditional.Then)
			visit(conditional.Else)
			return
		}
		if branches := usage.Operands(last, ast.Or); len(branches) > 1 {
			for _, branch := range branches {
				visit(branch)
			}
			return
		}
		for v := range computed {
			if !settled[v] {
				return
			}
		}
		final = append(final, last)
	}
	visit(rule.Body)
	return final
}

// sortVariables notes the variables that a head's argument computes with, and those
// that it is made of.
func (r *relation) sortVariables(arg ast.Expr, computed, settled map[*variable]bool) {
	parts, isPattern := r.patternParts(ast.Unparen(arg))
	switch {
	case isPattern:
		for _, part := range parts {
			r.sortVariables(part, computed, settled)
		}
	case r.isVariable(arg):
		r.noteVariables(arg, settled)
	default:
		r.noteVariables(arg, computed)
	}
}

func (b *builder) noteVariables(e ast.Expr, found map[*variable]bool) {
	for _, need := range b.needs(e) {
		found[need.variable] = true
	}
}
