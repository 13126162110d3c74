package cure

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file has the errors whose cure is to ask first, or to allow for another outcome.

func (a *adviser) division(at path) {
	if e, ok := at[0].(*ast.Binary); ok && len(a.Operands) > 0 && len(each[*ast.Name](e.Y)) > 0 {
		a.notef("deal with that case first, as in: if %s <> 0 then ...", text(ast.Unparen(e.Y)))
	}
}

func (a *adviser) noMatch(at path) {
	if choice, ok := at.parent().(*ast.Case); ok && choice.Subject == at[0] {
		a.notef(`add an arm for that value, or put "otherwise" and a statement before the "end" of the case`)
		return
	}
	switch e := at[0].(type) {
	case *ast.Select:
		a.notef(`only some constructors of %s have that field; find out which one made %s first, with "case" or "is"`, a.info.Types[e.X], text(e.X))
	case *ast.Call:
		if a.callsLibrary(e, "toInteger", "toReal") {
			a.notef("ask first, as in: if is%s(%s) then ...", a.callee(e).Name[len("to"):], text(e.Args[0]))
		}
	}
}

// failure explains a failure that had no choice point to go back to.
func (a *adviser) failure(at path) {
	call, isExpr := at[0].(ast.Expr)
	_, isStatement := at.parent().(*ast.CallStmt)
	switch {
	case isExpr && isStatement && a.callsTable(call):
		if !a.asksForColumns(call.(*ast.Call)) {
			a.notef("this asks whether the table has that row; to add the row, write: insert %s", text(call))
		}
		a.notef("to ask without stopping the program, write: if %s then ... else ...", text(call))
	case isExpr && isStatement && a.isQuery(call):
		a.notef("a call that stands as a statement must have a solution; to ask whether it has, write: if %s then ... else ...", text(call))
		a.notef("to go through all its solutions, write: every %s do ...", text(call))
	case len(a.Diagnostic.Calls) > 0 && a.failedFunction():
	default:
		a.notef(`failure goes back to the latest choice, and all have been tried; to go on after the last, put "every" before the code that chooses and fails`)
	}
}

// asksForColumns reports whether a call of a table has an argument that is there to be bound.
func (a *adviser) asksForColumns(call *ast.Call) bool {
	for _, arg := range call.Args {
		v := a.variable(arg)
		if v != nil && (v.Kind == types.RuleVar || v.Kind == types.Variable && a.startsUndefined(v) && len(a.setters(v, path{call})) == 0) {
			return true
		}
	}
	return false
}

func (a *adviser) startsUndefined(v *types.Var) bool {
	decl, ok := v.Decl.(*ast.VarDecl)
	return ok && decl.Value == nil
}

// failedFunction reports whether the failure is a function's way to say that it has no result.
func (a *adviser) failedFunction() bool {
	call := nearest[*ast.Call](a.pathTo(a.Diagnostic.Calls[0].Span))
	if call == nil || a.callee(call) == nil || a.callee(call).Decl.Kind != ast.Function {
		return false
	}
	a.notef("%s on %s has no more results; all(%s) gives a list of those that it has, even if there are none", quote(call), a.line(call), text(call))
	a.notef("to use each in turn and then go on, write: every X = %s do ...", text(call))
	return true
}

func (a *adviser) tooLong(at path) {
	if a.Diagnostic.Code != diag.TimeLimit && a.Diagnostic.Code != diag.StepLimit {
		return
	}
	switch loop := at[0].(type) {
	case *ast.While:
		a.endlessWhile(loop)
	case *ast.Repeat:
		a.notef("this loop was still running; see that each turn brings %s nearer to being true, and cannot step past that", quote(loop.Cond))
	}
}

func (a *adviser) endlessWhile(loop *ast.While) {
	_, isLiteral := ast.Unparen(loop.Cond).(*ast.BooleanLit)
	switch {
	case isLiteral && len(each[*ast.Suspend](loop)) > 0:
		a.notef(`this generator never runs out, so "all", "every" and "where" cannot finish with it; a test on its results only skips some`)
		a.notef(`give its loop a bound, or leave the "every" that uses it with "break"`)
	case isLiteral:
		a.notef(`this loop was still running, and only a "break" or a "return" can end it; see that one is reached`)
	case len(each[*ast.Continue](loop)) > 0:
		a.notef(`this loop was still running; see that each turn brings %s nearer to being false, even one that "continue" cuts short`, quote(loop.Cond))
	default:
		a.notef("this loop was still running; see that each turn brings %s nearer to being false, and cannot step past that", quote(loop.Cond))
	}
}
