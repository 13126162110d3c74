package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A for loop may set a declared variable, which other routines can read. When
// failure goes back into an earlier turn, they must see that turn's value again. But
// when an exception or a failure leaves the loop, the variable keeps its last value.
//
// The trail cannot tell the two apart, so choice points do the work, and a cut or a
// handler simply drops them. A turn that leaves choice points puts one on top of
// them, which brings its value back. One beneath the whole loop takes that back
// again, should no turn have another way to go on.

// A forVariable is such a variable, with the slots that its loop keeps for it.
type forVariable struct {
	m *Machine
	variable
	mark  offset // made at the start of the loop
	since offset // the height of the choice points at the start of the turn
	noted offset // the value at the end of the newest turn that has left any

	// While rewound is true, failure has replaced the value latest with restored.
	rewound, latest, restored offset
}

// forVariableSteps builds a loop that sets a declared variable, and whose turns may
// leave choice points.
func (c *compiler) forVariableSteps(s *ir.For, next step, exits *exits) step {
	v := &forVariable{m: c.m, variable: variableOf(s.Declared)}
	for _, slot := range []*offset{&v.mark, &v.since, &v.noted, &v.rewound, &v.latest, &v.restored} {
		*slot = c.newSlot()
	}
	leave := func(next step) step { return &leaveForStep{v, next} }
	endTurn := func(next step) step { return &endTurnStep{v, next} }
	returning := exits.through(func(next step) step { return endTurn(leave(next)) })
	return c.withSequence(s.Sequence, exits, func(sequence *ir.Sequence) step {
		return &enterForStep{v, c.turnSteps(s, sequence, endTurn, leave(next), returning)}
	})
}

func (v *forVariable) isRewound(f *frame) bool {
	return f.at(v.rewound).Bool() && *v.in(f) == *f.at(v.restored)
}

func (v *forVariable) height() value.Value { return value.Int(int64(v.m.choices.Height())) }

type enterForStep struct {
	*forVariable
	next step
}

func (s *enterForStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	s.m.makeChoicePoint((*failOutOfFor)(s.forVariable), f)
	*f.at(s.since) = s.height()
	*f.at(s.rewound) = value.Bool(false)
	return s.next, f
}

type endTurnStep enterForStep

func (s *endTurnStep) run(f *frame) (step, *frame) {
	*f.at(s.rewound) = value.Bool(false)
	if s.height() != *f.at(s.since) {
		s.m.choices.Assign(f.at(s.noted), *s.in(f))
		s.m.makeChoicePoint((*failIntoTurn)(s.forVariable), f)
		s.m.choices.Assign(f.at(s.since), s.height())
	}
	return s.next, f
}

// A leaveForStep drops the loop's own choice point, unless a turn has left others.
type leaveForStep enterForStep

func (s *leaveForStep) run(f *frame) (step, *frame) {
	*f.at(s.rewound) = value.Bool(false)
	s.m.dropIfNewest(*f.at(s.mark))
	return s.next, f
}

type failIntoTurn forVariable

func (s *failIntoTurn) run(f *frame) (step, *frame) {
	if !(*forVariable)(s).isRewound(f) {
		*f.at(s.latest) = *s.in(f)
	}
	s.ref(f).Set(*f.at(s.noted))
	*f.at(s.restored) = *f.at(s.noted)
	*f.at(s.rewound) = value.Bool(true)
	return s.m.fail()
}

type failOutOfFor forVariable

func (s *failOutOfFor) run(f *frame) (step, *frame) {
	if (*forVariable)(s).isRewound(f) {
		s.ref(f).Set(*f.at(s.latest))
	}
	return s.m.fail()
}
