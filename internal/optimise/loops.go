package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// "[f(X) where X in items, p(X)]" and most other everys only run through sequences and test.
// They are translated with a choice point for each sequence, and loops makes them for loops, which
// take half the time. That is safe where nothing else in the body makes a choice point, binds
// anything that failure would undo, or jumps out. A failure then only ends the present turn.
type loops struct{ effects *ir.Effects }

func makeLoops(r *ir.Routine, effects *ir.Effects) {
	if contains(r.Body, isEach) {
		r.Body = loops{effects}.Stmt(r.Body)
	}
}

func isEach(n ir.Node) bool {
	_, ok := n.(*ir.Each)
	return ok
}

func (l loops) Expr(x ir.Expr) ir.Expr { return ir.RewriteExpr(x, l) }

func (l loops) Stmt(s ir.Stmt) ir.Stmt {
	s = ir.RewriteStmt(s, l)
	every, ok := s.(*ir.Every)
	if !ok || slices.ContainsFunc(ir.Statements(every.Body), l.needsEvery) {
		return s
	}
	loop := ir.Join()
	for _, goal := range slices.Backward(ir.Statements(every.Body)) {
		loop = l.before(goal, loop)
	}
	return loop
}

func (l loops) needsEvery(goal ir.Stmt) (needs bool) {
	if !isEach(goal) {
		return l.effects.Of(goal).Has(ir.Searches|ir.Trails) || contains(goal, isJump)
	}
	ir.Children(goal, func(bound ir.Node) { needs = needs || l.effects.Of(bound).Has(ir.Searches|ir.Trails|ir.Fails) })
	return needs
}

func isJump(n ir.Node) bool {
	switch n.(type) {
	case *ir.Break, *ir.Continue, *ir.Return:
		return true
	}
	return false
}

// before gives the statement that runs rest for each solution of goal.
func (l loops) before(goal, rest ir.Stmt) ir.Stmt {
	if each, ok := goal.(*ir.Each); ok {
		return &ir.For{Sequence: each.Sequence, Body: rest, Frees: l.callsBuilder(rest)}
	}
	if l.effects.Of(goal).Has(ir.Fails) {
		return ir.When(&ir.Solve{Goal: goal}, rest)
	}
	return ir.Join(goal, rest)
}

func (l loops) callsBuilder(turn ir.Stmt) bool {
	return contains(turn, func(n ir.Node) bool { return isCall(n) && l.effects.Of(n).Has(ir.Builds) })
}
