package usage

import "github.com/leda-lang/leda/ast"

// Operands lists the goals that e joins with one of ops.
func Operands(e ast.Expr, ops ...ast.Operator) []ast.Expr {
	var found []ast.Expr
	var visit func(ast.Expr)
	visit = func(e ast.Expr) {
		if binary, ok := ast.Unparen(e).(*ast.Binary); ok && (binary.Op == ops[0] || binary.Op == ops[len(ops)-1]) {
			visit(binary.X)
			visit(binary.Y)
		} else if e != nil {
			found = append(found, ast.Unparen(e))
		}
	}
	visit(e)
	return found
}

// Conjuncts lists the goals that e joins with "," or "and".
func Conjuncts(e ast.Expr) []ast.Expr { return Operands(e, ast.Comma, ast.And) }

// IsBlank reports whether e is "_".
func IsBlank(e ast.Expr) bool {
	name, ok := ast.Unparen(e).(*ast.Name)
	return ok && name.Text == "_"
}

// KeyedColumns tells, for each argument of a change, whether it is anything but "_".
func KeyedColumns(args []ast.Expr) []bool {
	keyed := make([]bool, len(args))
	for i, arg := range args {
		keyed[i] = !IsBlank(arg)
	}
	return keyed
}
