package eval

import (
	"math"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file finds the loops that can skip their idle turns. See fast_skip.go.

// skippingWhile puts a skip in front of the ordinary block for a loop, if that only steps a
// counter while a test of an item holds. The block then follows the loop.
func (c *compiler) skippingWhile(loop *ir.Loop, ordinary, then block) block {
	s := &skip{found: then, exhausted: ordinary, general: ordinary}
	if !c.quick || loop.While == nil || loop.Until != nil || !s.takeStep(c.metered(loop, loop.Body)) {
		return ordinary
	}
	test := loop.While
	s.bound, s.within = fixedPlace(new(value.Int(s.stride*math.MaxInt64))), s.towardsBound()
	if both, ok := test.(*ir.Logic); ok && !both.Or && s.takeBound(both.X) {
		test = both.Y
	}
	if !s.takeTest(test) {
		return ordinary
	}
	return formBlock(skipForm(s))
}

// loneIf gives the body of a loop, if that is one "if" with no "else".
func loneIf(body ir.Stmt) *ir.If {
	if filter, ok := body.(*ir.If); ok && isNothing(filter.Else) {
		return filter
	}
	return nil
}

// skippingFork is fork for the test of a loneIf, in a loop over a sequence.
func (c *compiler) skippingFork(over *ir.Sequence, test ir.Expr, then, otherwise block) block {
	ordinary := c.fork(test, then, otherwise)
	if !c.quick || over.Collection != nil {
		return ordinary
	}
	s := &skip{counter: place{offset: offsetOf(over.Item)}, stride: 1, found: then, exhausted: otherwise, general: ordinary}
	if over.Down {
		s.stride = -1
	}
	s.bound, s.within = place{offset: offsetOf(over.Item + 1)}, s.towardsBound()
	if !s.takeTest(test) {
		return ordinary
	}
	s.idle = s.idle.Negated()
	return formBlock(skipForm(s))
}

func (s *skip) towardsBound() ir.Outcome {
	if s.stride > 0 {
		return ir.Less | ir.Equal
	}
	return ir.Greater | ir.Equal
}

// takeStep reports whether body is "i := i + 1" or "i := i - 1", and notes which.
func (s *skip) takeStep(body ir.Stmt) bool {
	store, ok := body.(*ir.Store)
	if !ok || store.Var.Indirect {
		return false
	}
	from, by := shifted(store.X)
	s.counter, s.stride = placeOf(store.Var), by
	return s.isCounter(from) && (by == 1 || by == -1)
}

// takeBound reports whether test compares the counter with a bound ahead of it, and notes that.
func (s *skip) takeBound(test ir.Expr) bool {
	comparison, op := comparisonIn(test)
	if comparison == nil || op.Domain != ir.Integers || op.Outcomes|ir.Equal != s.towardsBound() {
		return false
	}
	bound, isSteady := s.steadyPlace(comparison.Args[1])
	if !isSteady || !s.isCounter(comparison.Args[0]) {
		return false
	}
	s.bound, s.within = bound, op.Outcomes
	return true
}

// takeTest reports whether test is about the item at the counter. It notes the outcomes for
// which the test holds as the idle ones.
func (s *skip) takeTest(test ir.Expr) bool {
	if not, ok := bare(test).(*ir.Apply); ok && not.Op == ir.Not {
		isTaken := s.takeTest(not.Args[0])
		s.idle = s.idle.Negated()
		return isTaken
	}
	comparison, op := comparisonIn(test)
	if comparison == nil { // an item by itself is a boolean
		return s.takeSides(test, ir.Equal, ir.Bool(test, true))
	}
	x, y := comparison.Args[0], comparison.Args[1]
	isTaken := s.takeSides(x, op.Outcomes, y) || s.takeSides(y, op.Outcomes.Mirrored(), x)
	return isTaken && (op.Domain == ir.Integers || op.Domain == ir.Strings && s.inText)
}

func (s *skip) takeSides(item ir.Expr, holds ir.Outcome, sought ir.Expr) bool {
	read, ok := bare(item).(*ir.Apply)
	if !ok || read.Op != ir.Element && read.Op != ir.Character {
		return false
	}
	index, shift := shifted(read.Args[1])
	items, areItemsSteady := s.steadyPlace(read.Args[0])
	other, isOtherSteady := s.steadyPlace(sought)
	s.items, s.shift, s.inText = items, shift, read.Op == ir.Character
	s.sought, s.idle = other, holds
	return s.isCounter(index) && areItemsSteady && isOtherSteady
}

// comparisonIn gives nil if test is no comparison.
func comparisonIn(test ir.Expr) (*ir.Apply, ir.Compare) {
	if apply, ok := bare(test).(*ir.Apply); ok {
		if op, ok := apply.Op.(ir.Compare); ok {
			return apply, op
		}
	}
	return nil, ir.Compare{}
}

func (s *skip) isCounter(e ir.Expr) bool {
	found, ok := directSource(e)
	return ok && found.isPlace() && found.first == s.counter
}

// steadyPlace reports whether e is a constant, or a variable other than the counter, and says where.
func (s *skip) steadyPlace(e ir.Expr) (place, bool) {
	found, ok := directSource(e)
	return found.first, ok && found.isPlace() && found.first != s.counter
}
