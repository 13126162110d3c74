package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A case is translated to a choice, because a guard may search. Most only test, and
// branches makes those a chain of ifs. That can be inlined, and the engine jumps
// straight to the arm that fits. It is safe because each arm commits, and a guard that only
// tests leaves nothing to undo. It also drops each once that has no choice point to drop.
type branches struct{ effects *ir.Effects }

// mostUnindexed bounds the arms that are tried in turn, where a choice would have used an
// index on several subjects.
const mostUnindexed = 5

func (b branches) Expr(x ir.Expr) ir.Expr { return ir.RewriteExpr(x, b) }

func (b branches) Stmt(s ir.Stmt) ir.Stmt {
	switch s := ir.RewriteStmt(s, b).(type) {
	case *ir.Once:
		if !b.effects.Of(s).Has(ir.Searches) {
			return s.Body
		}
		return s
	case *ir.Choose:
		if chain := b.chainOf(s); chain != nil {
			return chain
		}
		return s
	default:
		return s
	}
}

// chainOf gives nil unless each alternative commits after tests, and the last has none.
func (b branches) chainOf(s *ir.Choose) ir.Stmt {
	last := len(s.Alts) - 1
	if last < 0 || len(ir.Statements(s.Alts[last].Guard)) > 0 || len(s.Subjects) > 1 && last > mostUnindexed {
		return nil
	}
	chain := s.Alts[last].Body
	for _, alt := range slices.Backward(s.Alts[:last]) {
		cond := b.conditionOf(s, alt.Guard)
		if cond == nil || !alt.Commits {
			return nil
		}
		chain = &ir.If{Cond: cond, Then: alt.Body, Else: chain}
	}
	return chain
}

// conditionOf gives nil if a guard does more than test.
func (b branches) conditionOf(s *ir.Choose, guard ir.Stmt) ir.Expr {
	var conditions []ir.Expr
	for _, goal := range ir.Statements(guard) {
		test, ok := goal.(*ir.Test)
		if !ok || b.effects.Of(test.Cond).Has(ir.Fails|ir.Searches|ir.Trails) {
			return nil
		}
		conditions = append(conditions, test.Cond)
	}
	return ir.And(s, conditions...)
}
