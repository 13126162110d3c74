package usage

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// Constrains reports whether the code may put constraints on holes.
func (u *Usage) Constrains() bool { return u.constrains }

// IsConstrain reports whether a callee is the predeclared relation constrain.
func IsConstrain(callee types.Object) bool {
	builtin, ok := callee.(*types.Builtin)
	return ok && builtin.Name == "constrain"
}

// constraint notes that holes get constraints, which outlast the code that makes them. A
// routine that one calls may have to wait for its arguments, and so is kept as a closure is.
func (r *reader) constraint(constraint ast.Expr) {
	r.constrains, r.keepsHoles = true, true
	ast.Inspect(constraint, func(n ast.Node) bool {
		if call, isCall := n.(*ast.Call); isCall {
			if routine, ok := r.info.Object(call.Callee).(*types.Routine); ok && routine.Outer != nil {
				r.values = append(r.values, routine)
			}
		}
		return true
	})
}
