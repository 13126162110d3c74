package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// This file warns of "allDifferent([row[I] where I in 1..3])". The list has copies of the
// holes, so the constraint says nothing of the originals, and no error ever shows that.

func (v *vetter) copiedHoles() {
	isReported := map[*ast.Where]bool{}
	for _, call := range v.libraryCalls {
		r := v.routineCalled(call)
		if r.Module.Name != "constraints" {
			continue
		}
		for _, arg := range call.Args {
			if list := v.gathering(arg, mostTried); list != nil && v.copiesOuterHoles(list) && !isReported[list] {
				isReported[list] = true
				v.warnf(diag.CopiedHoles, list, `"where" copies each result, so %s on %s gets new holes, and not those of %s`, r.Name, lineOf(call, list), quote(list.Elem)).
					Notef("a loop shares the holes: declare an array of logic values, and fill it with push(thatArray, %s)", written(list.Elem))
			}
		}
	}
}

// gathering gives the "[e where G]" that an expression is sure to get its value from, by
// no more than some steps, or nil.
func (v *vetter) gathering(e ast.Expr, steps int) *ast.Where {
	e = ast.Unparen(e)
	if list, ok := e.(*ast.Where); ok || e == nil || steps == 0 {
		return list
	}
	if x := v.variable(e); x != nil {
		sets := v.history(x).sets
		isAssignedAgain := len(sets) > 1 && slices.ContainsFunc(sets[1:min(len(sets), mostTried)], func(a access) bool { return a.role == assigned })
		if len(sets) > 0 && !isAssignedAgain {
			return v.gathering(sets[0].value, steps-1)
		}
	}
	if r := v.routineCalled(e); r != nil && r.Decl.Body != nil && len(r.Decl.Body.Stmts) == 1 {
		if result, ok := r.Decl.Body.Stmts[0].(*ast.Return); ok {
			return v.gathering(result.Value, steps-1)
		}
	}
	return nil
}

// copiesOuterHoles reports whether a list takes its elements from a collection or an object, with holes.
func (v *vetter) copiesOuterHoles(list *ast.Where) bool {
	has, _ := v.Info.Holes(list.Elem)
	fills := holds(list.Goal, func(n ast.Node) bool {
		call, isCall := n.(*ast.Call)
		return isCall && v.isRelational(call.Callee)
	})
	isMember := holds(list.Goal, func(n ast.Node) bool {
		goal, ok := n.(*ast.Binary)
		return ok && goal.Op == ast.In && v.variable(goal.X) == v.variable(list.Elem) && v.Info.MemberHoles(goal.Y) != holes.None
	})
	x := v.variable(list.Elem)
	return has != holes.None && !fills && (isMember || x == nil || x.Kind == types.Field)
}
