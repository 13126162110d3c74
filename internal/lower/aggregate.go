package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/native/aggregate"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// aggregateKind tells which aggregate a callee is, if it is the predeclared one or
// the library's. Otherwise it gives "".
func aggregateKind(callee types.Object) aggregate.Kind {
	if builtin, ok := callee.(*types.Builtin); ok && builtin.Name == "length" {
		return aggregate.Length
	}
	switch libraryName(callee) {
	case "lists.sum", "lists.minimum", "lists.maximum", "math.total", "math.mean":
		return aggregate.Kind(callee.Declared().Name)
	}
	return ""
}

// libraryName gives "module.name" for a routine of the standard library, or else "".
func libraryName(callee types.Object) string {
	r, ok := callee.(*types.Routine)
	if !ok || !load.InLibrary(r.Span.Source) {
		return ""
	}
	return r.Module.Name + "." + r.Name
}

// aggregate translates a call such as "sum([e where G])" so that it builds no list.
// It gives nil for any other call.
func (b *builder) aggregate(c call) ir.Expr {
	kind := aggregateKind(b.info.Object(c.callee))
	if kind == "" || !b.maySpecialise() {
		return nil
	}
	where, ok := ast.Unparen(c.args[0]).(*ast.Where)
	if !ok || collectionKind(b.info.Types[where]) != value.List {
		return nil
	}
	summary := b.summary(kind, where)
	if summary == nil && b.tracer != nil { // which shows the call with its list
		return nil
	}
	return b.do(func() ir.Expr {
		accumulator := b.temporary(c.Span)
		if summary == nil && (kind == aggregate.Length || kind == aggregate.Sum) {
			b.addUp(kind, where, accumulator)
			return accumulator
		}
		inTurn := b.block(func() { b.accumulate(kind, where, accumulator) })
		if summary != nil {
			b.emit(&ir.Store{Var: accumulator, X: summary})
			inTurn = ir.When(ir.IsUndefined(accumulator), inTurn)
		}
		b.emit(inTurn)
		return ir.CallGo(c, aggregate.Finisher(), accumulator)
	})
}

// accumulate emits the search for the items of e. Each goes into a list of its own,
// so that one which no list can hold is the same error as ever.
func (b *builder) accumulate(kind aggregate.Kind, e *ast.Where, accumulator *ir.Var) {
	translate := b.expr
	if kind.Rounds() {
		translate = b.number
	}
	b.emit(&ir.Store{Var: accumulator, X: ir.CallGo(e, kind.Starter())})
	b.forEachSolution(e, e.Goal, func() {
		item := ir.NewApply(e, ir.Cons, translate(e.Elem), ir.NewConst(e, value.EmptyList()))
		b.emit(&ir.Eval{X: ir.CallGo(e, aggregate.Adder(), accumulator, item)})
	})
}

// addUp is accumulate for a length or a sum, which needs only an integer.
func (b *builder) addUp(kind aggregate.Kind, e *ast.Where, total *ir.Var) {
	b.emit(&ir.Store{Var: total, X: ir.Int(e, 0)})
	b.forEachSolution(e, e.Goal, func() {
		term := b.expr(e.Elem)
		if kind == aggregate.Length {
			b.require(term)
			term = ir.Int(e, 1)
		}
		b.emit(&ir.Store{Var: total, X: ir.NewApply(e, ir.AddInt, total, term)})
	})
}

// require emits the evaluation of x, which must be defined.
func (b *builder) require(x ir.Expr) {
	if constant, ok := x.(*ir.Const); !ok || !constant.Value.Defined() {
		b.emit(&ir.Eval{X: ir.Required(x)})
	}
}
