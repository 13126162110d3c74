package vet

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file warns of a statement that calls a function which does nothing but give a result.
// It also warns of an exception that is made and not thrown.
// A call under "try", or one that is all that a closure does, may be there for its exception.

func (v *vetter) droppedResults() {
	for _, s := range v.calls {
		isProbe := s.region.innermost(guarded) != nil || s.routine != nil && isLoneStatementOfClosure(s.routine.Decl)
		switch call := s.node.Call; {
		case v.makesException(call):
			v.warnf(diag.DroppedResult, call, "this makes an exception but does not throw it, so the program goes on").
				Notef("write: throw(%s)", written(call))
		case !isProbe && v.givesResult(call) && v.effects.of(call).isIdle() && !v.checksForCaller(s):
			v.droppedResult(call, s.routine)
		}
	}
}

func (v *vetter) makesException(e ast.Expr) bool {
	callee, _ := v.call(e)
	named, ok := v.Info.Object(callee).(*types.TypeName)
	return ok && descends(named.Type, func(def *types.ClassDef) bool { return def.Decl == nil && def.Name == "Error" })
}

// checksForCaller reports whether s may be there to throw, as toInteger(text) may: it converts
// its argument to another type, in a routine that is called under "try".
func (v *vetter) checksForCaller(s site[*ast.CallStmt]) bool {
	_, args := v.call(s.node.Call)
	converts := len(args) == 1 && v.Info.Types[args[0]] == types.String && v.Info.Types[s.node.Call] != types.String
	return converts && slices.ContainsFunc(first(v.mentions[s.routine]), func(p point) bool { return p.region.innermost(guarded) != nil })
}

func isLoneStatementOfClosure(d *ast.RoutineDecl) bool {
	return d != nil && d.Name == nil && len(d.Body.Stmts) == 1
}

func (v *vetter) givesResult(e ast.Expr) bool {
	if r := v.routineCalled(e); r != nil {
		return r.Signature.Kind == ast.Function
	}
	return onlyGivesResult(v.builtinCalled(e))
}

func (v *vetter) droppedResult(e ast.Expr, around *types.Routine) {
	callee, args := v.call(e)
	r, result := v.routineCalled(e), v.Info.Types[e]
	if member, ok := callee.(*ast.Select); ok && r != nil && r.Class != nil {
		args = append([]ast.Expr{member.X}, args...)
	}
	d := v.warnf(diag.DroppedResult, e, "the result of %q is not used, and the call changes nothing", v.Info.Object(callee).Declared().Name)
	i := slices.IndexFunc(args, func(arg ast.Expr) bool { return v.canTake(arg, result) })
	switch {
	case r != nil && r == around:
		d.Notef("to make it the result of this call too, write: return %s", written(e))
	case r != nil && r.Name == "sort" && v.isLibraryFunction(r) && is[*types.Array](v.Info.Types[args[0]]):
		d.Notef("it gives a new list; to sort an array in place, write: sortArray(%s)", written(args[0]))
	case i >= 0:
		d.Notef("it gives a new value, and leaves %s as it is; to change that, write: %s := %s", quote(args[i]), written(args[i]), written(e))
	default:
		d.Notef("print the result, or keep it in a variable: var result := %s", written(e))
	}
}

// canTake reports whether e could be assigned a value of type t, which may be nil.
func (v *vetter) canTake(e ast.Expr, t types.Type) bool {
	have := v.Info.Types[e]
	if element, ok := e.(*ast.Index); ok && isContainer(v.Info.Types[element.X]) && !v.makesNew(e) {
		return t != nil && have.String() == t.String()
	}
	x := v.variable(e)
	isTarget := x != nil && (x.Kind == types.Variable || x.Kind == types.Parameter || x.Kind == types.Field)
	return isTarget && t != nil && (have.String() == t.String() || have == types.Real && t == types.Integer)
}
