package lower

import (
	"maps"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/types"
)

// freeze emits copies of the outer variables in an expression that may be put
// off, which must use the values that they have when the rule is tried. One that
// calls a routine is left alone, because it may pass them by reference.
func (u *unifier) freeze(e ast.Expr) map[*types.Var]*variable {
	var outer []*types.Var
	calls := false
	ast.Inspect(e, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if v, ok := u.info.Objects[name].(*types.Var); ok && v.Kind == types.Variable && (v.Global || v.Owner != u.owner) {
				outer = append(outer, v)
			}
		}
		switch n := n.(type) {
		case *ast.Call:
			calls = calls || u.asCall(n).signature != nil
		case *ast.Where, *ast.RoutineLit:
			calls = true
		}
		return !calls
	})
	frozen := map[*types.Var]*variable{}
	for _, v := range outer {
		if !calls && frozen[v] == nil {
			frozen[v] = &variable{name: v.Name, place: *u.save(u.variable(v).load(e.Extent())), state: ir.Unknown}
		}
	}
	return frozen
}

// substitute makes other variables stand for some, until the function that it
// gives is called.
func (b *builder) substitute(others map[*types.Var]*variable) (undo func()) {
	originals := map[*types.Var]*variable{}
	for v, other := range others {
		originals[v], b.variables[v] = b.variables[v], other
	}
	return func() { maps.Copy(b.variables, originals) }
}
