package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file follows section 4 of the paper. Its registers are here:
//
//	fp  the frame that each step is given
//	sp  Machine.top, the height of the stack of frames
//	cp  the top of the choice points, in Machine.choices
//	tp  the top of the trail, in Machine.choices too
//
// The paper's labels are steps, and "goto L" is a step that gives L to the loop. A
// method of compiler builds steps, once, as the paper's compiler generates code. It is
// told which step comes next. A method run is what the program does each time.

// Choice points.

// A resumption is where the program goes on after a failure, and in which frame.
type resumption struct {
	step  step
	frame *frame
}

// A choice is what a choice point keeps besides the heights of the frames and the trail.
type choice struct {
	resumption
	terms terms.Height // the paper has no such stack: see terms/stack.go
}

// makeChoicePoint makes the next failure go on with the step s, in the frame f.
func (m *Machine) makeChoicePoint(s step, f *frame) {
	if m.failureFrees {
		m.heapHeights = append(m.heapHeights[:m.choices.Height()-1], m.heap.Height())
	}
	m.choices.Push(choice{resumption{s, f}, m.terms.NoteChoicePoint()}, m.top)
}

func (m *Machine) newestChoice() choice { return m.choices.Above(m.choices.Height() - 1) }

// Returning.

// leave returns from a frame. The stack is cut back, but never below the newest choice
// point, which may yet resume the frame. This is the end of Figure 12. The frame's site
// is its return address: the call that made it, with the place for the result.
func (m *Machine) leave(f *frame, result value.Value) (step, *frame) {
	site, caller := f.site, f.caller
	*site.result.in(caller) = result
	m.top = max(int(f.base), m.choices.Top())
	return site.next, caller
}

// Failure.

// fail backtracks. It undoes what the trail has noted since the newest choice point
// was made, removes that choice point, frees the frames above it, and gives the step
// and the frame to go on with. Every failure that resumes anything ends here.
//
// With no choice point left, the step is nil, and so the loop ends.
func (m *Machine) fail() (step, *frame) {
	resumed, top := m.choices.Backtrack()
	m.top = top
	if m.terms.IsUsed() && m.choices.Height() > 0 { // the oldest has undone nothing
		m.terms.Release(resumed.terms)
		m.terms.Protect(m.newestChoice().terms)
	}
	if m.failureFrees && m.choices.Height() > 0 {
		m.heap.Release(m.heapHeights[m.choices.Height()-1])
	}
	return resumed.step, resumed.frame
}

// retry puts back the choice point that fail has just removed.
func (m *Machine) retry() {
	m.choices.Retry()
	m.terms.NoteChoicePoint()
}

// A failStatement is "fail", as a step and as a plain node.
type failStatement struct{ site }

func (s *failStatement) run(f *frame) (step, *frame) { return s.failAt(f) }

func (s *failStatement) eval(f *frame) value.Value { return s.noteFailure(f) }

// failAt is how a step fails at a site, which is a place in the text.
func (s *site) failAt(f *frame) (step, *frame) {
	s.noteFailure(f)
	return s.m.fail()
}

// noteFailure is how a plain node fails. It cannot jump, so it returns Abort, and so
// do the nodes above it, up to a step, which calls abort. The one node that stops
// an Abort is an ir.Solve, which asks whether a goal succeeds and then gives false.
func (s *site) noteFailure(f *frame) value.Value {
	s.m.lastFailure = failure{s, f, s.m.choices.Trailed()}
	return value.Abort()
}

// A failure is kept for unhandledFailure, which words the error if no choice point is left.
type failure struct {
	site    *site
	frame   *frame
	trailed int // the length of the trail
}

// abort goes on after plain code has given Abort. That is a failure, unless an
// exception is under way, which goes to the nearest handler among the callers.
func (e *exits) abort(f *frame) (step, *frame) {
	if e.m.thrown == nil {
		return e.m.fail()
	}
	handler := e.handler
	for handler == nil {
		handler, f = f.site.handler, f.caller
	}
	return handler, f
}

// A quietFail is a failure that the text does not have, such as the one that ends the
// body of an every. No message can name it.
type quietFail struct{ m *Machine }

func (s *quietFail) run(*frame) (step, *frame) { return s.m.fail() }

// Rules and assign.
//
// Figure 12 makes a choice point for the next rule before it tries each one: see
// choose.go. It tests or binds each argument, which package lower has spelled out
// already: see its match.go. What is left for this file is the binding itself.

// assign notes the old value of a variable on the trail, and then sets it.
func (m *Machine) assign(ref, v value.Value) {
	if ref.IsPlainRef() {
		m.choices.Assign(ref.Target(), v)
	} else {
		m.assignFlagged(ref, v)
	}
}

