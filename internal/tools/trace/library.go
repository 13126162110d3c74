package trace

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A call into the standard library is one step, unless Tracer.Library is set. The Tracer
// still follows all that happens inside, but the sinks get only what the program can notice:
//
//   - The call, and how it ends. A failure inside shows only if the call itself fails.
//   - When it exits, what it has done to the program's variables and holes. Of several
//     changes to one of them, only the last shows.
//   - When it exits, one choice point that stands in for all that it has left.
//   - Output, and any routine of the program that it calls.

// A libraryCall is shared by the frame that the program has called, and the library's
// frames inside that.
type libraryCall struct {
	frame      *Frame
	olderHoles int // how many had names when it began
	hasExited  bool
	resumed    int // the number of its stand-in, from when that is resumed until it is put back
}

// A hiddenChange is a binding, filling or narrowing that the library has made, and that
// has not been shown yet.
type hiddenChange struct {
	change
	position int // on the trail, or offTrail
}

const (
	offTrail     = -1
	hiddenNumber = -1 // of each of the library's choice points
)

// IsHidden reports whether f is one of the library's frames whose inside does not show.
func (f *Frame) IsHidden() bool { return f != nil && f.library != nil }

// shown gives the frame in which the sinks see the events of f.
func (f *Frame) shown() *Frame {
	if f.IsHidden() {
		return f.library.frame
	}
	return f
}

// hideFrame takes a frame that has just been made.
func (t *Tracer) hideFrame(f *Frame) {
	switch {
	case f.InLibrary && f.Caller.IsHidden():
		f.library = f.Caller.library
	case f.InLibrary && !t.Library:
		f.library = &libraryCall{frame: f, olderHoles: t.holes.count}
	case f.Caller.IsHidden():
		f.site = f.Caller.shown().site
		t.showChanges(f.Caller.library)
	}
}

// isShown decides about an event in a hidden frame, and first sends those that must come before it.
func (t *Tracer) isShown(e Event) bool {
	call := e.Frame.library
	switch e.Kind {
	case Step, Rule, Item, Solution, Answer, Remark:
		return false
	case Failure, Throw:
		t.hiddenCause = &e
		return false
	case Catch:
		return t.hiddenCause == nil
	}
	if !e.Kind.IsPort() {
		return true
	}
	if e.Frame != call.frame || e.Frame.Name == "" {
		return false
	}
	switch e.Kind {
	case Exit, Suspend:
		call.hasExited = true
		if t.newest().Frame.shown() == call.frame {
			t.showChoices()
		}
		t.showChanges(call)
	case Fail, Unwind:
		t.hiddenChanges = nil
		t.showCause(call, call.whyFail(), call.hasExited)
	}
	return true
}

func (call *libraryCall) whyFail() string {
	switch {
	case call.hasExited:
		return "has no more solutions"
	case call.frame.Function:
		return "has no result"
	}
	return "has no solution"
}

// showCause reports a hidden failure or exception, which the program is about to notice, as
// that of the call.
func (t *Tracer) showCause(call *libraryCall, why string, asks bool) {
	if t.hiddenCause == nil {
		return
	}
	e := *t.hiddenCause
	t.hiddenCause = nil
	if e.Kind == Failure {
		e.Text, e.Asks = call.frame.call+" "+why, asks
	}
	e.Frame, e.Span = t.frame.shown(), call.frame.site
	t.deliver(e)
}

// showChoices makes a stand-in for the choice points of each call that have none. Those
// are always the newest.
func (t *Tracer) showChoices() {
	first := len(t.choices)
	for first > 0 && t.choices[first-1].shownAs == nil {
		first--
	}
	for i := first; i < len(t.choices); {
		call := t.choices[i].Frame.library
		standIn := &ChoicePoint{Number: call.resumed, Span: call.frame.site, Sort: Solutions, Frame: call.frame}
		standIn.Offers, call.resumed = "the other solutions", 0
		if !call.hasExited {
			standIn.Sort, standIn.Offers = LibraryWork, "the rest of "+call.frame.Name
		}
		for _, c := range t.choices[i:] {
			c.shownCount++
		}
		for ; i < len(t.choices) && t.choices[i].Frame.library == call; i++ {
			t.choices[i].shownAs = standIn
		}
		t.announce(standIn)
	}
}

// withdraw takes a stand-in that has been resumed away from the choice points that are left.
func (t *Tracer) withdraw(standIn *ChoicePoint) {
	standIn.Frame.library.resumed = standIn.Number
	for _, c := range slices.Backward(t.choices) {
		if c.shownAs != standIn {
			return
		}
		c.shownAs = nil
		c.shownCount--
	}
}

// hideChange puts off a change that the library has just made, or drops it if it is to
// something of the library's own.
func (t *Tracer) hideChange(c change, isOnTrail bool) {
	call, position := t.frame.library, offTrail
	if isOnTrail {
		position = len(t.trail) - 1
		t.trail[position].isHidden = true
		t.hiddenBindings++
	}
	if t.belongsToProgram(c, call) {
		t.hiddenChanges = append(t.hiddenChanges, hiddenChange{c, position})
	}
}

func (t *Tracer) belongsToProgram(c change, call *libraryCall) bool {
	if c.kind != Bind {
		return t.holes.isAmongFirst(c.subject, call.olderHoles)
	}
	caller := call.frame.Caller
	return t.globalNames[c.subject] != "" || caller != nil && caller.nameOf(c.subject) != ""
}

// forgetChange takes a hidden binding that has just left the trail.
func (t *Tracer) forgetChange() {
	t.hiddenBindings--
	if n := len(t.hiddenChanges); n > 0 && t.hiddenChanges[n-1].position == len(t.trail) {
		popLast(&t.hiddenChanges)
	}
}

// showChanges reports the changes that have been put off, with the values as they are now.
func (t *Tracer) showChanges(call *libraryCall) {
	changes, latest := t.hiddenChanges, map[*value.Value]int{}
	t.hiddenChanges = nil
	for i, c := range changes {
		latest[c.subject] = i
	}
	for i, c := range changes {
		if latest[c.subject] != i {
			continue
		}
		if c.position != offTrail {
			t.trail[c.position].isHidden, t.trail[c.position].span = false, call.frame.site
			t.hiddenBindings--
		}
		t.emit(t.eventOf(c.change, *c.subject))
	}
}
