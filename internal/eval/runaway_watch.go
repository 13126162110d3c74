package eval

import (
	"slices"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
)

// Looking for a runaway costs an ordinary call nothing. Now and then, when the run checks its
// memory, grows its stack or has made many last calls, the limit that calls poll is lowered for
// a moment. Each call then takes its slow path, and is shown to a watch.

// A lookout decides when a run is watched.
type lookout struct {
	watch *watch        // or nil
	due   time.Time     // of the next watch
	pause time.Duration // after the last one; it grows while the run stays deep in a recursion

	cycle      []RepeatedCall // the latest that a watch has seen, even if it might end
	refused    string         // see Error.RefusedCall
	footprints map[*ir.Routine]*ir.Footprint
}

// A watch is one look at the calls of a run.
type watch struct {
	m         *Machine
	ends      time.Time // zero until the first call
	length    time.Duration
	calls     int
	work      int              // since the clock was last read, in units of about unitOfWork
	seen      map[callKey]bool // true for those that get landmarks
	landmarks []*landmark

	calledBack []*ir.Routine // by routines written in Go
}

const (
	shortestPause = 32 * time.Millisecond
	longestPause  = 512 * time.Millisecond
	pausesToWatch = 128 // how many times longer a pause is than a watch

	unitOfWork   = 20 * time.Nanosecond
	workOfCall   = 8
	leastWork    = 4096 // of a watch, so that a short cycle is found at once on any computer
	workPerClock = 256

	deepRecursion   = 32      // calls under way, below which no watch goes on
	segmentsToWatch = 4       // a stack of frames that has grown so far is watched at once
	turnsToAttend   = 1 << 16 // last calls in a row, after which a watch may be due
)

// noteGrowth gives a run that has no timer its moments to be watched.
func (m *Machine) noteGrowth() {
	if len(m.segments) == segmentsToWatch {
		m.lookout.due = time.Time{}
	}
	if len(m.segments)%segmentsToWatch == 0 {
		m.watchIfDue()
	}
}

func (m *Machine) watchIfDue() {
	l := &m.lookout
	if l.watch != nil || time.Now().Before(l.due) {
		return
	}
	usual := m.polledDepth()
	l.pause = min(max(2*l.pause, shortestPause), longestPause)
	l.watch = &watch{m: m, length: l.pause / pausesToWatch, work: workPerClock - leastWork}
	m.depthLimit.CompareAndSwap(usual, 0) // unless the run has been called away
}

// showToWatch takes a call whose frame has its header and its arguments. It stops the run
// if that can never end.
func (m *Machine) showToWatch(callee *frame, routine *ir.Routine, at ast.Span) {
	w := m.lookout.watch
	switch {
	case w.ends.IsZero() && !isDeep(callee):
		m.lookout.pause = 0
		m.endWatch()
		return
	case w.ends.IsZero():
		w.begin()
	}
	if routine.Span.Source != nil && w.see(callee, routine, at) {
		m.Stop(endlessError(m.lookout.cycle))
	}
	if w.isOver() {
		m.endWatch()
	}
}

func isDeep(f *frame) bool {
	calls := 0
	for ; f.site != nil && calls < deepRecursion; f = f.caller {
		calls += 1 + int(f.turns)
	}
	return calls >= deepRecursion
}

func (w *watch) begin() {
	w.ends, w.seen = time.Now().Add(w.length), map[callKey]bool{}
	if w.m.lookout.footprints == nil {
		w.m.lookout.footprints = map[*ir.Routine]*ir.Footprint{}
	}
}

func (w *watch) isOver() bool {
	w.work += workOfCall
	if w.work < workPerClock {
		return false
	}
	w.work = 0
	return time.Now().After(w.ends)
}

// largestPortrait leaves time for a few more.
func (w *watch) largestPortrait() int { return int(w.length / unitOfWork / 8) }

func (m *Machine) endWatch() {
	l := &m.lookout
	l.watch.forget()
	l.watch, l.due = nil, time.Now().Add(max(l.pause, shortestPause))
	m.depthLimit.CompareAndSwap(0, m.polledDepth())
}

// polledDepth is the deepest call that may go ahead without attention.
func (m *Machine) polledDepth() int32 {
	if m.lookout.watch != nil {
		return 0
	}
	return m.limits.safeDepth()
}

// noteCallback tells a watch of code that is to run, and that no Footprint may know of.
func (m *Machine) noteCallback(routine *ir.Routine) {
	if w := m.lookout.watch; w != nil && !slices.Contains(w.calledBack, routine) {
		w.calledBack = append(w.calledBack, routine)
	}
}

// stopWatching is for the end of a run.
func (m *Machine) stopWatching() {
	if m.lookout.watch != nil {
		m.endWatch()
	}
	m.lookout = lookout{}
}