// Suspend.

// suspendSteps builds "suspend x":
//
//	    makeChoicePoint L1
//	    return x
//	L1: next
func (c *compiler) suspendSteps(s *ir.Suspend, next step, exits *exits) step {
	if c.onlyFails(next, s.X) {
		next = nil
	}
	return c.withOperands([]ir.Expr{s.X}, exits, func(xs []ir.Expr) step {
		return &suspendStep{*c.returnStep(xs[0], exits), next}
	})
}

type suspendStep struct {
	returnStep
	next step // L1; nil if that would only fail again
}

func (s *suspendStep) run(f *frame) (step, *frame) {
	m := s.exits.m
	result := s.x.get(f)
	if result.Aborted() {
		return s.exits.abort(f)
	}
	if s.next != nil {
		m.makeChoicePoint(s.next, f)
	}
	return m.leave(f, result)
}

// Every.

// everySteps builds "every body":
//
//	    makeChoicePoint L1
//	    body
//	    fail
//	L1: next
//
// A break or a return that leaves the body cuts its choice points, and L1's too.
func (c *compiler) everySteps(s *ir.Every, next step, exits *exits) step {
	mark := c.newSlot()
	cut := func(next step) step { return &cutStep{c.m, mark, next} }
	inner := exits.through(cut)
	inner.onBreak = cut(next)
	inner.onContinue = c.failQuietly
	body := c.steps(s.Body, c.failQuietly, inner)
	return &choiceStep{m: c.m, mark: mark, next: body, alternative: next}
}

// A choiceStep is "makeChoicePoint alternative". It first marks the stacks.
type choiceStep struct {
	m                 *Machine
	mark              offset
	next, alternative step
}

func (s *choiceStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	s.m.makeChoicePoint(s.alternative, f)
	return s.next, f
}

// Functions as goals.

// testSteps builds "if not cond then fail".
func (c *compiler) testSteps(s *ir.Test, next step, exits *exits) step {
	return c.branch(s.Cond, next, &failStatement{c.site(s.Cond)}, exits)
}

// Once and the cut.
//
// The paper ends by wishing for more control over choice points. All of ours comes
// down to a mark, and later a cut or an undo back to it.

// onceSteps builds "once body". A rule's "!" is the same pair of steps, with the mark
// at the start of its relation.
func (c *compiler) onceSteps(body ir.Stmt, next step, exits *exits) step {
	mark := c.newSlot()
	cut := func(next step) step { return &cutStep{c.m, mark, next} }
	return &markStep{c.m, mark, c.steps(body, cut(next), exits.through(cut))}
}

// mark gives the heights of the choice points and the frames, as a value for a slot.
func (m *Machine) mark() value.Value { return value.Int(int64(m.choices.Height())<<32 | int64(m.top)) }

func heightAt(mark value.Value) int { return int(mark.Int() >> 32) }

// cut drops the choice points made since a mark, and the frames that they kept. It
// undoes nothing.
func (m *Machine) cut(mark value.Value) {
	m.choices.Cut(heightAt(mark))
	m.top = int(uint32(mark.Int()))
	if m.terms.IsUsed() {
		m.terms.Protect(m.newestChoice().terms)
	}
}

// dropIfNewest drops the choice point that was made right after a mark, unless there
// is a newer one.
func (m *Machine) dropIfNewest(mark value.Value) {
	if m.choices.Height() == heightAt(mark)+1 {
		m.cut(mark)
	}
}

// guard marks the stacks, and makes a choice point that only fails again. Bindings
// then go on the trail, so that undo can take them back.
func (m *Machine) guard(failQuietly *quietFail) value.Value {
	mark := m.mark()
	m.makeChoicePoint(failQuietly, nil)
	return mark
}

// undo backtracks to the choice point that was made right after a mark, past any newer
// ones, and does not resume it. That is what "not" and a handler do.
func (m *Machine) undo(mark value.Value) {
	removed, top := m.choices.Unwind(heightAt(mark))
	m.top = top
	m.terms.Release(removed.terms)
	m.terms.Protect(m.newestChoice().terms)
}

type markStep struct {
	m    *Machine
	mark offset
	next step
}

func (s *markStep) run(f *frame) (step, *frame) {
	*f.at(s.mark) = s.m.mark()
	return s.next, f
}

type cutStep markStep

func (s *cutStep) run(f *frame) (step, *frame) {
	s.m.cut(*f.at(s.mark))
	return s.next, f
}

type undoStep markStep

func (s *undoStep) run(f *frame) (step, *frame) {
	s.m.undo(*f.at(s.mark))
	return s.next, f
}
