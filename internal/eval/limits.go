package eval

import (
	"fmt"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
)

// Limits bound a run. A zero Depth or Choices takes the default; any other zero is no limit.
type Limits struct {
	Depth   int   // of nested calls
	Steps   int64 // calls, loop turns, generated values and large operations
	Memory  int64 // in bytes
	Time    time.Duration
	Choices int // choice points that wait at one time

	// WholeProcess says that nothing else in the process takes much memory, so
	// that Go's own count can stand for the program's.
	WholeProcess bool
}

// The default limits. They turn a runaway program into an error before it takes
// all of a computer's memory.
const (
	defaultDepth      = 5_000_000
	mostLastCalls     = 300_000_000 // one after another, in one frame
	defaultChoices    = 8_000_000
	mostTrailEntries  = 50_000_000
	mostStackSlots    = 1 << 27 // 2 GB
	mostCallbacks     = 1_100_000
	largestAllocation = 4 << 30
)

// worthMeasuring is the size of the smallest allocation that is checked beforehand.
const worthMeasuring = 1 << 20

func (l Limits) withDefaults() Limits {
	if l.Depth <= 0 {
		l.Depth = defaultDepth
	}
	if l.Choices <= 0 {
		l.Choices = defaultChoices
	}
	l.Depth = min(l.Depth, mostStackSlots)
	return l
}

func (l Limits) measuresReach() bool { return l.Memory > 0 && !l.WholeProcess }

// Limitf makes the error for a limit that has been reached.
func Limitf(code diag.Code, format string, args ...any) error {
	return native.Limit{Code: code, Message: fmt.Sprintf(format, args...)}
}

// Stop ends the run soon, with an error that cannot be caught, and any later run
// until Resume. It may be called from any goroutine. The first reason stands.
func (m *Machine) Stop(reason error) {
	m.stopReason.CompareAndSwap(nil, &reason)
	m.callAway()
}

// callAway makes the run's next poll call attend. Any goroutine may call it.
func (m *Machine) callAway() { m.depthLimit.Store(-1) }

// Resume takes back a Stop.
func (m *Machine) Resume() {
	m.stopReason.Store(nil)
	m.depthLimit.Store(m.limits.safeDepth())
}

// stopping is the poll of a loop. It reports whether the run is to end.
func (m *Machine) stopping() bool { return m.depthLimit.Load() < 0 && m.attend() }

// refusesCall is the poll of a call, whose frame has its header and its arguments.
func (s *site) refusesCall(callee *frame, routine *ir.Routine) bool {
	return callee.depth > s.m.depthLimit.Load() && s.attendToCall(callee, routine)
}

//go:noinline
func (s *site) attendToCall(callee *frame, routine *ir.Routine) bool {
	m := s.m
	if m.stopping() || int(callee.depth) > m.limits.Depth {
		m.noteRefusal(callee, routine)
		return true
	}
	if m.lookout.watch != nil {
		m.showToWatch(callee, routine, s.span)
	}
	return m.stopping()
}

// attend reports whether the run has been called away to end. Otherwise that was
// to check its memory, which may end it too, or to look for a runaway.
func (m *Machine) attend() bool {
	if m.stopReason.Load() == nil {
		if err := m.checkMemory(); err != nil {
			m.Stop(err)
		}
		m.watchIfDue()
		m.depthLimit.Store(m.polledDepth())
	}
	if m.stopReason.Load() == nil { // again, or the Store could hide a Stop
		return false
	}
	m.callAway()
	return true
}

// stop reports why a poll in frame f has told the run to end. The callee is the
// routine that was to be called, if any.
func (s *site) stop(f *frame, callee string) {
	if reason := s.m.stopReason.Load(); reason != nil {
		s.raise(f, *reason)
		return
	}
	s.raise(f, Limitf(diag.DepthLimit, "calls of %s are nested more than %d deep; does the recursion ever end?", callee, s.m.limits.Depth))
}

func (s *site) tooManyTurns(f *frame, callee string) {
	s.raise(f, Limitf(diag.DepthLimit, "%s has called itself %d times in a row; does the recursion ever end?", callee, mostLastCalls))
}

// checkStacks stops a run whose stacks have grown too large. Any such growth
// needs new frames, or a loop that leaves choice points, and both check.
func (m *Machine) checkStacks() {
	switch {
	case m.choices.Height() > m.limits.Choices:
		m.Stop(Limitf(diag.ChoiceLimit, "more than %d choice points are waiting; once, every and ! drop those that are not needed", m.limits.Choices))
	case m.choices.Trailed() > mostTrailEntries:
		m.Stop(Limitf(diag.ChoiceLimit, "more than %d bindings are waiting to be undone", mostTrailEntries))
	case m.top > mostStackSlots:
		m.Stop(Limitf(diag.MemoryLimit, "the calls under way, and those that choice points keep, take more than %d MB", mostStackSlots*slotSize>>20))
	case m.stacksGrowth() > m.memory.stacksDue:
		m.callAway()
	}
}

// reserve counts a step, and gives an error if the run is stopping or may not
// allocate bytes.
func (m *Machine) reserve(bytes int64) error {
	if m.stopping() {
		return *m.stopReason.Load()
	}
	m.steps++
	if m.limits.Steps > 0 && m.steps > m.limits.Steps {
		return Limitf(diag.StepLimit, "the program has taken more steps than its limit of %d", m.limits.Steps)
	}
	if bytes < worthMeasuring {
		return nil
	}
	return m.checkRoom(bytes)
}

// hasRoom reports whether a container may grow by some bytes, and ends the run if not.
func (s *site) hasRoom(f *frame, growth int64) bool {
	if growth < worthMeasuring {
		return true
	}
	err := s.m.checkRoom(growth)
	if err != nil {
		s.raise(f, err)
	}
	return err == nil
}
