package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// "[f(X) where X in items, p(X)]" and most other everys only run through sequences and test.
// They are translated with a choice point for each sequence, and loops makes them for loops, which
// take half the time. That is safe where nothing else in the body makes a choice point, binds
// anything that failure would undo, or jumps out. A failure then only ends the present turn.
// Printing counts as binding, since it may call a method asString.
type loops struct {
	*Optimiser
	routine *ir.Routine
	recurs  bool
	nesting int // of the generators that are being inlined
	added   int // how many nodes for those, even in an every that has then stayed as it was
}

// makeLoops reports whether it may have inlined a generator: see generators.go.
func (o *Optimiser) makeLoops(r *ir.Routine) bool {
	l := &loops{Optimiser: o, routine: r}
	if contains(r.Body, isEvery) {
		l.recurs = caller{r, o.effects}.recurs()
		r.Body = l.Stmt(r.Body)
	}
	return l.added > 0
}

func isEvery(n ir.Node) bool {
	_, ok := n.(*ir.Every)
	return ok
}

func (l *loops) Expr(x ir.Expr) ir.Expr { return ir.RewriteExpr(x, l) }

func (l *loops) Stmt(s ir.Stmt) ir.Stmt {
	if _, isFinished := s.(*ir.Outside); isFinished {
		return s
	}
	s = ir.RewriteStmt(s, l)
	every, ok := s.(*ir.Every)
	if !ok || l.effects.Of(every).Has(ir.Trails|ir.Suspends) || jumpsOut(every.Body) {
		return s
	}
	slots, loop := l.routine.Slots, ir.Join()
	for _, goal := range slices.Backward(l.unnested(ir.Statements(every.Body))) {
		loop = l.before(goal, loop)
		if loop == nil || l.effects.Of(loop).Has(ir.Searches) {
			l.routine.Slots = slots
			return s
		}
	}
	return loop
}

func (l *loops) newSlots(n int) int {
	l.routine.Slots += n
	return l.routine.Slots - n
}

// jumpsOut reports whether n has a return, or a break or a continue that is not of a loop inside it.
func jumpsOut(n ir.Node) (jumps bool) {
	switch n.(type) {
	case *ir.Break, *ir.Continue, *ir.Return:
		return true
	case *ir.Loop, *ir.For:
		return contains(n, isReturn)
	}
	ir.Children(n, func(child ir.Node) { jumps = jumps || jumpsOut(child) })
	return jumps
}

// before gives the statement that runs rest for each solution of goal, or nil. Like rest, that does not fail.
func (l *loops) before(goal, rest ir.Stmt) ir.Stmt {
	if each, ok := goal.(*ir.Each); ok {
		return l.ifSolved(&ir.For{Sequence: each.Sequence, Body: rest, Frees: l.callsBuilder(rest)}, ir.Join())
	}
	if call, result := l.generatorCall(goal); call != nil {
		if inlined := l.inlineGenerator(call, result, rest); inlined != nil {
			return l.ifSolved(inlined, ir.Join())
		}
		return nil
	}
	return l.ifSolved(goal, rest)
}

// ifSolved gives the statement that runs then unless goal fails.
func (l *loops) ifSolved(goal, then ir.Stmt) ir.Stmt {
	if l.effects.Of(goal).Has(ir.Fails) {
		return ir.When(&ir.Solve{Goal: goal}, then)
	}
	return ir.Join(goal, then)
}

func (l *loops) callsBuilder(turn ir.Stmt) bool {
	return contains(turn, func(n ir.Node) bool { return isCall(n) && l.effects.Of(n).Has(ir.Builds) })
}
