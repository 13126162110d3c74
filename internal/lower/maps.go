package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
)

// mapLiteral makes the map only after all its operands, so that each result of a
// generator among them gets a map of its own.
func (b *builder) mapLiteral(e *ast.MapLit) ir.Expr {
	var keys []string
	var args []ir.Expr
	for _, entry := range e.Entries {
		keys = append(keys, quote(entry.Key))
		args = append(args, b.expr(entry.Key), b.expr(entry.Value))
	}
	return ir.CallGo(e, operator.MapLiteral(keys), args...)
}

// collectMap translates "[k: v where G]".
func (b *builder) collectMap(e *ast.Where, entry *ast.Entry) ir.Expr {
	return b.do(func() ir.Expr {
		found := b.save(ir.CallGo(e, operator.MapLiteral(nil)))
		b.forEachSolution(e, e.Goal, func() {
			set := ir.NewApply(entry, ir.SetEntry, found, b.expr(entry.Key), b.copied(entry.Value))
			b.emit(&ir.Eval{X: set})
		})
		return found
	})
}
