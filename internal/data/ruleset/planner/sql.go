package planner

import (
	"math"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A wording puts goals and expressions in the terms that a database can work with.
// Each method gives nil for what SQL cannot say.
type wording struct {
	info *types.Info
	code Describer
	numbering
}

// A Describer knows what the translator does of constants and types.
type Describer interface {
	// Fold gives the value of a constant expression, and otherwise undefined.
	Fold(e ast.Expr) value.Value
	ColumnType(t types.Type) *table.Type
}

// A numbering gives the Index of a term that is just a variable.
type numbering interface {
	unknownAt(e ast.Expr) (int, bool)  // for one that the goals may bind
	variableAt(e ast.Expr) (int, bool) // for any other
}

func (w *wording) isUnknown(e ast.Expr) bool {
	_, ok := w.unknownAt(e)
	return ok && !w.info.ToReal[e]
}

func (w *wording) terms(exprs []ast.Expr, translate func(ast.Expr) *table.Term) []*table.Term {
	terms := make([]*table.Term, len(exprs))
	for i, e := range exprs {
		if terms[i] = translate(e); terms[i] == nil {
			return nil
		}
	}
	return terms
}

// compound gives op applied to args, unless there are none or one is nil.
func compound(op table.Op, t *table.Type, args ...*table.Term) *table.Term {
	if len(args) == 0 || slices.Contains(args, nil) {
		return nil
	}
	return &table.Term{Op: op, Type: t, Args: args}
}

func (w *wording) goalTerm(e ast.Expr) *table.Term {
	e = ast.Unparen(e)
	if c := tableCall(w.info, e); c != nil {
		call := compound(table.Call, nil, w.terms(w.info.Args(c), w.exprTerm)...)
		if i, isNamed := w.variableAt(c.Callee); isNamed && call != nil {
			call.Index = i
			return call
		}
		return nil
	}
	switch e := e.(type) {
	case *ast.Unary:
		return compound(table.Not, nil, w.goalTerm(e.X))
	case *ast.Binary:
		switch {
		case e.Op == ast.Comma, e.Op == ast.And:
			return compound(table.And, nil, w.terms(usage.Conjuncts(e), w.goalTerm)...)
		case e.Op == ast.Or:
			return compound(table.Or, nil, w.terms(usage.Operands(e, ast.Or), w.goalTerm)...)
		case e.Op == ast.Equal && !isNil(e.X) && !isNil(e.Y):
			return compound(table.Unify, nil, w.exprTerm(e.X), w.exprTerm(e.Y))
		}
	}
	return w.exprTerm(e)
}

func (w *wording) exprTerm(e ast.Expr) *table.Term {
	if !w.isUnknown(e) && usage.IsBlank(e) {
		return &table.Term{Op: table.Anything}
	}
	if isNil(e) {
		return &table.Term{Op: table.Constant}
	}
	if w.info.Goals[e] || w.info.Types[e] == nil || w.info.MeetsHoles(e) {
		return nil
	}
	t := w.code.ColumnType(w.info.Types[e])
	if w.info.ToReal[e] {
		t = w.code.ColumnType(types.Real)
	}
	if t.Kind == table.Parameter && !w.isUnknown(e) { // a column gives a rule variable its type
		return nil
	}
	if v := w.code.Fold(e); v.Defined() {
		if w.info.ToReal[e] && math.Abs(v.Float()) >= 1<<53 { // it may have been rounded
			return nil
		}
		return &table.Term{Op: table.Constant, Type: t, Value: v}
	}
	if w.info.ToReal[e] {
		return compound(table.ToReal, t, w.unconvertedTerm(e, w.code.ColumnType(types.Integer)))
	}
	return w.unconvertedTerm(e, t)
}

func (w *wording) unconvertedTerm(e ast.Expr, t *table.Type) *table.Term {
	if i, ok := w.unknownAt(e); ok {
		return &table.Term{Op: table.Variable, Type: t, Index: i}
	}
	if i, ok := w.variableAt(e); ok {
		return &table.Term{Op: table.Named, Type: t, Index: i}
	}
	switch e := e.(type) {
	case *ast.Paren:
		return w.exprTerm(e.X)
	case *ast.Unary:
		if e.Op == ast.Not {
			return compound(table.Not, t, w.exprTerm(e.X))
		}
		minusOne := &table.Term{Op: table.Constant, Type: t, Value: value.Int(-1)}
		if t.Kind == table.Real {
			minusOne.Value = value.Float(-1)
		}
		return compound(table.Multiply, t, w.exprTerm(e.X), minusOne)
	case *ast.Binary:
		return w.binaryTerm(e, t)
	case *ast.Call:
		if builtin, ok := w.info.Object(e.Callee).(*types.Builtin); ok {
			op, known := map[string]table.Op{"defined": table.Defined, "abs": table.Abs, "min": table.Min, "max": table.Max}[builtin.Name]
			if known {
				return compound(op, t, w.terms(e.Args, w.exprTerm)...)
			}
		}
	}
	return nil
}

func (w *wording) binaryTerm(e *ast.Binary, t *table.Type) *table.Term {
	if e.Op == ast.In {
		return w.memberTerm(e, t)
	}
	x, y := w.exprTerm(e.X), w.exprTerm(e.Y)
	if isNil(e.X) || isNil(e.Y) {
		if isNil(e.X) {
			x = y
		}
		if e.Op == ast.NotEqual {
			return compound(table.Defined, t, x)
		}
		return compound(table.Not, t, compound(table.Defined, t, x))
	}
	op, known := map[ast.Operator]table.Op{
		ast.And: table.And, ast.Or: table.Or, ast.Equal: table.Equal, ast.Identical: table.Equal, ast.NotEqual: table.Unequal,
		ast.Less: table.Less, ast.LessEqual: table.LessEqual, ast.Greater: table.Greater, ast.GreaterEqual: table.GreaterEqual,
		ast.Plus: table.Add, ast.Minus: table.Subtract, ast.Times: table.Multiply, ast.Divide: table.Divide, ast.Div: table.Div, ast.Mod: table.Mod,
	}[e.Op]
	if !known || x == nil || x.Type.IsStructure() && op != table.Equal && op != table.Unequal {
		return nil
	}
	return compound(op, t, x, y)
}

// memberTerm translates the test "X in e", where e is a range or lists its items.
func (w *wording) memberTerm(e *ast.Binary, t *table.Type) *table.Term {
	x := w.exprTerm(e.X)
	if bounds, ok := ast.Unparen(e.Y).(*ast.Binary); ok && bounds.Op == ast.Range {
		return compound(table.And, t, compound(table.GreaterEqual, t, x, w.exprTerm(bounds.X)), compound(table.LessEqual, t, x, w.exprTerm(bounds.Y)))
	}
	const mostItems = 100
	if list, ok := ast.Unparen(e.Y).(*ast.ListLit); ok && list.Tail == nil && len(list.Elems) <= mostItems {
		return compound(table.Or, t, w.terms(list.Elems, func(item ast.Expr) *table.Term { return compound(table.Equal, t, x, w.exprTerm(item)) })...)
	}
	return nil
}

func isNil(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.NilLit)
	return ok
}
