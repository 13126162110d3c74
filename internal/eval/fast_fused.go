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
