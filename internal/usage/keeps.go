package usage

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// KeepsHoles reports whether the code may store a value with holes where it outlasts a
// failure. Only then can a program tell a hole that has been filled from its filling.
func (u *Usage) KeepsHoles() bool { return u.keepsHoles }

// storesHoles looks at n itself, and not at the nodes inside it.
func (u *Usage) storesHoles(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Assign:
		return slices.ContainsFunc(u.info.Targets(n.Target), u.mayHaveHoles)
	case *ast.Modify:
		return u.mayHaveHoles(n.Operation.X)
	case *ast.ForIn:
		return slices.ContainsFunc(u.info.Targets(n.Tuple), u.mayHaveHoles) || u.mayHaveHoles(n.Var)
	case *ast.Call:
		builtin, _ := u.info.Object(n.Callee).(*types.Builtin)
		if class, ok := u.info.Types[n].(*types.Class); ok && slices.ContainsFunc(class.Def.Fields, hasHoles) {
			return true
		}
		return builtin != nil && builtin.Name == "push" && slices.ContainsFunc(n.Args, u.mayHaveHoles)
	}
	e, isExpr := n.(ast.Expr)
	return isExpr && u.fillsContainer(e)
}

func hasHoles(v *types.Var) bool { return types.LevelOf(v.Type) != holes.None }

func (u *Usage) mayHaveHoles(e ast.Expr) bool {
	has, needs := u.info.Holes(e)
	return has != holes.None || needs != holes.None
}

// fillsContainer reports whether e is an array or a map, written out, that holds holes.
func (u *Usage) fillsContainer(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Name, *ast.Select, *ast.Index, *ast.Call, *ast.Paren:
		return false
	}
	switch t := u.info.Types[e].(type) {
	case *types.Array:
		return types.LevelOf(t.Elem) != holes.None
	case *types.Map:
		return types.LevelOf(t.Elem) != holes.None
	}
	return false
}
