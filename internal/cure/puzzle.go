package cure

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// slipInPuzzle explains a missing value where constraints are made, and reports whether it has.
func (a *adviser) slipInPuzzle(at path) bool {
	e, isExpr := at[0].(ast.Expr)
	if !isExpr {
		return false
	}
	if has, _ := a.info.Holes(e); has != holes.None {
		return a.computedArgument(at) || a.testedTooSoon(e, at)
	}
	return a.ordinaryUnknown(a.variable(e), at)
}

// computedArgument explains "minimise(x + y, xs)".
func (a *adviser) computedArgument(at path) bool {
	call := nearest[*ast.Call](at)
	if call == nil || !a.callsConstraints(call) || a.callee(call).Decl.Kind != ast.Relation {
		return false
	}
	var whole ast.Node
	for _, n := range at[1:slices.Index(at, ast.Node(call))] {
		if sum, ok := n.(*ast.Binary); ok && a.info.Types[sum] == types.Integer {
			whole = sum
		}
	}
	if whole != nil {
		a.notef(`only "constrain" computes with holes; put "constrain(Part = %s)" first, and pass Part to %s`, text(whole), a.callee(call).Name)
	}
	return whole != nil
}

// testedTooSoon explains "constrain(X in 1..3), X > 1".
func (a *adviser) testedTooSoon(hole ast.Expr, at path) bool {
	before, own, _ := a.goalsAround(at)
	test, isBinary := own.(*ast.Binary)
	isConstrained := slices.ContainsFunc(before, func(goal ast.Expr) bool {
		return a.callsBuiltin(goal, "constrain") && slices.ContainsFunc(each[ast.Expr](goal), func(e ast.Expr) bool { return sameText(e, hole) })
	})
	if !isBinary || !isConstrained {
		return false
	}
	a.notef(`a test needs its values at once, but a constraint can wait for them: write "constrain(%s)"`, text(test))
	return true
}

// ordinaryUnknown explains "constrain(x in 1..9)" for an x that is no logic variable, and that nothing sets.
func (a *adviser) ordinaryUnknown(v *types.Var, at path) bool {
	call := nearest[*ast.Call](at)
	if v == nil || v.Kind != types.Variable || call == nil || !a.callsBuiltin(call, "constrain") && !a.callsConstraints(call) {
		return false
	}
	decl, _ := v.Decl.(*ast.VarDecl)
	if decl == nil || decl.Value != nil || len(a.setters(v, at)) > 0 {
		return false
	}
	if array, isArray := v.Type.(*types.Array); isArray {
		a.notef(`if its elements are unknowns of the puzzle, declare them as holes, with "of logic %s"`, array.Elem)
	} else {
		a.notef("if it is an unknown of the puzzle, declare it as a hole: var %s : logic %s", v.Name, text(decl.Type))
	}
	return true
}

// callsConstraints reports whether a call is of a routine of the module constraints.
func (a *adviser) callsConstraints(call *ast.Call) bool {
	r := a.callee(call)
	return r != nil && r.Module != nil && r.Module.Name == "constraints"
}
