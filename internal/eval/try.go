package eval

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Which try guards a step is fixed when the step is built, so a try guards
// exactly while control is inside it, however control got there. All that a try
// does when it starts is push a choice point, to undo the trail to.

// A catcher picks the handler for an exception.
type catcher struct {
	m        *Machine
	handlers []*ir.Handler
}

// catch gives the index of the handler that takes what has been thrown, or -1.
// It then also goes back to the start of the try, where mark was made.
func (n *catcher) catch(f *frame, mark value.Value) int {
	object := n.m.thrown.object
	for i, handler := range n.handlers {
		if object.Defined() && object.Class().Extends(handler.Class) && n.m.mayCatch(handler) {
			n.m.thrown = nil
			n.m.undo(mark)
			*f.at(offsetOf(handler.Slot)) = object
			return i
		}
	}
	return -1
}

// GuardAssertions lets a handler catch an AssertionError only if allows says so.
func (m *Machine) GuardAssertions(allows func(thrownAt, handler ast.Span) bool) {
	m.allowsCatch = allows
}

func (m *Machine) mayCatch(handler *ir.Handler) bool {
	isGuarded := m.allowsCatch != nil && m.thrown.object.Class() == m.program.ErrorClass(value.AssertionError)
	return !isGuarded || m.allowsCatch(m.thrown.site.span, handler.Span)
}

type plainTry struct {
	catcher
	body        node
	bodies      []node
	failQuietly *quietFail
}

func (c *compiler) plainTry(s *ir.Try) node {
	n := &plainTry{catcher: catcher{c.m, s.Handlers}, body: c.sequence(s.Body), failQuietly: c.failQuietly}
	for _, handler := range s.Handlers {
		n.bodies = append(n.bodies, c.sequence(handler.Body))
	}
	return n
}

func (n *plainTry) eval(f *frame) value.Value {
	mark := n.m.guard(n.failQuietly)
	r := n.body.eval(f)
	if n.m.thrown == nil {
		n.m.cut(mark)
	} else if i := n.catch(f, mark); i >= 0 {
		return n.bodies[i].eval(f)
	}
	return r
}

func (c *compiler) trySteps(s *ir.Try, next step, exits *exits) step {
	catch := &catchStep{catcher: catcher{c.m, s.Handlers}, mark: c.newSlot(), exits: exits}
	for _, handler := range s.Handlers {
		catch.bodies = append(catch.bodies, c.steps(handler.Body, next, exits))
	}
	leave := func(next step) step { return &leaveTryStep{c.m, catch.mark, next} }
	inner := exits.through(leave)
	inner.handler = catch
	return &choiceStep{c.m, catch.mark, c.steps(s.Body, leave(next), inner), c.failQuietly}
}

type catchStep struct {
	catcher
	mark   offset
	bodies []step
	exits  *exits
}

func (s *catchStep) run(f *frame) (step, *frame) {
	if i := s.catch(f, *f.at(s.mark)); i >= 0 {
		return s.bodies[i], f
	}
	return s.exits.abort(f)
}

// A leaveTryStep drops the try's choice point unless a newer one could re-enter.
type leaveTryStep markStep

func (s *leaveTryStep) run(f *frame) (step, *frame) {
	s.m.dropIfNewest(*f.at(s.mark))
	return s.next, f
}
