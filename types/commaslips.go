package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file warns of a conjunction that seems meant as a tuple.

func (c *checker) warnOfConjunction(list *commaList) {
	if !c.unit.failed && c.seemsMeantAsTuple(list) {
		c.warnf(diag.NotATuple, list.whole, "%s is not a tuple: its parts are all booleans, so it is true if all of them are", quote(list.whole)).
			Notef(`for a tuple, put "tuple" before the parentheses; for one boolean, join the parts with "and"`)
	}
}

// seemsMeantAsTuple reports whether a conjunction is likely to be a slip. Unless it has
// only names, its context must not have asked for a boolean, and its parts must be booleans
// that bind nothing. Comparisons count only in a short function, such as a key to sort by.
func (c *checker) seemsMeantAsTuple(list *commaList) bool {
	if isOnlyNames(list.whole) {
		return true
	}
	isResult := isShortResult(list.whole, list.parts[0].around.routine)
	return list.guessed && !slices.ContainsFunc(endingsOf(list.parts), func(part *commaPart) bool {
		_, isOperation := ast.Unparen(part.expr).(*ast.Binary)
		isTest := isGoalForm(ast.Unparen(part.expr)) || isOperation
		return prune(part.typ) != Boolean || slices.ContainsFunc(part.leaves, c.makesGoal) || isTest && !isResult
	})
}

// isOnlyNames reports whether e is made of names, literals and comma lists.
func isOnlyNames(e ast.Expr) bool {
	if isCommaList(e) {
		return !slices.ContainsFunc(commaParts(e), func(part ast.Expr) bool { return !isOnlyNames(part) })
	}
	return isName(e) || literalType(e) != nil
}

// isShortResult reports whether e is the body of r, and that a short function.
func isShortResult(e ast.Expr, r *Routine) bool {
	return r != nil && r.Decl.Short && r.Decl.Kind == ast.Function && ast.Unparen(shortBody(r.Decl)) == ast.Unparen(e)
}
