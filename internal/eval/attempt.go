package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An Attempt runs routines one after another in such a way that all their
// bindings can be undone. While it is open, its Machine may run nothing else.
type Attempt struct {
	m      *Machine
	start  value.Value // the mark below the Attempt's own choice point
	search *Search
	latest value.Value // the mark below the choice point of search
}

// Attempt begins an Attempt, which must be closed.
func (m *Machine) Attempt() *Attempt {
	a := &Attempt{m: m, start: m.mark(), search: &Search{m: m}}
	m.makeChoicePoint(nil, nil)
	a.latest = m.mark()
	return a
}

// Start begins the next routine, and drops the choice points of the last one.
func (a *Attempt) Start(routine *ir.Routine, args ...value.Value) {
	a.m.cut(a.latest)
	a.search = a.m.Start(routine, args...)
	a.m.makeChoicePoint(nil, nil)
}

// Next runs the routine to its next result, if there is one. An error is an *Error.
func (a *Attempt) Next() (found bool, err error) {
	_, found, err = a.search.Next()
	if found && a.choicePoints() == 0 {
		a.search.step, found = nil, false
	}
	return found, err
}

func (a *Attempt) choicePoints() int { return a.m.choices.Height() - heightAt(a.latest) }

// More reports whether the routine has left a choice point, so that Next might
// find more.
func (a *Attempt) More() bool { return a.search.step != nil && a.choicePoints() > 1 }

// Failure explains why Next has just found nothing.
func (a *Attempt) Failure() *Error { return a.m.unhandledFailure() }

// Abandon ends the routine, and undoes its bindings.
func (a *Attempt) Abandon() {
	a.search.step = nil
	if a.choicePoints() > 0 {
		a.m.undo(a.latest)
	}
}

// Close ends the Attempt. Unless keep is set, it undoes every binding.
func (a *Attempt) Close(keep bool) {
	if !keep {
		a.m.undo(a.start)
	}
	a.search.Close()
}
