package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Most turns of a while or repeat loop end by stepping a variable, and then two integers are
// compared. The form for the loop does both itself, which saves two calls a turn. On anything
// but small integers it changes nothing, and leaves the step or the test to the ordinary block.

// A loopStep is "counter := counter + by".
type loopStep struct {
	counter, by place
	ordinary    block
}

// A loopTest compares x with y.
type loopTest struct {
	x, y   place
	goesOn ir.Outcome
}

// splitStep gives the step with which body ends, or nil, and what comes before that.
func (c *compiler) splitStep(body ir.Stmt) (ir.Stmt, *loopStep) {
	stmts := ir.Statements(body)
	if !c.quick || len(stmts) == 0 {
		return body, nil
	}
	store, ok := stmts[len(stmts)-1].(*ir.Store)
	if !ok || store.Var.Indirect {
		return body, nil
	}
	sum, ok := store.X.(*ir.Apply)
	if !ok {
		return body, nil
	}
	sum = asAddition(sum)
	if sum.Op != ir.AddInt {
		return body, nil
	}
	s, ok := ofPlaces(computed, sum.Args[0], sum.Args[1], 0)
	if !ok || s.first != placeOf(store.Var) {
		return body, nil
	}
	return ir.Join(stmts[:len(stmts)-1]...), &loopStep{s.first, s.second, c.block(store)}
}

// loopTest gives nil unless cond, which may be nil, compares two integers that need no call.
func (c *compiler) loopTest(cond ir.Expr) *loopTest {
	comparison, op := comparisonIn(cond)
	if !c.quick || comparison == nil || op.Domain != ir.Integers {
		return nil
	}
	s, ok := ofPlaces(computed, comparison.Args[0], comparison.Args[1], 0)
	if !ok {
		return nil
	}
	return &loopTest{s.first, s.second, op.Outcomes}
}

// negated gives the test for a repeat, which goes on where its condition is false. t may be nil.
func (t *loopTest) negated() *loopTest {
	if t == nil {
		return nil
	}
	return &loopTest{t.x, t.y, t.goesOn.Negated()}
}

// splitCondition gives the part of cond that is tested first, and the rest of its "and", or nil.
func splitCondition(cond ir.Expr) (first, rest ir.Expr) {
	both, ok := cond.(*ir.Logic)
	if !ok || both.Or {
		return cond, nil
	}
	first, rest = splitCondition(both.X)
	if rest == nil {
		return first, both.Y
	}
	return first, &ir.Logic{Span: both.Span, X: rest, Y: both.Y}
}

// stepBy reports whether it has been able to add to a counter.
func stepBy(counter, by *value.Value) bool {
	if _, fits := addSmall(counter.Int(), by.Int()); !fits || !counter.IsSmall() || !by.IsSmall() {
		return false
	}
	counter.Step(by.Int())
	return true
}
