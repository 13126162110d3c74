package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file adds advice to the errors of a program with ordinary types that needs holes, or lacks a "var".
// Beginners obey advice, so there is none where a logic type would not help, or is not allowed.

// undefinedIn gives the error for a variable t that keeps e unsolved. Holes would not
// help while any equation waits to compute with one, as "N + 1" does.
func (u *unifier) undefinedIn(e *equation, t *term) ir.Stmt {
	message := fmt.Sprintf("%q is still undefined, so this cannot be unified", t.variable.name)
	plain := fault(t, value.UndefinedError, "%s", message)
	var operands []*term
	for _, other := range u.pending {
		operands = append(append(operands, other.left.needs...), other.right.needs...)
	}
	computable, typ := readinessOf(operands...), cmp.Or(e.right.typ, e.left.typ)
	if computable.never || typ == nil || u.owner != nil && !mayTakeHoles(u.owner) {
		return plain
	}
	advised := needsHoles(t, message, u.owner, "to link two variables or leave a hole in a value, declare those that meet here as: logic "+typ.String())
	if computable.sure() {
		return advised
	}
	return &ir.If{Cond: ir.And(t, computable.tests...), Then: advised, Else: plain}
}

// mayTakeHoles reports whether the parameters of r could have logic types, or it is one of
// the library's relations on lists, which are also there with such types.
func mayTakeHoles(r *types.Routine) bool {
	return r.Decl.External == nil && !usage.IsTabled(r) && (!load.InLibrary(r.Span.Source) || r.Module.Name == "lists")
}

// leftUnmatched gives the error for an argument that a call has left undefined.
func leftUnmatched(arg *argument) ir.Stmt {
	t := arg.term
	message := fmt.Sprintf("the call left %s undefined, so there is nothing to match it with", quote(t))
	if arg.callee == nil || !mayTakeHoles(arg.callee) || t.parts == nil || arg.mayWait {
		return fault(t, value.UndefinedError, "%s", message)
	}
	return needsHoles(t, message, arg.callee, "to pass a value with holes in it, declare the parameter as: logic "+t.typ.String())
}

// needsHoles gives an error with advice on changing a routine, which may be nil.
func needsHoles(at ast.Node, message string, routine *types.Routine, advice string) ir.Stmt {
	if routine != nil && load.InLibrary(routine.Span.Source) {
		advice = holes.ListAdvice
	}
	notes := []string{"a value of an ordinary type is either undefined or complete", advice}
	return &ir.Eval{X: ir.CallGo(at, operator.Throw(native.Caused{
		Fault:  value.Fault{Class: value.UndefinedError, Message: message},
		Origin: native.Explanation{Code: diag.UndefinedValue, Notes: notes},
	}))}
}

// boundInput gives the error for a parameter without var that a rule would have to bind.
func boundInput(v *variable, at ast.Node) ir.Stmt {
	err := native.Faultf(value.UndefinedError, "%q is undefined, and unification cannot bind it: a parameter without var is an input", v.name)
	if param := v.parameter; param != nil && !load.InLibrary(param.Span.Source) {
		line, _ := param.Span.Source.Position(param.Span.Start)
		groups := param.Owner.Decl.Params
		group := groups[slices.IndexFunc(groups, func(g *ast.ParamGroup) bool { return usage.IsInside(param.Span, g) })]
		err = native.Advise(err, diag.UndefinedValue, fmt.Sprintf("to get an answer through %s, write this in the heading of %s, on line %d: var %s",
			param.Name, param.Owner.Name, line, group.Snippet()))
	}
	return &ir.Eval{X: ir.CallGo(at, operator.Throw(err))}
}
