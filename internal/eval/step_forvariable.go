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

// A forVariables has such variables, of which a loop over tuples may set several.
type forVariables struct {
	m     *Machine
	each  []forVariable
	mark  offset // made at the start of the loop
	since offset // the height of the choice points at the start of the turn
}

// A forVariable is one of them, with the slots that its loop keeps for it.
type forVariable struct {
	variable
	noted offset // the value at the end of the newest turn that has left any

	// While rewound is true, failure has replaced the value latest with restored.
	rewound, latest, restored offset
}

// forVariableSteps builds a loop that sets declared variables, and whose turns may
// leave choice points.
func (c *compiler) forVariableSteps(s *ir.For, next step, exits *exits) step {
	v := &forVariables{m: c.m, mark: c.newSlot(), since: c.newSlot()}
	for _, declared := range s.Declared {
		v.each = append(v.each, forVariable{variableOf(declared), c.newSlot(), c.newSlot(), c.newSlot(), c.newSlot()})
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

func (s *forVariables) goForward(f *frame) {
	for i := range s.each {
		*f.at(s.each[i].rewound) = value.Bool(false)
	}
}

func (s *forVariables) height() value.Value { return value.Int(int64(s.m.choices.Height())) }

type enterForStep struct {
	*forVariables
	next step
}

func (s *enterForStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	s.m.makeChoicePoint((*failOutOfFor)(s.forVariables), f)
	*f.at(s.since) = s.height()
	s.goForward(f)
	return s.next, f
}

type endTurnStep enterForStep

func (s *endTurnStep) run(f *frame) (step, *frame) {
	s.goForward(f)
	if s.height() != *f.at(s.since) {
		for _, v := range s.each {
			s.m.choices.Assign(f.at(v.noted), *v.in(f))
		}
		s.m.makeChoicePoint((*failIntoTurn)(s.forVariables), f)
		s.m.choices.Assign(f.at(s.since), s.height())
	}
	return s.next, f
}

// A leaveForStep drops the loop's own choice point, unless a turn has left others.
type leaveForStep enterForStep

func (s *leaveForStep) run(f *frame) (step, *frame) {
	s.goForward(f)
	s.m.dropIfNewest(*f.at(s.mark))
	return s.next, f
}

type failIntoTurn forVariables

func (s *failIntoTurn) run(f *frame) (step, *frame) {
	for _, v := range s.each {
		if !v.isRewound(f) {
			*f.at(v.latest) = *v.in(f)
		}
	}
	for _, v := range s.each { // of which two may be names for one variable
		v.ref(f).Set(*f.at(v.noted))
		*f.at(v.restored) = *f.at(v.noted)
		*f.at(v.rewound) = value.Bool(true)
	}
	return s.m.fail()
}

type failOutOfFor forVariables

func (s *failOutOfFor) run(f *frame) (step, *frame) {
	for _, v := range s.each {
		if v.isRewound(f) {
			v.ref(f).Set(*f.at(v.latest))
		}
	}
	return s.m.fail()
}
