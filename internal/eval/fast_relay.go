package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A routine that says "return g()" or "every suspend g()" only passes on each result
// of g. In a recursion n deep, every result would climb through n such routines. A
// relay hands it straight to the caller of the outermost one, in constant time.
//
// That is safe because none of the routines between has anything left to do. Their
// frames stay where they are, so exceptions, the depth and lists of calls are as before.

// A relayStep follows a call, and leaves the routine for which the frame relays.
type relayStep struct {
	m        *Machine
	result   place
	discards bool // the routine gives nothing, whatever the call gives
}

// relayOf gives the step that can take the place of next after a call, whose result
// goes to a place. It gives nil if next does more than leave the routine, or if
// anything else could read that place.
func (c *compiler) relayOf(result place, next step) *relayStep {
	if result.address != nil || result.offset < offsetOf(c.ownSlots) {
		return nil
	}
	var leaves *returnStep
	switch next := next.(type) {
	case *endOfRoutine:
		return &relayStep{c.m, result, true}
	case *returnStep:
		if next.exits.onReturn == nil {
			leaves = next
		}
	case *suspendStep:
		if next.next == nil {
			leaves = &next.returnStep
		}
	}
	if leaves == nil || !leaves.givesNothing && leaves.x != (operand{place: result}) {
		return nil
	}
	return &relayStep{c.m, result, leaves.givesNothing}
}

func (s *relayStep) run(f *frame) (step, *frame) {
	if s.goesOnFrom(f.relaysFor) {
		s.join(f)
	}
	if s.discards {
		return s.m.leave(f.relaysFor, value.Value{})
	}
	return s.m.leave(f.relaysFor, *s.result.in(f))
}

// goesOnFrom reports whether the caller of a frame would only pass on what s gives it.
func (s *relayStep) goesOnFrom(f *frame) bool {
	outer, ok := f.site.next.(*relayStep)
	return ok && outer.discards == s.discards
}

// join makes one relay of those that a watch for runaways has kept apart.
func (s *relayStep) join(f *frame) {
	last := f.relaysFor
	for s.goesOnFrom(last) {
		last = last.caller.relaysFor
	}
	for f.relaysFor != last {
		next := f.relaysFor.caller
		f.relaysFor, f = last, next
	}
}

// A relayingCall finds the outermost frame that only waits for this call's results.
type relayingCall struct {
	callStep
	discards bool
}

func (s *relayingCall) run(f *frame) (step, *frame) {
	f.relaysFor = f
	if outer, ok := f.site.next.(*relayStep); ok && outer.discards == s.discards {
		f.relaysFor = f.caller.relaysFor
	}
	return s.callStep.run(f)
}

// onlyFails reports whether "suspend x" can do without its choice point, because next
// would just fail again. A written fail could be named in a message, so its choice point
// goes only where x is a generator, whose own failure is then the last one.
func (c *compiler) onlyFails(next step, x ir.Expr) bool {
	switch next.(type) {
	case *quietFail:
		return true
	case *failStatement:
		return c.has(x, ir.Leaves)
	}
	return false
}
