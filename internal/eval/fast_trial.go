package eval

import "github.com/leda-lang/leda/internal/ir"

// A head that only fills holes is tried before its choice point is made, so that a rule
// which does not match costs none. It is safe because the guard calls nothing, and the
// holes go on the trail before any other code runs: see terms.Store.Try.

// onlyFillsHoles reports whether a guard fills holes, and does nothing else that a
// failure would have to undo.
func (c *compiler) onlyFillsHoles(guard ir.Stmt) bool {
	if !c.quick || !c.has(guard, ir.Trails) || c.has(guard, ir.Calls|ir.Searches) {
		return false
	}
	isSimple := true
	ir.Inspect(guard, func(n ir.Node) {
		switch n := n.(type) {
		case *ir.Apply:
			unify, isUnify := n.Op.(ir.Unify)
			isSimple = isSimple && (isUnify && !unify.Objects || !c.has(n, ir.Trails))
		case *ir.Solve, *ir.Facts, *ir.Scan, *ir.Try:
			isSimple = false
		}
	})
	return isSimple
}

// A trial is such a guard.
type trial struct {
	m    *Machine
	goal block
}

// begin runs the guard. If that gives yes, the caller must call Keep.
func (a *trial) begin(f *frame) truth {
	a.m.terms.Try()
	switch {
	case a.goal.eval(f).IsDone():
		return yes
	case a.m.thrown != nil:
		a.m.terms.Keep()
		return aborted
	}
	a.m.terms.Drop()
	return no
}

// A wholeTrial is a trial after which no choice point is made.
type wholeTrial struct {
	trial
	alwaysUndo bool
}

func (a *wholeTrial) test(f *frame) truth {
	t := a.begin(f)
	if t == yes && a.alwaysUndo {
		a.m.terms.Drop()
	} else if t == yes {
		a.m.terms.Keep()
	}
	return t
}

// lastTrial runs a trial as any other goal, since no alternative is left to try after it.
func (s *chooseRetry) lastTrial(f *frame, alt *stepAlt) (step, *frame) {
	if !alt.trial.goal.eval(f).IsDone() {
		return s.exits.abort(f)
	}
	return alt.body, f
}

// withLeadingUnifications makes a guard of those that a branch of an "or" starts with.
func (c *compiler) withLeadingUnifications(alt *ir.Alt) *ir.Alt {
	stmts, count := ir.Statements(alt.Body), 0
	for isNothing(alt.Guard) && !alt.Commits && count < len(stmts) && c.onlyFillsHoles(stmts[count]) && isTestStatement(stmts[count]) {
		count++
	}
	if count == 0 {
		return alt
	}
	return &ir.Alt{Keys: alt.Keys, Guard: ir.Join(stmts[:count]...), Body: ir.Join(stmts[count:]...)}
}

func isTestStatement(s ir.Stmt) bool {
	_, ok := s.(*ir.Test)
	return ok
}
