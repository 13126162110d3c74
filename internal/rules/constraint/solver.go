package constraint

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A propagator narrows some holes by what it knows of others.
type propagator interface {
	// propagate reports false if its constraint cannot hold.
	propagate(s *solver) bool

	// remaining says what is left of its constraint, or gives none if that is sure to hold.
	remaining(s *solver, names Namer) []string
}

// A task is a propagator that holes wake.
type task struct {
	propagator
	priority priority
	retired  value.Value // on the trail: defined once its constraint is sure to hold

	// These hold only for the solver that has woken the task last, so nothing has to be
	// cleared when one fails.
	solver   *solver
	isQueued bool
	runs     int
}

// A priority says which tasks go first. The program's own code goes last, so that it
// meets no value that narrowing would have refused.
type priority int

const (
	quick priority = iota
	costly
	runsCode
	priorities
)

// A solver runs tasks until nothing changes. It lasts for one call from the program, and
// what it has to keep lies with the holes.
type solver struct {
	host  native.Host
	terms *terms.Store

	queues [priorities][]*task
	woken  int // how many different tasks have been

	running *task
	wanted  []wish // what that is to watch from now on

	supposition
	creep

	err error // an exception or a limit, which is no failure
}

type wish struct {
	term value.Value
	when event
}

func newSolver(host native.Host) *solver { return &solver{host: host, terms: host.Terms()} }

// finish gives the error with which a routine ends, after a first step that has
// succeeded or not.
func (s *solver) finish(succeeded bool) error {
	succeeded = succeeded && s.err == nil && s.runTasks()
	if s.err == nil && !succeeded {
		return native.ErrFail
	}
	return s.err
}

func (s *solver) runTasks() bool {
	for s.noteFillings() {
		t := s.nextTask()
		if t == nil {
			return true
		}
		if !s.reserve(0) || !s.watchForCreep(t) || !s.run(t) {
			break
		}
	}
	return false
}

func (s *solver) noteFillings() bool {
	for s.terms.HasAwakened() {
		for cell := s.terms.TakeAwakened(); !cell.Empty(); cell = cell.Tail {
			if !s.noteFilling(cell.Head) {
				return false
			}
		}
	}
	return true
}

func (s *solver) nextTask() *task {
	for priority, queue := range &s.queues {
		if len(queue) == 0 {
			continue
		}
		t := queue[0]
		s.queues[priority] = queue[1:]
		s.claim(t)
		t.isQueued = false
		t.runs++
		return t
	}
	return nil
}

func (s *solver) run(t *task) bool {
	s.running, s.wanted = t, s.wanted[:0]
	if !t.propagate(s) || s.err != nil {
		return false
	}
	for _, w := range s.wanted {
		if hole := w.term.Resolved(); hole.IsHole() && !(*stateOf(hole).list(w.when)).has(t) {
			s.watch(hole, t, w.when)
		} else if !hole.IsHole() { // the task itself has filled it
			s.enqueue(t)
		}
	}
	return true
}

// want has the running task woken by an event, if term is an empty hole.
func (s *solver) want(term value.Value, when event) {
	if term.Resolved().IsHole() {
		s.wanted = append(s.wanted, wish{term, when})
	}
}

// retire has nothing wake the running task any more.
func (s *solver) retire() {
	s.terms.Save(&s.running.retired)
	s.running.retired = value.Bool(true)
}

func (s *solver) claim(t *task) {
	if t.solver != s {
		t.solver, t.isQueued, t.runs = s, false, 0
		s.woken++
	}
}

func (s *solver) enqueue(t *task) {
	if t.retired.Defined() {
		return
	}
	s.claim(t)
	if !t.isQueued {
		t.isQueued = true
		s.queues[t.priority] = append(s.queues[t.priority], t)
	}
}

// wake queues the tasks that run code in the order in which they began to wait, since an
// earlier one may guard a later.
func (s *solver) wake(w *watch) {
	waited := len(s.queues[runsCode])
	for ; w != nil; w = w.next {
		s.enqueue(w.task)
	}
	slices.Reverse(s.queues[runsCode][waited:])
}

// reserve lets the limits of the run hold, and reports whether it may go on.
func (s *solver) reserve(bytes int64) bool {
	if s.err == nil {
		s.err = s.host.Reserve(bytes)
	}
	return s.err == nil
}

// equal compares two complete values as "=" does.
func (s *solver) equal(a, b value.Value) (equal bool) {
	if s.err == nil {
		equal, s.err = s.host.Equal(a, b)
	}
	return equal
}

// Wake is the routine that follows a unification. It runs the constraints on the holes
// which that has filled.
func Wake() *native.Func {
	return &native.Func{Name: "wakeConstraints", Backtracks: true, Run: func(host native.Host, _ []value.Value) (value.Value, error) {
		if !host.Terms().HasAwakened() {
			return value.Value{}, nil
		}
		return value.Value{}, newSolver(host).finish(true)
	}}
}
