package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// This file warns of "every I in 1..9 do constrain(xs[I] > 0)". Each turn ends in failure, which
// takes its constraint away, and no error ever shows that.

func (v *vetter) lostConstraints() {
	for _, loop := range v.loops {
		if every, ok := loop.node.(*ast.Every); ok && v.onlyConstrains(every.Body) {
			v.warnf(diag.LostConstraint, every.Body, `this constraint is gone at once, because "every" undoes each of its turns`).
				Notef(`"for" keeps what its turns do: write "for i in 1..n do", or "for x in [X where G] do"`)
		}
	}
}

// onlyConstrains reports whether a statement makes constraints, and does nothing else.
func (v *vetter) onlyConstrains(stmt ast.Stmt) bool {
	switch s := stmt.(type) {
	case *ast.Block:
		return len(s.Stmts) > 0 && !slices.ContainsFunc(s.Stmts, func(inner ast.Stmt) bool { return !v.onlyConstrains(inner) })
	case *ast.If:
		return v.onlyConstrains(s.Then) && (s.Else == nil || v.onlyConstrains(s.Else))
	case *ast.For:
		return v.onlyConstrains(s.Body)
	case *ast.ForIn:
		return v.onlyConstrains(s.Body)
	case *ast.CallStmt:
		r := v.routineCalled(s.Call)
		return v.builtinCalled(s.Call) == "constrain" ||
			r != nil && r.Module != nil && r.Module.Name == "constraints" && slices.Contains([]string{"allDifferent", "sumOf", "weightedSum", "element"}, r.Name)
	}
	return false
}
