package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// A place is a variable, or else a field or an element with the operations on it.
type place struct {
	variable      *variable
	operands      func() []ir.Expr
	get, set, ref ir.Op
	isFlat        bool // of a field or an element, with its key: see usage.IsFlat
}

// storing gives the statement that changes a field or an element by op.
func (p place) storing(at ast.Node, op ir.Op, args ...ir.Expr) ir.Stmt {
	store := ir.NewApply(at, op, args...)
	store.KeepsNothing = p.isFlat
	return &ir.Eval{X: store}
}

// place is storage for code that knows nothing of holes, and so must read a value with
// holes as an expression.
func (b *builder) place(e ast.Expr) (place, bool) {
	if b.levelOf(ast.Unparen(e)) != holes.None {
		return place{}, false
	}
	return b.storage(e)
}

// storage reports whether e can be assigned, and if so describes it.
func (b *builder) storage(e ast.Expr) (place, bool) {
	e = ast.Unparen(e)
	if input := b.given[e]; input != nil {
		return place{variable: &variable{name: e.Extent().Snippet(), place: *input, level: b.levelOf(e), state: ir.Unknown}}, true
	}
	if index, ok := e.(*ast.Index); ok {
		return b.element(index, len(index.Indexes))
	}
	v, ok := b.info.Object(e).(*types.Var)
	switch {
	case !ok:
		return place{}, false
	case v.Kind == types.Field:
		operands := func() []ir.Expr { return []ir.Expr{b.receiver(e)} }
		return place{nil, operands, ir.Field{Index: v.Index}, ir.SetField{Index: v.Index}, ir.FieldRef{Index: v.Index}, usage.IsFlat(v.Type)}, true
	case v.Kind == types.Variable, v.Kind == types.RuleVar, v.Kind == types.Parameter && v.Passing != ast.ByName:
		return place{variable: b.variable(v)}, true
	}
	return place{}, false
}

// indexed gives the type of e with only its first n indexes.
func (b *builder) indexed(e *ast.Index, n int) types.Type {
	t := b.info.Types[e.X]
	for range n {
		switch container := t.(type) {
		case *types.Array:
			t = container.Elem
		case *types.Map:
			t = container.Elem
		case *types.List:
			t = container.Elem
		}
	}
	return t
}

// element describes e with only its first n indexes, if that is an element of
// an array or a map.
func (b *builder) element(e *ast.Index, n int) (place, bool) {
	if _, isSlice := asRange(e.Indexes[n-1]); isSlice {
		return place{}, false
	}
	operands := func(index func(ast.Expr) ir.Expr) func() []ir.Expr {
		return func() []ir.Expr { return []ir.Expr{b.index(e, n-1), index(e.Indexes[n-1])} }
	}
	switch container := b.indexed(e, n-1).(type) {
	case *types.Array:
		return place{nil, operands(b.ordinal), ir.Element, ir.SetElement, ir.ElementRef, usage.IsFlat(container)}, true
	case *types.Map:
		return place{nil, operands(b.expr), ir.Entry, ir.SetEntry, ir.EntryRef, usage.IsFlat(container)}, true
	}
	return place{}, false
}

// receiver gives the object whose field or method e names.
func (b *builder) receiver(e ast.Expr) ir.Expr {
	switch e := ast.Unparen(e).(type) {
	case *ast.Select:
		return b.expr(e.X)
	case *ast.Index:
		return b.receiver(e.X)
	}
	return b.variable(b.self).load(e.Extent())
}

func (b *builder) assign(target ast.Expr, x ir.Expr) {
	p, _ := b.storage(target)
	if p.variable != nil {
		b.emit(&ir.Store{Var: p.variable.at(target.Extent()), X: x})
		return
	}
	b.emit(p.storing(target, p.set, append(p.operands(), x)...))
}

// reference gives a reference to e, which is a variable, a field or an element.
func (b *builder) reference(e ast.Expr) ir.Expr {
	p, _ := b.storage(e)
	if p.variable != nil {
		return p.variable.at(e.Extent()).Ref()
	}
	return ir.NewApply(e, p.ref, p.operands()...)
}

// varArgument gives a reference to e, or to a temporary with its value.
func (b *builder) varArgument(e ast.Expr) ir.Expr {
	if _, ok := b.storage(e); ok && !b.info.ToReal[e] {
		return b.reference(e)
	}
	return b.do(func() ir.Expr { return b.save(b.expr(e)).Ref() })
}

// target gives the variable that a reference refers to.
func (b *builder) target(ref ir.Expr) *ir.Var {
	switch ref := ref.(type) {
	case *ir.Do:
		b.emit(ref.First)
		return b.target(ref.X)
	case *ir.Address:
		return &ir.Var{Span: ref.Span, Slot: ref.Slot, Name: ref.Name}
	case *ir.Const:
		return &ir.Var{Span: ref.Span, Global: ref.Value.Target(), Name: ref.Name}
	}
	return &ir.Var{Span: ref.Extent(), Slot: b.inVariable(ref).Slot, Indirect: true}
}
