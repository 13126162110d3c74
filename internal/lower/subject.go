package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
)

// A subject is the value that the arms of a case look at. It is held in one variable,
// or for "case (a, b) of" in one for each part, so that no tuple need be built.
type subject struct {
	places []*ir.Var
	whole  ir.Expr
}

// subject emits the evaluation of a case's subject. Its variables are copies if a
// guard, or a later part, might change the originals.
func (b *builder) subject(s *ast.Case) subject {
	hold := b.inVariable
	if slices.ContainsFunc(s.Arms, b.guardMayAssign) {
		hold = b.save
	}
	tuple, parts := b.info.Construction(s.Subject)
	isWritten := tuple != nil && tuple.Variant.IsTuple() && b.needed(s.Subject) == holes.None
	if !isWritten || b.options.General || slices.ContainsFunc(s.Arms, b.needsWhole) {
		place := hold(b.expr(s.Subject))
		return subject{[]*ir.Var{place}, place}
	}
	if !b.callsNothing(s.Subject) {
		hold = b.save
	}
	places, fields := make([]*ir.Var, len(parts)), make([]ir.Expr, len(parts))
	for i, part := range parts {
		places[i] = hold(b.expr(part))
		fields[i] = places[i]
	}
	for i, part := range parts {
		if !b.surelyDefined(part) {
			b.emit(&ir.Eval{X: ir.Required(places[i])})
		}
	}
	return subject{places, ir.NewApply(s.Subject, ir.Construct{Constructor: b.constructor(tuple)}, fields...)}
}

// guardMayAssign reports whether an arm has a guard that does more than compare.
func (b *builder) guardMayAssign(arm *ast.Arm) bool {
	return arm.Guard != nil && slices.ContainsFunc(usage.Conjuncts(arm.Guard), func(goal ast.Expr) bool {
		test, ok := ast.Unparen(goal).(*ast.Binary)
		return !ok || test.Op == ast.Or || test.Op == ast.Implies || !b.callsNothing(test)
	})
}

// needsWhole reports whether an arm for a tuple does more than look at its parts.
func (b *builder) needsWhole(arm *ast.Arm) bool {
	return slices.ContainsFunc(arm.Patterns, func(pattern ast.Expr) bool {
		_, parts := b.info.Construction(pattern)
		return parts == nil && !usage.IsBlank(pattern)
	})
}

// patternsFor gives what a pattern asks of each of the subject's places.
func (b *builder) patternsFor(s subject, pattern ast.Expr) []ast.Expr {
	if len(s.places) == 1 || usage.IsBlank(pattern) {
		return slices.Repeat([]ast.Expr{pattern}, len(s.places))
	}
	_, parts := b.info.Construction(pattern)
	return parts
}

// fits is matches for a subject.
func (b *builder) fits(s subject, pattern ast.Expr, mayBeUndefined bool) ir.Expr {
	var conditions []ir.Expr
	for i, part := range b.patternsFor(s, pattern) {
		if !usage.IsBlank(part) {
			conditions = append(conditions, b.matches(s.places[i], part, mayBeUndefined))
		}
	}
	return ir.And(pattern, conditions...)
}
