package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// warnOfUndefinedKeys precedes the call of a table, or of a routine that may call one. If an
// undefined column has left an argument undefined, the table would take any row for a match.
func (b *builder) warnOfUndefinedKeys(c call) {
	for i, arg := range c.args {
		v, _ := b.info.Object(arg).(*types.Var)
		if !b.mayBeUndefinedKey(v) || b.info.ToReal[arg] || !b.reachesColumn(c, i, looksUp) {
			continue
		}
		through := ""
		if !b.isTableCall(c) {
			through = c.callee.Extent().Snippet()
		}
		warn := &ir.Eval{X: ir.CallGo(arg, b.space.UndefinedKeyWarner(arg.Extent(), through))}
		b.emit(ir.When(ir.IsUndefined(b.variable(v).at(arg.Extent())), warn))
	}
}

// afterKeyWarnings gives x, which is the call c of a function or a procedure, after its warnings.
func (b *builder) afterKeyWarnings(c call, x ir.Expr) ir.Expr {
	if b.fromColumns == nil {
		return x
	}
	return ir.After(b.block(func() { b.warnOfUndefinedKeys(c) }), x)
}

func (b *builder) mayBeUndefinedKey(v *types.Var) bool {
	return slices.Contains(b.fromColumns, v) && b.variable(v) != nil && b.variable(v).state == ir.Unknown
}

// noteColumns follows the call of a table or a relation, whose variables may have met columns.
func (b *builder) noteColumns(c call) {
	for i, arg := range c.args {
		v, _ := b.info.Object(arg).(*types.Var)
		if v != nil && isBindable(v) && !usage.IsBlank(arg) && b.reachesColumn(c, i, fills) {
			b.fromColumns = append(slices.Clip(b.fromColumns), v)
		}
	}
}

func isBindable(v *types.Var) bool {
	return v.Kind == types.RuleVar || v.Kind == types.Variable || v.Kind == types.PatternVar || v.Passing == ast.ByReference
}

// noteColumnsOf follows goals that have been solved elsewhere.
func (b *builder) noteColumnsOf(goals []ast.Expr) {
	for _, goal := range goals {
		if c := b.asCall(goal); b.isRelationCall(c) {
			b.noteColumns(c)
		}
	}
}

// governed translates a statement that runs with the bindings of a condition.
func (b *builder) governed(cond ast.Expr, s ast.Stmt) ir.Stmt {
	outer := b.fromColumns
	defer func() { b.fromColumns = outer }()
	b.noteColumnsOf(usage.Conjuncts(cond))
	return b.nested(s)
}

// inAll lists the variables that each of some lists has.
func inAll(lists [][]*types.Var) []*types.Var {
	if lists == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(lists[0]), func(v *types.Var) bool {
		return slices.ContainsFunc(lists, func(other []*types.Var) bool { return !slices.Contains(other, v) })
	})
}
