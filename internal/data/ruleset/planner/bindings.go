package planner

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// bindings follows a conjunction from left to right, and gathers what a retry of it
// rests on.
type bindings struct {
	*production

	// binders has each variable that has been met, with the column that binds it.
	// That is nil if it was first met anywhere else.
	binders map[*types.Var]*ruleset.Column

	growing, others []int
	needs           ruleset.Needs
}

// trial gives bindings that go on from b, and whose findings may be thrown away.
func (b *bindings) trial() *bindings {
	return &bindings{production: b.production, binders: maps.Clone(b.binders)}
}

func (b *bindings) commit(retry *ruleset.Retry) {
	retry.Growing = append(retry.Growing, b.growing...)
	retry.Others = append(retry.Others, b.others...)
	retry.Columns = append(retry.Columns, b.needs.Columns...)
	retry.Variables = append(retry.Variables, b.needs.Variables...)
}

// addCall passes the call of a table that is named.
func (b *bindings) addCall(call *ast.Call, table int) {
	b.growing = append(b.growing, table)
	for _, arg := range b.info.Args(call) {
		if b.ruleVar(arg) == nil {
			b.meet(arg)
		}
	}
	for column, arg := range b.info.Args(call) {
		if v := b.ruleVar(arg); v != nil && !b.hasMet(v) {
			b.binders[v] = &ruleset.Column{Table: table, Index: column}
		}
	}
}

// addOther passes any other goal.
func (b *bindings) addOther(retry *ruleset.Retry, goal ast.Expr) {
	var trials []*bindings
	for _, choice := range usage.Operands(negated(goal), ast.Or) {
		trials = append(trials, b.trial())
		if !trials[len(trials)-1].onlyNarrows(choice) {
			trials = nil
			break
		}
	}
	for _, trial := range trials {
		trial.commit(retry)
	}
	if trials == nil {
		b.others = b.namedIn(b.others, goal)
	}
	b.meetVariables(goal)
}

// onlyNarrows reports whether a conjunction is sure not to throw for a new row.
func (b *bindings) onlyNarrows(conjunction ast.Expr) bool {
	for i, goal := range usage.Conjuncts(conjunction) {
		call, table := b.namedCall(goal)
		if call == nil {
			if !b.cannotThrow(goal) {
				return false
			}
			b.meet(goal)
			continue
		}
		for _, arg := range b.info.Args(call) {
			isWorkedOutAnyway := i == 0 && !slices.ContainsFunc(b.variablesIn(arg), func(v *types.Var) bool { return !b.hasMet(v) })
			if b.ruleVar(arg) == nil && !isWorkedOutAnyway && !b.cannotThrow(arg) {
				return false
			}
		}
		b.addCall(call, table)
	}
	return true
}

// canGoFirst reports whether a call means the same before the goals that have been
// passed. If so, it tells step which columns the call joins on.
func (b *bindings) canGoFirst(call *ast.Call, step *ruleset.Step) bool {
	var joined []int
	for column, arg := range b.info.Args(call) {
		switch v := b.ruleVar(arg); {
		case v != nil && !b.hasMet(v):
		case v == nil && b.variablesIn(arg) != nil, !b.cannotThrow(arg):
			return false
		case v != nil:
			joined = append(joined, column)
		}
	}
	step.Joined = joined
	return true
}

// cannotThrow reports whether e is sure to have a value, given what it adds to the
// needs.
func (b *bindings) cannotThrow(e ast.Expr) bool {
	if b.code.Fold(e).Defined() {
		return true
	}
	if b.isConverted(e) {
		return false
	}
	if column := b.binders[b.ruleVar(e)]; column != nil {
		b.needs.Columns = append(b.needs.Columns, *column)
		return true
	}
	if position, isNamed := b.variableAt(e); isNamed {
		b.needs.Variables = append(b.needs.Variables, position)
		return true
	}
	switch e := e.(type) {
	case *ast.Paren:
		return b.cannotThrow(e.X)
	case *ast.Binary:
		return isTotal(e.Op, b.info.Types[e.X]) && b.cannotThrow(e.X) && b.cannotThrow(e.Y)
	}
	return false
}

// isTotal reports whether an operator gives a result for all operands of a type.
func isTotal(op ast.Operator, t types.Type) bool {
	switch op {
	case ast.Equal, ast.NotEqual, ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual:
		return usage.IsImmutable(t)
	case ast.Plus, ast.Minus, ast.Times:
		return t == types.Integer || t == types.String
	}
	return false
}

func (b *bindings) hasMet(v *types.Var) bool {
	_, met := b.binders[v]
	return met
}

// meet passes an expression, in which nothing that is named may change.
func (b *bindings) meet(e ast.Expr) {
	b.others = b.namedIn(b.others, e)
	b.meetVariables(e)
}

func (b *bindings) meetVariables(e ast.Expr) {
	for _, v := range b.variablesIn(e) {
		if !b.hasMet(v) {
			b.binders[v] = nil
		}
	}
}
