package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A step is resumable code. It gives the step to run next and that step's frame, or
// nil to end the loop.
type step interface{ run(f *frame) (step, *frame) }

// loop runs steps. It keeps nothing on Go's stack from one to the next, so a step can
// lead anywhere, even into a routine that has returned.
func loop(s step, f *frame) {
	for s != nil {
		s, f = s.run(f)
	}
}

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
	switch s := s.(type) {
	case *ir.Fail:
		return &failStatement{c.site(s)}
	case *ir.Test:
		if apply, _ := unificationIn(s); apply != nil && !c.needsSteps(s) {
			return c.plainStep(s, next, exits)
		}
		return c.testSteps(s, next, exits)
	case *ir.Return:
		return c.withOperands([]ir.Expr{s.X}, exits, func(xs []ir.Expr) step { return c.returnStep(xs[0], exits) })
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
		return c.ifSteps(s, next, exits)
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

// ifSteps gives plain branches one step with the rest of their condition.
func (c *compiler) ifSteps(s *ir.If, next step, exits *exits) step {
	if isOperation(s.Cond) && !c.needsSteps(s.Then) && !c.needsSteps(s.Else) {
		return c.withRest(s.Cond, exits, func(rest ir.Expr) step {
			return c.plainStep(&ir.If{Cond: rest, Then: s.Then, Else: s.Else}, next, exits)
		})
	}
	return c.branch(s.Cond, c.steps(s.Then, next, exits), c.steps(s.Else, next, exits), exits)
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
