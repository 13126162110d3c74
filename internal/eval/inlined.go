package eval

import (
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
)

// A call that package optimise has inlined has no frame, yet errors and limits must be as if
// it had. So each site inside it remembers the call, and the calls made from there count it
// in their depth. It cannot count itself, or a step. So wherever that could matter, the engine
// runs the routines as they were written: under a limit on steps, and within
// ir.DeepestInlined calls of the limit on depth, where each call goes on in deep code.

// inlines reports whether the limits leave any use for inlined calls.
func (l Limits) inlines() bool { return l.Steps == 0 && l.Depth > 2*ir.DeepestInlined }

// safeDepth is that of the deepest frame in which inlined calls cannot pass the limit.
func (l Limits) safeDepth() int32 {
	if l.inlines() {
		return int32(l.Depth - ir.DeepestInlined)
	}
	return int32(l.Depth)
}

// versionOf gives what is to be compiled for a code.
func (m *Machine) versionOf(code *code) ir.Version {
	if written := code.routine.AsWritten; written != nil && (code.deep || !m.limits.inlines()) {
		return *written
	}
	return ir.Version{Body: code.routine.Body, Slots: code.routine.Slots}
}

// deepened gives a code and a frame for a callee that is about to start as steps. Those are
// its own, unless it is too deep for inlined calls.
func (m *Machine) deepened(code *code, callee *frame) (*code, *frame) {
	if code.deep || callee.depth <= m.limits.safeDepth() {
		return code, callee
	}
	deep := m.code(code.routine, true)
	moved := m.newFrame(deep.size)
	*moved = *callee
	copy(moved.slots(code.routine.Params), callee.slots(code.routine.Params))
	return deep, moved
}

// inside makes the sites that are built belong to an inlined call, until the function
// that it gives is called.
func (c *compiler) inside(call *ir.Inlined) func() {
	outer := c.within
	c.within = site{m: c.m, routine: call.Routine, inlinedAt: new(c.site(call))}
	return func() { c.within = outer }
}

// outside undoes the latest inside, until the function that it gives is called.
func (c *compiler) outside() func() {
	inner := c.within
	c.within = *inner.inlinedAt
	return func() { c.within = inner }
}

// inlinedCalls gives add each inlined call that s lies in, from the innermost out. It
// returns the routine whose frame they share.
func (s *site) inlinedCalls(add func(diag.Call)) *ir.Routine {
	for ; s.inlinedAt != nil; s = s.inlinedAt {
		add(diag.Call{Routine: s.routine.Name, Span: s.inlinedAt.span})
	}
	return s.routine
}

// inlinedDepth counts those calls.
func (s *site) inlinedDepth() (depth int32) {
	s.inlinedCalls(func(diag.Call) { depth++ })
	return depth
}
