package ir

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// These constructors serve both front ends, and the passes that follow them. Where
// one takes a place in the text, that is what an error about the node points at.

// NewConst gives the expression for a value.
func NewConst(at ast.Node, v value.Value) *Const { return &Const{Span: at.Extent(), Value: v} }

// Nil gives the undefined value.
func Nil(at ast.Node) *Const { return NewConst(at, value.Value{}) }

// Bool gives true or false.
func Bool(at ast.Node, b bool) *Const { return NewConst(at, value.Bool(b)) }

// Int gives an integer.
func Int(at ast.Node, n int64) *Const { return NewConst(at, value.Int(n)) }

// NewApply gives the expression that does op to args.
func NewApply(at ast.Node, op Op, args ...Expr) *Apply {
	return &Apply{Span: at.Extent(), Op: op, Args: args}
}

// With gives an Apply that is a, but for its arguments.
func (a *Apply) With(args ...Expr) *Apply {
	changed := *a
	changed.Args = args
	return &changed
}

// CallGo gives the call of a routine that is written in Go.
func CallGo(at ast.Node, f *native.Func, args ...Expr) *Apply {
	return NewApply(at, Native{Func: f}, args...)
}

// IsDefined gives the test whether x has a value.
func IsDefined(x Expr) Expr { return NewApply(x, Defined, x) }

// IsUndefined gives the test whether x has no value.
func IsUndefined(x Expr) Expr { return Negate(IsDefined(x)) }

// Required gives x, with an UndefinedError if it has no value.
func Required(x Expr) Expr { return NewApply(x, Require, x) }

// Negate gives "not x".
func Negate(x Expr) Expr { return NewApply(x, Not, x) }

// And gives the conjunction of conditions, which is true if there are none.
func And(at ast.Node, conditions ...Expr) Expr {
	if len(conditions) == 0 {
		return Bool(at, true)
	}
	result := conditions[0]
	for _, next := range conditions[1:] {
		result = &Logic{Span: at.Extent(), X: result, Y: next}
	}
	return result
}

// After gives the expression that runs first, and then gives x.
func After(first Stmt, x Expr) Expr {
	if len(Statements(first)) == 0 {
		return x
	}
	return &Do{Span: x.Extent(), First: first, X: x}
}

// When gives an If with no Else.
func When(cond Expr, then Stmt) Stmt { return &If{Cond: cond, Then: then, Else: Join()} }

// Join gives a statement that runs stmts in order, without nested Seqs.
func Join(stmts ...Stmt) Stmt {
	var flat []Stmt
	for _, s := range stmts {
		flat = append(flat, Statements(s)...)
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return &Seq{flat}
}

// NewChoose gives a Choose, with others inside it if the alternatives are many.
func NewChoose(at ast.Node, subjects []*Var, alts []*Alt) Stmt {
	if len(alts) > MostAlts {
		const direct = MostAlts - 1
		rest := &Alt{Guard: Join(), Body: NewChoose(at, subjects, alts[direct:])}
		alts = append(alts[:direct:direct], rest)
	}
	return &Choose{Span: at.Extent(), Subjects: subjects, Alts: alts}
}

// Define gives the Store that sets a slot which nothing reads once failure has gone back past it.
func Define(v *Var, x Expr) *Store {
	defined := *v
	defined.KeepsNothing = v.IsSlot()
	return &Store{&defined, x}
}
