package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// exits says where control goes when a piece of code does not complete.
type exits struct {
	m                   *Machine
	onBreak, onContinue step
	onReturn            step // finds the value in Machine.result; nil leaves at once
	handler             step // nil passes an exception to the caller
}

// take goes on after a plain node has given r, which is not value.Done.
func (e *exits) take(f *frame, r value.Value) (step, *frame) {
	switch {
	case !r.Aborted() && e.onReturn == nil:
		return e.m.leave(f, r)
	case !r.Aborted():
		e.m.result = r
		return e.onReturn, f
	case r.Bits() == breakJump:
		return e.onBreak, f
	case r.Bits() == continueJump:
		return e.onContinue, f
	}
	return e.abort(f)
}

// abort goes on after a failure or a throw.
func (e *exits) abort(f *frame) (step, *frame) {
	if e.m.thrown == nil {
		return e.m.fail()
	}
	handler := e.handler
	for handler == nil {
		handler, f = f.site.handler, f.caller
	}
	return handler, f
}

// through gives exits whose jumps first run the step that before makes.
func (e *exits) through(before func(next step) step) *exits {
	onReturn := e.onReturn
	if onReturn == nil {
		onReturn = &returnStep{x: operand{place: fixedPlace(&e.m.result)}, exits: e}
	}
	return &exits{e.m, before(e.onBreak), before(e.onContinue), before(onReturn), e.handler}
}

// steps builds the steps that run s and then go on to next.
func (c *compiler) steps(s ir.Stmt, next step, exits *exits) step {
	if fail, ok := s.(*ir.Fail); ok {
		return &failStep{c.site(fail)}
	}
	if r, ok := s.(*ir.Return); ok {
		return c.withOperands([]ir.Expr{r.X}, exits, func(xs []ir.Expr) step { return c.returnStep(xs[0], exits) })
	}
	if test, ok := s.(*ir.Test); ok {
		return c.branch(test.Cond, next, &failStep{c.site(test.Cond)}, exits)
	}
	if isNothing(s) {
		return next
	}
	if !c.needsSteps(s) {
		return c.plainStep(s, next, exits)
	}
	switch s := s.(type) {
	case *ir.Seq:
		return c.sequenceSteps(s.Stmts, next, exits)
	case *ir.Eval:
		return c.into(s.X, c.scratch, next, exits)
	case *ir.Store:
		return c.into(s.X, s.Var, next, exits)
	case *ir.If:
		return c.branch(s.Cond, c.steps(s.Then, next, exits), c.steps(s.Else, next, exits), exits)
	case *ir.Loop:
		return c.loopSteps(s, next, exits)
	case *ir.For:
		return c.forSteps(s, next, exits)
	case *ir.Each:
		return c.eachSteps(s, next, exits)
	case *ir.Suspend:
		return c.suspendSteps(s, next, exits)
	case *ir.Every:
		return c.everySteps(s, next, exits)
	case *ir.Once:
		return c.onceSteps(s.Body, next, exits)
	case *ir.Choose:
		return c.chooseSteps(s, next, exits)
	case *ir.Facts:
		return &factStep{&factRetry{c.lookup(s), c.meteredStep(s, next, exits), exits}}
	case *ir.Scan:
		return c.scanSteps(s, next, exits)
	case *ir.Mark:
		return &markStep{c.m, offsetOf(s.Slot), next}
	case *ir.Cut:
		return &cutStep{c.m, offsetOf(s.Slot), next}
	case *ir.Try:
		return c.trySteps(s, next, exits)
	}
	panic(ir.Unexpected(s))
}

// sequenceSteps gives each run of plain statements one step.
func (c *compiler) sequenceSteps(stmts []ir.Stmt, next step, exits *exits) step {
	end := len(stmts)
	for i, s := range slices.Backward(stmts) {
		if c.needsSteps(s) {
			next, end = c.steps(s, c.steps(ir.Join(stmts[i+1:end]...), next, exits), exits), i
		}
	}
	return c.steps(ir.Join(stmts[:end]...), next, exits)
}

func (c *compiler) suspendSteps(s *ir.Suspend, next step, exits *exits) step {
	if _, onlyFails := next.(*backtrack); onlyFails {
		next = nil
	}
	return c.withOperands([]ir.Expr{s.X}, exits, func(xs []ir.Expr) step {
		return &suspendStep{*c.returnStep(xs[0], exits), next}
	})
}

// everySteps follows the paper: makeChoicePoint L1; statement; fail; L1.
func (c *compiler) everySteps(s *ir.Every, next step, exits *exits) step {
	mark := c.newSlot()
	inner := exits.through(func(next step) step { return &cutStep{c.m, mark, next} })
	inner.onBreak, inner.onContinue = &cutStep{c.m, mark, next}, c.passThrough
	return &choiceStep{c.m, mark, c.steps(s.Body, c.passThrough, inner), next}
}

func (c *compiler) onceSteps(body ir.Stmt, next step, exits *exits) step {
	mark := c.newSlot()
	cut := func(next step) step { return &cutStep{c.m, mark, next} }
	return &markStep{c.m, mark, c.steps(body, cut(next), exits.through(cut))}
}

// plainStep also does next, if that is only a failure or the end of the routine.
func (c *compiler) plainStep(s ir.Stmt, next step, exits *exits) step {
	plain := plainStep{c.block(s), next, exits}
	switch next.(type) {
	case *backtrack:
		return &plainThenFail{plain}
	case *endOfRoutine:
		return &plainThenLeave{plain}
	}
	return &plain
}

type plainThenFail struct{ plainStep }

func (s *plainThenFail) run(f *frame) (step, *frame) {
	if r := s.body.eval(f); !r.IsDone() {
		return s.exits.take(f, r)
	}
	return s.exits.m.fail()
}

type plainThenLeave struct{ plainStep }

func (s *plainThenLeave) run(f *frame) (step, *frame) {
	if r := s.body.eval(f); !r.IsDone() {
		return s.exits.take(f, r)
	}
	return s.exits.m.leave(f, value.Value{})
}

type endOfRoutine struct{ m *Machine }

func (s *endOfRoutine) run(f *frame) (step, *frame) { return s.m.leave(f, value.Value{}) }

type plainStep struct {
	body  block
	next  step
	exits *exits
}

func (s *plainStep) run(f *frame) (step, *frame) {
	if r := s.body.eval(f); !r.IsDone() {
		return s.exits.take(f, r)
	}
	return s.next, f
}

// backtrack fails without being a place that an error could name.
type backtrack struct{ m *Machine }

func (s *backtrack) run(*frame) (step, *frame) { return s.m.fail() }

type failStep struct{ site }

func (s *failStep) run(f *frame) (step, *frame) {
	s.fail(f)
	return s.m.fail()
}

// A choiceStep marks the stacks, and goes on to next with a choice point for
// alternative.
type choiceStep struct {
	m                 *Machine
	mark              offset
	next, alternative step
}

func (s *choiceStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	s.m.pushChoice(s.alternative, f)
	return s.next, f
}

type markStep struct {
	m    *Machine
	mark offset
	next step
}

func (s *markStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	return s.next, f
}

type cutStep markStep

func (s *cutStep) run(f *frame) (step, *frame) {
	s.m.cut(*f.at(s.mark))
	return s.next, f
}

type undoStep markStep

func (s *undoStep) run(f *frame) (step, *frame) {
	s.m.undo(*f.at(s.mark))
	return s.next, f
}
