package eval

import "github.com/leda-lang/leda/internal/ir"

// A guard that only fills holes, and then commits, is tried without any choice point. It is
// safe because the guard calls nothing, and the holes go on the trail before any other code
// runs: see terms.Store.Try.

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
		case *ir.Solve, *ir.Choose, *ir.Facts, *ir.Scan, *ir.Try: // the first two have guards of their own
			isSimple = false
		}
	})
	return isSimple
}

// A trial is such a guard.
type trial struct {
	m          *Machine
	goal       block
	alwaysUndo bool
}

func (a *trial) test(f *frame) truth {
	m := a.m
	m.terms.Try()
	completes := a.goal.eval(f).IsDone()
	switch {
	case m.thrown != nil:
		m.terms.Keep()
		return aborted
	case completes && !a.alwaysUndo:
		m.terms.Keep()
	default:
		m.terms.Drop()
	}
	return truthOf(completes)
}

// withLeadingUnifications makes a guard of those that a branch of an "or" starts with.
func (c *compiler) withLeadingUnifications(alt *ir.Alt) *ir.Alt {
	if !isNothing(alt.Guard) || alt.Commits {
		return alt
	}
	stmts := ir.Statements(alt.Body)
	count := countWhile(stmts, func(s ir.Stmt) bool { return isTestStatement(s) && c.onlyFillsHoles(s) })
	if count == 0 {
		return alt
	}
	return &ir.Alt{Keys: alt.Keys, Guard: ir.Join(stmts[:count]...), Body: ir.Join(stmts[count:]...)}
}

func isTestStatement(s ir.Stmt) bool {
	_, ok := s.(*ir.Test)
	return ok
}
