package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// warnOfUpdate warns where a rule variable is given to a routine that reads the
// parameter and then assigns to it. The call can only fail, unless the value stays.
func (c *checker) warnOfUpdate(k call, i int) {
	v, isVariable := c.info.Object(k.args[i]).(*Var)
	callee, isRoutine := c.info.Object(k.callee).(*Routine)
	if !isVariable || v.Kind != RuleVar || !isRoutine || callee.Decl.Body == nil {
		return
	}
	if updates(callee.Decl.Body, callee.Params[i].Name) {
		c.warnf(diag.RuleVariableUpdated, k.args[i], "%q is a rule variable, so this call fails if %s changes its value", v.Name, callee.Name).
			Notef("to change the value, first copy it to a variable: var copy := %s", v.Name)
	}
}

// updates reports whether body uses the value of a name before it first assigns to it.
// It goes by the text, because the body may not have been checked yet.
func updates(body *ast.Block, name string) bool {
	isName := func(e ast.Node) bool {
		written, ok := e.(*ast.Name)
		return ok && written.Text == name
	}
	isRead, isAssigned, mayBeUndefined := false, false, false
	var visit func(ast.Node) bool
	visit = func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Assign:
			if !isAssigned && slices.ContainsFunc(targetsIn(n.Target), func(e ast.Expr) bool { return isName(e) }) {
				ast.Inspect(n.Value, visit)
				isAssigned = true
			}
		case *ast.Modify:
			if !isAssigned && isName(n.Operation.X) {
				isRead, isAssigned = true, true
			}
		case *ast.Call: // it may set the variable, or ask whether it is defined
			for _, arg := range n.Args {
				mayBeUndefined = mayBeUndefined || !isAssigned && !isRead && isName(arg)
			}
		case *ast.NilLit:
			mayBeUndefined = mayBeUndefined || !isAssigned
		case *ast.Select:
			ast.Inspect(n.X, visit)
			return false
		}
		isRead = isRead || !isAssigned && isName(n)
		return !isAssigned
	}
	ast.Inspect(body, visit)
	return isRead && isAssigned && !mayBeUndefined
}
