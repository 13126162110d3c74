package eval

import "github.com/leda-lang/leda/internal/ir"

// A callSite is a call, as the callee's frame remembers it. Only a callee made
// of steps needs more than the site.
type callSite struct {
	site
	deepens int32  // what the call adds to the depth: 1, or 0 if it is Final, and the inlined calls around it
	name    string // of the callee, if that is known in advance
	result  place  // in the caller's frame
	next    step
	handler step // the innermost try around the call in its routine, or nil
}

// A call is what all the nodes and steps for calls share.
type call struct {
	callSite
	args arguments

	// Either the callee is known, or a closure or an object tells what it is.
	callee  *code
	subject unary
	method  int // or ir.NoSlot for a closure
	targets *targets
}

func (c *compiler) call(e *ir.Apply, deep bool) call {
	n := call{callSite: callSite{site: c.site(e)}, method: ir.NoSlot}
	n.deepens = n.inlinedDepth()
	if !e.Final {
		n.deepens++
	}
	if direct, ok := e.Op.(ir.Call); ok {
		n.name = direct.Routine.Name
		n.callee, n.args = c.m.request(direct.Routine, deep), c.arguments(e.Args)
		return n
	}
	if invoke, ok := e.Op.(ir.Invoke); ok {
		n.method, n.targets = invoke.Method, c.m.targetsOf(invoke.Family, deep)
	} else {
		n.targets = c.m.targetsOf(e.Op.(ir.CallValue).Family, deep)
	}
	n.subject, n.args = c.unary(e), c.arguments(e.Args[1:])
	return n
}

// prepare finds the callee of any call, and gives it a frame with the
// arguments. After an abort it gives nil.
func (n *call) prepare(f *frame) (*code, *frame) {
	m, code, first := n.m, n.callee, 0
	var callee *frame
	if code != nil {
		callee = m.newFrame(code.size)
	} else if subject := n.subject.x.get(f); !usable(subject) {
		n.subject.rejectArg(f, 0, subject)
		return nil, nil
	} else if n.method != ir.NoSlot {
		code, first = n.targets.find(subject.Class().Methods[n.method]), 1
		callee = m.newFrame(code.size)
		*callee.at(offsetOf(0)) = subject
	} else {
		closure := subject.Closure()
		code, first = n.targets.find(closure.Code), len(closure.Captured)
		callee = m.newFrame(code.size)
		callee.withCaptured(closure)
	}
	rest := callee.shifted(first)
	n.args.copy(f, rest)
	n.args.refer(f, rest)
	if !n.args.shift(f, rest).evaluate(f, rest) {
		return nil, nil
	}
	return code, callee
}

// link fills in the header of a callee's frame, and reports whether the call
// may simply go ahead.
func (s *callSite) link(f, callee *frame, height int32) bool {
	callee.caller, callee.site, callee.turns = f, s, 0
	depth, room := f.depth+s.deepens, f.room-height
	callee.depth, callee.room = depth, room
	return depth <= s.m.depthLimit.Load() && room >= 0
}
