// Package eval runs the core language of package ir, by building a tree of
// specialised nodes and walking it.
//
// There are two kinds of node. Code that cannot leave a choice point is plain:
// its nodes call each other and return values, and failure or an exception goes
// up through them as value.Abort. Code that can leave one must be resumable
// after it has returned, so it cannot live on Go's stack. It is a graph of
// steps, each of which returns the next to one flat loop. Steps use plain nodes
// for their operands, and a plain node can run a bounded search in a loop of
// its own.
package eval

import (
	"sync/atomic"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/runtime/trail"
)

// A node is plain code. An expression gives its value. A statement gives
// value.Done, a jump, or the value that its routine returns. Both give
// value.Abort if they fail or throw, and Machine.thrown tells which.
type node interface{ eval(f *frame) value.Value }

// A tester is plain code for a boolean.
type tester interface{ test(f *frame) truth }

type truth uint8

const (
	no truth = iota
	yes
	aborted
)

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// A step is resumable code. It gives the step to run next and that step's
// frame, or nil to end the loop.
type step interface{ run(f *frame) (step, *frame) }

// A resumption is where a choice point resumes.
type resumption struct {
	step  step
	frame *frame
}

// A Program is what a Machine needs to know about the code that it runs.
type Program interface {
	Effects() *ir.Effects
	Routine(code *value.Code) *ir.Routine
	ErrorClass(name string) *value.Class
}

// A Machine runs one program, on one goroutine at a time.
type Machine struct {
	frames
	choices trail.Stack[value.Value, resumption]
	heap    value.Heap

	// depthLimit is what calls and loops poll: it is the deepest call allowed, or
	// negative while the run is called away, to stop or to check its memory.
	depthLimit atomic.Int32
	stopReason atomic.Pointer[error]

	steps  int64
	memory memoryAccount

	result      value.Value // of the loop that has just ended, or of a return under way
	thrown      *thrown     // nil unless an exception or error is under way
	lastFailure failure
	callbacks   int         // how many calls from Go are under way
	errands     chan func() // for the first goroutine; nil while the run is on that

	program Program
	general bool
	streams *native.Streams
	limits  Limits
	codes
}

// New makes a Machine.
func New(program Program, streams *native.Streams, limits Limits) *Machine {
	m := &Machine{program: program, streams: streams, limits: limits.withDefaults()}
	m.choices = trail.New[value.Value, resumption](m.isDead)
	m.memory, m.wipes = newMemoryAccount(limits), limits.measuresReach()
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
	root := m.newFrame(headerSlots + 1)
	*root = frame{depth: -1, room: plainRoom} // the routine itself is no call
	return &Search{m, m.entry(m.code(routine, false), args), root}
}

// Next gives the next result, if there is one. An error is an *Error.
func (s *Search) Next() (result value.Value, found bool, err error) {
	m := s.m
	if s.step == nil {
		return value.Value{}, false, nil
	}
	m.result = value.Abort()
	loop(s.step, s.frame)
	if s.step = nil; m.thrown != nil {
		return value.Value{}, false, m.uncaught()
	}
	if m.choices.Height() == 0 { // the oldest choice point has been resumed
		return value.Value{}, false, nil
	}
	s.step = &backtrack{m}
	return m.result, true, nil
}

// More reports whether a choice point is left, so that Next might find more.
func (s *Search) More() bool { return s.step != nil && s.m.choices.Height() > 1 }

// Close drops the choice points that are left, and undoes nothing.
func (s *Search) Close() {
	s.step = nil
	s.m.choices.Reset()
	s.m.frames.reset()
	s.m.thrown, s.m.lastFailure, s.m.result = nil, failure{}, value.Value{}
}

func loop(s step, f *frame) {
	for s != nil {
		s, f = s.run(f)
	}
}

// pushChoice makes a choice point that resumes at s in frame f.
func (m *Machine) pushChoice(s step, f *frame) { m.choices.Push(resumption{s, f}, m.top) }

// fail resumes the newest choice point.
func (m *Machine) fail() (step, *frame) {
	var resume resumption
	resume, m.top = m.choices.Backtrack()
	return resume.step, resume.frame
}

// mark gives the heights of both stacks, as a value for a slot.
func (m *Machine) mark() value.Value { return value.Int(int64(m.choices.Height())<<32 | int64(m.top)) }

func heightAt(mark value.Value) int { return int(mark.Int() >> 32) }

// cut drops the choice points made since a mark, and the frames that they kept.
func (m *Machine) cut(mark value.Value) {
	m.choices.Cut(heightAt(mark))
	m.top = int(uint32(mark.Int()))
}

// guard marks the stacks and pushes a choice point that failure passes through.
// Bindings are then trailed, so that undo can take them back.
func (m *Machine) guard(passThrough *backtrack) value.Value {
	mark := m.mark()
	m.pushChoice(passThrough, nil)
	return mark
}

// undo backtracks to the choice point that was pushed right after a mark.
func (m *Machine) undo(mark value.Value) { _, m.top = m.choices.Unwind(heightAt(mark)) }
