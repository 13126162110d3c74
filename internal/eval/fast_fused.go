package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Plain code is often followed by nothing but a failure, as in the body of an every,
// or by the end of its routine. One step then does both, which saves a turn of the
// loop for each solution. It is safe because neither of those has any state.

// plainStep also does next, if that is only a failure or the end of the routine.
func (c *compiler) plainStep(s ir.Stmt, next step, exits *exits) step {
	plain := plainStep{c.block(s), next, exits}
	switch next.(type) {
	case *quietFail:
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

// A fusedBody is the steps of an alternative, taken apart so that its choice can run the
// first of them itself. A recursion whose rules exclude each other at run time is then
// one loop.
type fusedBody struct {
	start  *plainStep // may be nil
	rest   step
	leaves bool       // rest only ends the routine
	again  *rebinding // of rest, if that only starts the same choice again
}

func fuse(body step) fusedBody {
	fused := fusedBody{rest: body}
	switch body := body.(type) {
	case *plainStep:
		fused.start, fused.rest = body, body.next
	case *plainThenLeave:
		fused.start, fused.rest = &body.plainStep, body.next
	}
	_, fused.leaves = fused.rest.(*endOfRoutine)
	return fused
}

// loopInPlace is for a choice that is the whole of its routine, and needs no mark.
func (b *fusedBody) loopInPlace() {
	if call, ok := b.rest.(*selfCallStep); ok {
		b.again = &call.rebinding
	}
}
