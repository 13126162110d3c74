package eval

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file proves that a recursion cannot end. runaway_watch.go says when it looks.
//
// Say that a call A has led to a call B of the same routine, and that all which the two can
// reach was the same as they began. Then B does just what A did, unless something outside the
// engine has a say, such as input or the clock. That needs a routine written in Go, so the
// Machine counts the calls of those that are not inert, and the count must stand still.
//
// If A had given no solution by then, B will reach a third such call before it gives one, and
// so on for ever. More generally, A is always ahead of B. So if both have given equally many
// solutions, B can go on to where A is now without giving another. That takes A as far again,
// also without one, and so on. It is how left recursion ends up, once its answers are used up.
//
// But a solution lets the caller run, and that might change what A and B read. So for
// this second case both must be inside a third call, which has kept control all the while
// and whose code assigns nothing.

// A landmark is a call that is being watched. Its frame has it for a site, so the call can be
// found among the callers of a later one, even when a last call has taken that frame over.
// It is also the step after that site, so each solution passes through it.
type landmark struct {
	callSite
	onward step // what came after the real site
	owner  *watch
	outer  *landmark // the nearest that this call is inside of

	call    RepeatedCall
	key     callKey
	state   *value.Portrait
	effects uint64 // the Machine's count as the call began

	began, lastSolved int // by the watch's count of calls
	solutions         int
}

func (l *landmark) run(f *frame) (step, *frame) {
	l.solutions++
	l.lastSolved = l.owner.calls
	return l.onward, f
}

// A callKey is the same for calls that might be the same.
type callKey struct {
	routine *ir.Routine
	glimpse uint64
}

func keyOfCall(routine *ir.Routine, callee *frame) callKey {
	key := callKey{routine: routine}
	for slot, arg := range callee.slots(routine.Params) {
		if !slices.Contains(routine.Outputs, slot) { // which refers to garbage
			key.glimpse = (key.glimpse + value.Glimpse(arg)) * 0x9e3779b97f4a7c15
		}
	}
	return key
}

// see takes a call that is about to begin, and reports whether the run can never end.
func (w *watch) see(callee *frame, routine *ir.Routine, at ast.Span) bool {
	w.calls++
	key := keyOfCall(routine, callee)
	if !w.follows(key) {
		return false
	}
	newest := w.mark(callee, key, at)
	repeated := w.sameAround(newest)
	if len(repeated) < 2 {
		return false
	}
	w.m.lookout.cycle = cycleBetween(repeated[0], newest)
	return w.isEndless(repeated)
}

// follows reports whether calls with a key are worth marking. They must have come before, and a
// long cycle is just as endless at a sample of its calls.
func (w *watch) follows(key callKey) bool {
	const plenty, oneIn = 64, 32
	isFollowed, isKnown := w.seen[key]
	isFollowed = isFollowed || isKnown && (len(w.landmarks) < plenty || key.glimpse>>32%oneIn == 0)
	w.seen[key] = isFollowed
	return isFollowed
}

// mark makes a landmark of a call.
func (w *watch) mark(callee *frame, key callKey, at ast.Span) *landmark {
	l := &landmark{
		callSite: *callee.site, onward: callee.site.next, owner: w, outer: w.landmarkAround(callee),
		call: describeCall(key.routine, callee, at), key: key, state: w.portrait(key.routine, callee),
		effects: w.m.outsideEffects, began: w.calls,
	}
	l.next = l
	callee.site = &l.callSite
	w.landmarks = append(w.landmarks, l)
	w.work += l.state.Size()
	return l
}

// landmarkAround looks no further out than the calls that the watch has seen.
func (w *watch) landmarkAround(f *frame) *landmark {
	for climbed := 0; f.site != nil && climbed <= w.calls; climbed++ {
		if l, ok := f.site.next.(*landmark); ok {
			return l
		}
		f = f.caller
		w.work++
	}
	return nil
}

func (w *watch) portrait(routine *ir.Routine, callee *frame) *value.Portrait {
	footprint := w.m.footprint(routine)
	frozen := !footprint.Assigns && !w.m.effects.OfCall(routine).Has(ir.Trails)
	p := value.NewPortrait(w.largestPortrait(), frozen)
	for slot, arg := range callee.slots(routine.Params) {
		if !slices.Contains(routine.Outputs, slot) {
			p.Add(arg)
		}
	}
	for _, root := range footprint.Roots {
		p.Add(root)
	}
	return p
}

func (m *Machine) footprint(routine *ir.Routine) *ir.Footprint {
	if m.lookout.footprints[routine] == nil {
		m.lookout.footprints[routine] = new(ir.FootprintOf(routine))
	}
	return m.lookout.footprints[routine]
}

// sameAround gives the unfinished calls that began as the newest does, from the inside out. No
// failure has gone back past those, so none has freed what their portraits point at.
func (w *watch) sameAround(newest *landmark) (same []*landmark) {
	for l := newest.outer; l != nil; l = l.outer {
		if l.key == newest.key && l.state.Same(newest.state) {
			same = append(same, l)
			w.work += l.state.Size()
		}
		w.work++
	}
	return same
}

// isEndless takes the result of sameAround.
func (w *watch) isEndless(same []*landmark) bool {
	outermost := same[len(same)-1]
	footprint := w.m.footprint(outermost.key.routine)
	if slices.ContainsFunc(w.calledBack, func(r *ir.Routine) bool { return !footprint.Covers(r) }) {
		return false
	}
	for i := 1; i < len(same); i++ {
		a, b := same[i], same[i-1]
		undisturbed := a.solutions == 0 || outermost.lastSolved < a.began && !footprint.Assigns
		if a.solutions == b.solutions && a.effects == w.m.outsideEffects && undisturbed {
			return true
		}
	}
	return false
}

// forget makes the landmarks ordinary sites. Those of one frame lead to each other, newest first.
func (w *watch) forget() {
	for _, l := range w.landmarks {
		onward := l.onward
		if older, ok := onward.(*landmark); ok {
			onward = older.next
		}
		*l = landmark{callSite: l.callSite}
		l.next = onward
	}
}
