package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// modify emits "x += y", given the "x + y". The operands of x are evaluated once, then
// y, and only then is x read.
func (b *builder) modify(e *ast.Binary) {
	p, _ := b.storage(e.X)
	t := b.typeOf(e.X)
	switch {
	case classOf(t) != nil, !b.needed(e.X).Admits(b.has(e.X)):
		b.modifyInSteps(e, p)
	case p.variable != nil:
		x := p.variable.at(e.X.Extent())
		b.emit(&ir.Store{Var: x, X: b.modified(e, x)})
	default:
		op := ir.Modify{Read: p.get, With: operationOn(t, e.Op), Place: e.X.Extent()}
		if p.get == ir.Entry && e.Op != ast.Times {
			op.Start = emptyValue(t)
		}
		b.emit(p.storing(e, op, append(p.operands(), b.fittingOperand(e))...))
	}
}

// modifyInSteps is for a place that holds an object, whose method may change anything,
// or a value that may be a hole. It finds the place once to read it, and again to set it.
func (b *builder) modifyInSteps(e *ast.Binary, p place) {
	newValue := func(old ir.Expr) ir.Expr {
		y := b.save(b.expr(e.Y))
		return convertLevel(b.arithmetic(e, b.asNeeded(e.X, old), y), b.has(e), b.has(e.X))
	}
	if p.variable != nil {
		b.assign(e.X, newValue(p.variable.at(e.X.Extent())))
		return
	}
	var operands []ir.Expr
	for _, operand := range p.operands() {
		operands = append(operands, b.save(operand))
	}
	result := newValue(ir.NewApply(e.X, p.get, operands...))
	b.emit(p.storing(e.X, p.set, append(operands, result)...))
}

// fittingOperand gives the y of "x + y" with only such holes as x can hold.
func (b *builder) fittingOperand(e *ast.Binary) ir.Expr {
	return convertLevel(b.expr(e.Y), b.needed(e.Y), b.has(e.X))
}

// modified gives the new value of the variable x.
func (b *builder) modified(e *ast.Binary, x *ir.Var) ir.Expr {
	y, t := b.fittingOperand(e), b.typeOf(e.X)
	switch {
	case b.callsNothing(e.Y):
		return b.arithmetic(e, x, y)
	case e.Op != ast.Minus && (t == types.Integer || t == types.Real):
		return b.arithmetic(e, y, x)
	case (t == types.Integer || t == types.Real || t == types.String) && b.isOutOfReach(e.X, x, e.Y):
		late := *x
		late.Late = true
		return b.arithmetic(e, &late, y)
	}
	return b.arithmetic(e, x, b.save(y))
}

// isOutOfReach reports whether nothing that e runs can change the variable that a target
// names, which is x. An assumed rule could, since it refers to a slot where it is.
func (b *builder) isOutOfReach(target ast.Expr, x *ir.Var, e ast.Expr) bool {
	v, isVariable := b.info.Object(target).(*types.Var)
	if b.options.General || !isVariable || !x.IsSlot() || b.usage.Assumes() {
		return false
	}
	return !slices.Contains(b.usage.Uses(e, b.self), v)
}

// emptyValue gives what the entry of a map starts from, if its key is absent.
func emptyValue(t types.Type) value.Value {
	switch t.(type) {
	case *types.List:
		return value.EmptyList()
	case *types.Set:
		return value.EmptySet()
	}
	switch t {
	case types.Integer:
		return value.Int(0)
	case types.Real:
		return value.Float(0)
	}
	return value.Str("")
}
