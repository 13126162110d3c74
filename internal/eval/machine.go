package eval

import (
	"sync/atomic"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/runtime/trail"
)

// A Program is what a Machine needs to know about the code that it runs.
type Program interface {
	Effects() *ir.Effects
	Routine(code *value.Code) *ir.Routine
	ErrorClass(name string) *value.Class

	// KeepsHoles reports whether a value with holes may be seen after a failure that
	// goes back to before it was made.
	KeepsHoles() bool

	// FailureFrees reports whether an ir.Keep follows each store that may outlast a failure.
	FailureFrees() bool
}

// A Machine runs one program, on one goroutine at a time.
type Machine struct {
	frames
	choices trail.Stack[value.Value, choice]
	heap    value.Heap
	terms   terms.Store

	// heapHeights has one for each choice point but the oldest, where failure frees values: see
	// value/pile.go. They lie apart, since Go would not keep a larger choice in registers.
	heapHeights []value.Height

	// depthLimit is what calls and loops poll: it is the deepest call that needs no second look, or
	// negative while the run is called away, to stop or to check its memory. It is 0
	// while calls are watched for a runaway.
	depthLimit atomic.Int32
	stopReason atomic.Pointer[error]

	steps  int64
	memory memoryAccount

	lookout        lookout
	outsideEffects uint64 // counts the calls of routines in Go that are not inert

	result      value.Value // of the loop that has just ended, or of a return under way
	thrown      *thrown     // nil unless an exception or error is under way
	lastCaused  caused
	lastFailure failure
	lastMissed  missedKey
	callbacks   int         // how many calls from Go are under way
	errands     chan func() // for the first goroutine; nil while the run is on that

	feeds []tiedFeed // oldest first

	program Program
	general bool
	streams *native.Streams
	limits  Limits
	codes

	allowsCatch func(thrownAt, handler ast.Span) bool // see GuardAssertions

	alarm alarm
}

// New makes a Machine.
func New(program Program, streams *native.Streams, limits Limits) *Machine {
	m := &Machine{program: program, streams: streams, limits: limits.withDefaults()}
	m.choices = trail.New[value.Value, choice](m.isDead)
	m.terms = terms.NewStore(&m.heap, func(filling *value.Value) { m.choices.Save(filling) })
	m.memory, m.wipes = newMemoryAccount(limits), limits.measuresReach()
	m.heap.Wipes = m.wipes
	m.addSegments(1)
	m.Resume()
	return m
}

// Generalise turns the quick forms off, so that tests can check them against the
// general nodes. It must come before any run.
func (m *Machine) Generalise() { m.general = true }

// Run runs a routine, and gives its first result. An error is an *Error.
func (m *Machine) Run(routine *ir.Routine, args ...value.Value) (value.Value, error) {
	search := m.Start(routine, args...)
	defer search.Close()
	result, found, err := search.Next()
	if !found && err == nil {
		err = m.unhandledFailure()
	}
	return result, err
}

// A Search gives the results of a routine one by one. While it is open, its
// Machine may run nothing else.
type Search struct {
	m     *Machine
	step  step
	frame *frame
}

// Start begins a Search, which must be closed.
func (m *Machine) Start(routine *ir.Routine, args ...value.Value) *Search {
	m.refreshCodes()
	m.heap.Keep() // so the choice points that there are already need no true heights
	m.heapHeights = make([]value.Height, m.choices.Height()-1)
	m.terms.AllowShortCuts(!m.general && !m.program.KeepsHoles())
	root := m.newFrame(headerSlots + 1)
	*root = frame{depth: -1, room: plainRoom} // the routine itself is no call
	return &Search{m, m.entry(m.code(routine, false), args), root}
}

// Next gives the next result, if there is one, and may free the one before. An error is an *Error.
func (s *Search) Next() (result value.Value, found bool, err error) {
	m := s.m
	if s.step == nil {
		return value.Value{}, false, nil
	}
	m.result = value.Abort()
	loop(s.step, s.frame)
	s.step = nil
	if m.thrown != nil {
		return value.Value{}, false, m.uncaught()
	}
	if m.choices.Height() == 0 { // the oldest choice point has been resumed
		return value.Value{}, false, nil
	}
	s.step = &quietFail{m}
	return m.result, true, nil
}

// More reports whether a choice point is left, so that Next might find more.
func (s *Search) More() bool { return s.step != nil && s.m.choices.Height() > 1 }

// Close drops the choice points that are left, and undoes nothing.
func (s *Search) Close() {
	s.step = nil
	s.m.choices.Reset()
	s.m.heapHeights = nil
	s.m.closeLeftFeeds()
	s.m.stopWatching()
	s.m.frames.reset()
	if s.m.memory.firstExcess != 0 { // the next run needs the room
		s.m.heap.DropBatches()
	}
	s.m.lastMissed = missedKey{}
	s.m.thrown, s.m.lastFailure, s.m.result = nil, failure{}, value.Value{}
}
