package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// This file translates the patterns of "case" and "is", which only look at a
// value. Those of rules and goals unify, and are in unify.go.

func quote(n ast.Node) string { return diag.Quote(n.Extent()) }

func (b *builder) caseStmt(s *ast.Case) {
	subject := b.subject(s)
	expectsNil := slices.ContainsFunc(s.Arms, func(arm *ast.Arm) bool { return slices.ContainsFunc(arm.Patterns, isNil) })
	var alts []*ir.Alt
	for _, arm := range s.Arms {
		start := b.traceArm(s, arm)
		cond := b.fits(subject, arm.Patterns[0], expectsNil)
		for _, pattern := range arm.Patterns[1:] {
			cond = &ir.Logic{Span: arm.Span, Or: true, X: cond, Y: b.fits(subject, pattern, expectsNil)}
		}
		alt := &ir.Alt{Guard: ir.Join(start, &ir.Test{Cond: cond}, b.guard(arm)), Body: b.governed(arm.Guard, arm.Body), Commits: true}
		if len(arm.Patterns) == 1 {
			for _, pattern := range b.patternsFor(subject, arm.Patterns[0]) {
				alt.Keys = append(alt.Keys, b.keyOf(pattern))
			}
		}
		alts = append(alts, alt)
	}
	start := b.traceOtherwise(s)
	otherwise := b.nested(s.Otherwise)
	if s.Otherwise == nil {
		otherwise = &ir.Eval{X: ir.CallGo(s.Subject, operator.NoArm(), subject.whole)}
	}
	b.emit(ir.NewChoose(s, subject.places, append(alts, &ir.Alt{Guard: start, Body: otherwise})))
}

func (b *builder) guard(arm *ast.Arm) ir.Stmt {
	if arm.Guard == nil {
		return ir.Join()
	}
	return b.decide(arm.Guard, func() { b.governingGoal(arm, arm.Guard) })
}

// keyOf gives a value with the outermost part that a pattern demands, if any.
func (b *builder) keyOf(pattern ast.Expr) value.Value {
	if v := b.fold(pattern); v.Defined() {
		return v
	}
	switch pattern := ast.Unparen(pattern).(type) {
	case *ast.Call, *ast.Binary:
		if c, _ := b.info.Construction(pattern); c != nil {
			return b.constructor(c).Constant()
		}
	case *ast.ListLit:
		if b.isListPattern(pattern) && len(pattern.Elems) > 0 {
			return value.ListAt(&value.Cell{Tail: value.EmptyCell()})
		}
	}
	return value.Value{}
}

func (b *builder) isListPattern(e *ast.ListLit) bool {
	_, isList := b.info.Types[e].(*types.List)
	return isList && !hasRange(e)
}

// declaredIn gives the variable that a pattern declares as a whole, and reports
// whether the pattern is that or "_".
func (b *builder) declaredIn(pattern ast.Expr) (*types.Var, bool) {
	name, ok := ast.Unparen(pattern).(*ast.Name)
	if !ok {
		return nil, false
	}
	if v, ok := b.info.Objects[name].(*types.Var); ok && v.Kind == types.PatternVar {
		return v, true
	}
	return nil, name.Text == "_"
}

// matches gives the test whether x, which is cheap to evaluate again, fits a
// pattern. If x may be undefined it then fits only "nil", "_" and a name;
// otherwise that is an error.
func (b *builder) matches(x ir.Expr, pattern ast.Expr, mayBeUndefined bool) ir.Expr {
	if v, ok := b.declaredIn(pattern); ok {
		return b.do(func() ir.Expr {
			if v != nil {
				b.emit(ir.Define(b.declare(v).at(v.Span), x))
			}
			return ir.Bool(pattern, true)
		})
	}
	switch {
	case b.needed(pattern) == holes.Anywhere:
		return b.matchesTerm(x, pattern)
	case isNil(pattern):
		return ir.IsUndefined(x)
	case mayBeUndefined:
		return ir.And(pattern, ir.IsDefined(x), b.matches(x, pattern, false))
	}
	return b.matchesValue(x, pattern)
}

// matchesValue is matches for a defined x that is no hole, and a pattern that is no name.
func (b *builder) matchesValue(x ir.Expr, pattern ast.Expr) ir.Expr {
	if r, ok := asRange(pattern); ok {
		return b.within(pattern, b.typeOf(r.X), x, b.number(r.X), b.number(r.Y))
	}
	level := b.needed(pattern)
	if !b.fold(pattern).Defined() || level != holes.None {
		if cond := b.matchesParts(x, pattern); cond != nil {
			return cond
		}
	}
	if level != holes.None {
		return b.identical(pattern, convertLevel(x, level, holes.Anywhere), convertLevel(b.expr(pattern), level, holes.Anywhere), true)
	}
	return b.compare(pattern, b.typeOf(pattern), ir.Equal, x, b.number(pattern))
}

// matchesParts gives nil unless the pattern is a list, a constructor or a class.
func (b *builder) matchesParts(x ir.Expr, pattern ast.Expr) ir.Expr {
	if list, ok := ast.Unparen(pattern).(*ast.ListLit); ok && collectionKind(b.info.Types[list]) == value.List {
		return b.matchesList(x, list)
	}
	if constructor, args := b.info.Construction(pattern); constructor != nil {
		match := ir.Match{Constructor: b.constructor(constructor), Into: make([]int, len(args))}
		conditions := []ir.Expr{ir.NewApply(pattern, match, x)}
		for i, arg := range args {
			match.Into[i], conditions = b.matchesPart(arg, conditions)
		}
		return ir.And(pattern, conditions...)
	}
	c := b.asCall(ast.Unparen(pattern))
	if callee, ok := b.info.Object(c.callee).(*types.TypeName); ok {
		conditions := []ir.Expr{ir.CallGo(pattern, operator.InstanceOf(b.class(classOf(callee.Type))), x)}
		for i, arg := range c.args {
			conditions = append(conditions, b.matches(ir.NewApply(arg, ir.Field{Index: i}, x), arg, true))
		}
		return ir.And(pattern, conditions...)
	}
	return nil
}

func (b *builder) matchesList(x ir.Expr, list *ast.ListLit) ir.Expr {
	var conditions []ir.Expr
	for i, elem := range list.Elems {
		match := ir.Match{Into: make([]int, 2)}
		match.Into[0], conditions = b.matchesPart(elem, append(conditions, ir.NewApply(list, match, x)))
		if i == len(list.Elems)-1 && list.Tail != nil {
			match.Into[1], conditions = b.matchesPart(list.Tail, conditions)
			return ir.And(list, conditions...)
		}
		rest := b.temporary(list.Span)
		match.Into[1], x = rest.Slot, rest
	}
	return ir.And(list, append(conditions, ir.NewApply(list, ir.IsEmpty{}, x))...)
}

// matchesPart gives the slot for one part of a list or variant, and adds any
// test of that part to conditions.
func (b *builder) matchesPart(pattern ast.Expr, conditions []ir.Expr) (int, []ir.Expr) {
	v, isName := b.declaredIn(pattern)
	switch {
	case v != nil:
		declared := b.declare(v)
		declared.define(declared.level)
		return declared.place.Slot, conditions
	case isName:
		return ir.NoSlot, conditions
	}
	part := b.temporary(pattern.Extent())
	return part.Slot, append(conditions, b.matches(part, pattern, false))
}
