package planner

import (
	"math"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file puts a rule of a rule set in the terms that a database can work with.
// Each function gives nil for what SQL cannot say.

// branch splits a conjunction where SQL can go no further.
func (r *production) branch(goals []ast.Expr) *ruleset.Branch {
	variables := r.info.RuleVars[r.Production]
	r.rule.Variables = len(variables)
	branch := &ruleset.Branch{}
	for ; len(goals) > 0; goals = goals[1:] {
		term := r.goalTerm(goals[0])
		if term == nil || r.counts() && len(usage.Operands(goals[0], ast.Or)) > 1 { // which may succeed twice
			break
		}
		branch.Goals = append(branch.Goals, term)
	}
	branch.Whole = len(goals) == 0
	branch.Rest = r.code.Search(r.Production, Search{Goals: goals, Resumes: true, Solution: r.solution})
	return branch
}

func (r *production) terms(exprs []ast.Expr, translate func(ast.Expr) *table.Term) []*table.Term {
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

func (r *production) goalTerm(e ast.Expr) *table.Term {
	e = ast.Unparen(e)
	if c := r.tableCall(e); c != nil {
		call := compound(table.Call, nil, r.terms(r.info.Args(c), r.exprTerm)...)
		if i, isNamed := r.variableAt(c.Callee); isNamed && call != nil {
			call.Index = i
			return call
		}
		return nil
	}
	switch e := e.(type) {
	case *ast.Unary:
		return compound(table.Not, nil, r.goalTerm(e.X))
	case *ast.Binary:
		switch {
		case e.Op == ast.Comma, e.Op == ast.And:
			return compound(table.And, nil, r.terms(usage.Conjuncts(e), r.goalTerm)...)
		case e.Op == ast.Or:
			return compound(table.Or, nil, r.terms(usage.Operands(e, ast.Or), r.goalTerm)...)
		case e.Op == ast.Equal && !isNil(e.X) && !isNil(e.Y):
			return compound(table.Unify, nil, r.exprTerm(e.X), r.exprTerm(e.Y))
		}
	}
	return r.exprTerm(e)
}

func (r *production) exprTerm(e ast.Expr) *table.Term {
	if r.ruleVar(e) == nil && usage.IsBlank(e) {
		return &table.Term{Op: table.Anything}
	}
	if isNil(e) {
		return &table.Term{Op: table.Constant}
	}
	if r.info.Goals[e] || r.info.Types[e] == nil {
		return nil
	}
	t := r.code.ColumnType(r.info.Types[e])
	if r.info.ToReal[e] {
		t = r.code.ColumnType(types.Real)
	}
	if t.Kind == table.Parameter && r.ruleVar(e) == nil { // a column gives a rule variable its type
		return nil
	}
	if v := r.code.Fold(e); v.Defined() {
		if r.info.ToReal[e] && math.Abs(v.Float()) >= 1<<53 { // it may have been rounded
			return nil
		}
		return &table.Term{Op: table.Constant, Type: t, Value: v}
	}
	if r.info.ToReal[e] {
		return compound(table.ToReal, t, r.unconvertedTerm(e, r.code.ColumnType(types.Integer)))
	}
	return r.unconvertedTerm(e, t)
}

func (r *production) unconvertedTerm(e ast.Expr, t *table.Type) *table.Term {
	if v, ok := r.info.Object(e).(*types.Var); ok {
		if i := slices.Index(r.info.RuleVars[r.Production], v); i >= 0 {
			return &table.Term{Op: table.Variable, Type: t, Index: i}
		} else if i, isNamed := r.variableAt(e); isNamed {
			return &table.Term{Op: table.Named, Type: t, Index: i}
		}
	}
	switch e := e.(type) {
	case *ast.Paren:
		return r.exprTerm(e.X)
	case *ast.Unary:
		if e.Op == ast.Not {
			return compound(table.Not, t, r.exprTerm(e.X))
		}
		minusOne := &table.Term{Op: table.Constant, Type: t, Value: value.Int(-1)}
		if t.Kind == table.Real {
			minusOne.Value = value.Float(-1)
		}
		return compound(table.Multiply, t, r.exprTerm(e.X), minusOne)
	case *ast.Binary:
		return r.binaryTerm(e, t)
	case *ast.Call:
		if builtin, ok := r.info.Object(e.Callee).(*types.Builtin); ok {
			op, known := map[string]table.Op{"defined": table.Defined, "abs": table.Abs, "min": table.Min, "max": table.Max}[builtin.Name]
			if known {
				return compound(op, t, r.terms(e.Args, r.exprTerm)...)
			}
		}
	}
	return nil
}

func (r *production) binaryTerm(e *ast.Binary, t *table.Type) *table.Term {
	if e.Op == ast.In {
		return r.memberTerm(e, t)
	}
	x, y := r.exprTerm(e.X), r.exprTerm(e.Y)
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
func (r *production) memberTerm(e *ast.Binary, t *table.Type) *table.Term {
	x := r.exprTerm(e.X)
	if bounds, ok := ast.Unparen(e.Y).(*ast.Binary); ok && bounds.Op == ast.Range {
		return compound(table.And, t, compound(table.GreaterEqual, t, x, r.exprTerm(bounds.X)), compound(table.LessEqual, t, x, r.exprTerm(bounds.Y)))
	}
	const mostItems = 100
	if list, ok := ast.Unparen(e.Y).(*ast.ListLit); ok && list.Tail == nil && len(list.Elems) <= mostItems {
		return compound(table.Or, t, r.terms(list.Elems, func(item ast.Expr) *table.Term { return compound(table.Equal, t, x, r.exprTerm(item)) })...)
	}
	return nil
}

func isNil(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.NilLit)
	return ok
}
