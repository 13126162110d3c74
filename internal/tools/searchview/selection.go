package searchview

import (
	"slices"

	"github.com/leda-lang/leda/internal/tools/trace"
)

// A selection picks the events that a Recording keeps, and follows the three stacks as
// they look from those events alone.
type selection struct {
	filter         trace.Filter
	calls          []*trace.Frame // under way, or just being left
	isLeaving      bool           // the last of calls
	choices, trail tally
}

// admit reports whether e is to be kept. Whatever the names, that includes the output, the
// start and the end of a main block, and the end of any choice point or binding that was kept.
func (s *selection) admit(names []string, e trace.Event) bool {
	if s.isLeaving {
		s.calls, s.isLeaving = s.calls[:len(s.calls)-1], false
	}
	isWanted := s.filter.Wants(names, e) || e.Kind == trace.Output || e.Kind.IsPort() && e.Frame.Name == ""
	if e.Kind == trace.Choice {
		s.choices.follow(e.Choices-1, false) // it may take the place of one that has run out
	}
	s.choices.follow(e.Choices, isWanted)
	isUndone := s.trail.follow(e.Trail, isWanted) && e.Kind.Undoes()
	if isWanted && e.Kind.IsPort() {
		s.followCalls(e)
	} else if top := len(s.calls) - 1; top >= 0 && e.Frame != nil && e.Frame.Number == s.calls[top].Number {
		s.calls[top] = e.Frame // other code may carry on with the call
	}
	return isWanted || isUndone
}

func (s *selection) followCalls(e trace.Event) {
	if e.Kind == trace.Call || e.Kind == trace.Redo {
		s.calls = append(s.calls, e.Frame)
	} else {
		s.calls[len(s.calls)-1], s.isLeaving = e.Frame, true
	}
}

// A tally follows a stack, of which only some entries are kept.
type tally struct {
	size int
	kept []int // their positions, upwards
}

func (t *tally) count() int { return len(t.kept) }

// follow takes the stack's size after an event, and reports whether a kept entry has gone.
func (t *tally) follow(size int, keepsNew bool) (hasLost bool) {
	left, _ := slices.BinarySearch(t.kept, size)
	hasLost, t.kept = left < len(t.kept), t.kept[:left]
	if size > t.size && keepsNew {
		t.kept = append(t.kept, size-1)
	}
	t.size = size
	return hasLost
}
