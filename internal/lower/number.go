package lower

import (
	"math"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// The checker marks every integer that stands where a real is expected. One that
// is stored, passed on, added or multiplied is rounded to a real. But comparison,
// "/" and some routines written in Go can work with the integer itself, so for
// them it becomes a real only if that changes nothing. Thus n < x costs no more
// than a comparison of reals while n is small, and is still right when n is huge.

// converted gives the real for x, the value of an e that the checker has marked.
func (b *builder) converted(e ast.Expr, x ir.Expr) ir.Expr {
	if b.unrounded[e] {
		return ir.NewApply(e, ir.RealIfExact, x)
	}
	if c, ok := x.(*ir.Const); ok && c.Value.Defined() {
		if nearest := value.IntToFloat(c.Value); !math.IsInf(nearest, 0) {
			return ir.NewConst(e, value.Float(nearest))
		}
	}
	return ir.NewApply(e, ir.ToReal, x)
}

// exact is expr for a use that accepts an integer in place of a real. If e makes
// a collection on the spot, that goes for its elements too.
func (b *builder) exact(e ast.Expr) ir.Expr {
	outer := b.unrounded
	defer func() { b.unrounded = outer }()
	b.unrounded = map[ast.Expr]bool{}
	b.keepUnrounded(e)
	return b.expr(e)
}

func (b *builder) keepUnrounded(e ast.Expr) {
	b.unrounded[e] = true
	switch e := e.(type) {
	case *ast.Paren:
		b.keepUnrounded(e.X)
	case *ast.ListLit:
		for _, elem := range e.Elems {
			b.unrounded[elem] = true
		}
		if e.Tail != nil {
			b.keepUnrounded(e.Tail)
		}
	case *ast.Where:
		b.unrounded[e.Elem] = true
	case *ast.Call:
		if b.builtinName(e) == "all" {
			b.unrounded[e.Args[0]] = true
		}
	}
}

// number is exact for a number, and expr for anything else.
func (b *builder) number(e ast.Expr) ir.Expr {
	if b.info.ToReal[e] {
		return b.exact(e)
	}
	return b.expr(e)
}

// nativeArguments translates arguments that are passed by value to f.
func (b *builder) nativeArguments(f *native.Func, args []ast.Expr) []ir.Expr {
	if !f.TakesIntegers {
		return b.exprs(args)
	}
	xs := make([]ir.Expr, len(args))
	for i, arg := range args {
		xs[i] = b.exact(arg)
	}
	return xs
}

// extreme translates min or max. Of numbers, only the one that is chosen has to
// become a real.
func (b *builder) extreme(c call, f *native.Func) ir.Expr {
	args, mixed := make([]ir.Expr, len(c.args)), false
	for i, arg := range c.args {
		args[i] = b.number(arg)
		mixed = mixed || b.mayRound(arg)
	}
	if mixed {
		return ir.NewApply(c, ir.ToReal, ir.CallGo(c, f, args...))
	}
	return ir.CallGo(c, f, args...)
}

// mayRound reports whether e is an integer whose conversion might change it.
func (b *builder) mayRound(e ast.Expr) bool { return b.info.ToReal[e] && !b.fold(e).Defined() }

// mixedUnification emits the goal "X = Y" where one side mayRound. That side is
// rounded only if it is to be bound to the other.
func (b *builder) mixedUnification(e *ast.Binary) {
	integer, other := e.X, e.Y
	if b.mayRound(e.Y) {
		integer, other = e.Y, e.X
	}
	if _, isPlace := b.storage(other); !isPlace && b.needed(other) == holes.None {
		b.emit(&ir.Test{Cond: b.comparison(e, ir.Equal)})
		return
	}
	var n *ir.Var
	if integer == e.X {
		n = b.save(ir.Required(b.exact(integer)))
	}
	target := b.inVariableTerm((&unifier{builder: b}).term(other)).closed()
	if integer == e.Y {
		n = b.save(ir.Required(b.exact(integer)))
	}
	var rounding ir.Stmt = &ir.Store{Var: n, X: ir.NewApply(integer, ir.ToReal, n)}
	if ready := readinessOf(target); ready.never {
		b.emit(rounding)
	} else if !ready.sure() {
		b.emit(ir.When(ir.Negate(ir.And(e, ready.tests...)), rounding))
	}
	b.match(target, n)
}
