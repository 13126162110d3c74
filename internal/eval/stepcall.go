package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// callStep builds a call whose arguments are plain, and whose result goes to a
// place.
func (c *compiler) callStep(e *ir.Apply, result place, next step, exits *exits) step {
	n := callStep{c.call(e, c.deep), exits}
	n.result, n.next, n.handler = result, next, exits.handler
	direct, _ := e.Op.(ir.Call)
	switch {
	case direct.Last && direct.Routine == c.routine:
		return &selfCallStep{lastCallStep{n, c.lastCall(e)}, c.rebinding(e)}
	case direct.Last:
		return &lastCallStep{n, c.lastCall(e)}
	}
	if relay := c.relayOf(result, next); relay != nil && c.has(e, ir.Leaves) {
		n.next = relay
		return &relayingCall{n, relay.discards}
	}
	return &n
}

type callStep struct {
	call
	exits *exits
}

func (s *callStep) run(f *frame) (step, *frame) {
	m := s.m
	base := m.top
	code, callee := s.prepare(f)
	switch {
	case code == nil:
		return s.exits.abort(f)
	case code.entry == nil:
		var result value.Value
		if s.link(f, callee, code.height) {
			result = code.body.eval(callee)
		} else {
			result = s.runOutOfRoom(callee, code)
		}
		if m.top = base; result.Aborted() {
			return s.exits.abort(f)
		}
		*s.result.in(f) = result
		return s.next, f
	}
	callee.base = uint32(base)
	s.link(f, callee, 0)
	if m.refuses(callee.depth) {
		s.stop(f, code.routine.Name)
		return s.exits.abort(f)
	}
	return code.entry, callee
}

// A lastCallStep has its callee return straight to its own caller. The callee
// takes over the frame too, unless a choice point still needs it.
type lastCallStep struct {
	callStep
	number int64
}

func (s *lastCallStep) run(f *frame) (step, *frame) {
	m, code := s.m, s.callee
	header := *f
	base := m.top
	callee := m.newFrame(code.size)
	s.args.copy(f, callee)
	if s.args.refer(f, callee); !s.args.evaluate(f, callee) {
		return s.exits.abort(f)
	}
	if header.turns++; header.turns >= mostLastCalls || m.stopping() {
		s.refuseTurn(f, code.routine.Name)
		return s.exits.abort(f)
	}
	if m.choices.Top() > int(header.base) {
		header.base = uint32(base)
	} else {
		args := callee.slots(code.routine.Params)
		m.top = int(header.base)
		callee = m.newFrame(code.size)
		copy(callee.slots(len(args)), args)
	}
	header.lastCall = s.number
	*callee = header
	return code.entry, callee
}

// A selfCallStep is a lastCallStep that can leave most arguments where they are.
type selfCallStep struct {
	lastCallStep
	rebinding rebinding
}

func (s *selfCallStep) run(f *frame) (step, *frame) {
	switch {
	case s.m.choices.Top() > int(f.base):
		return s.lastCallStep.run(f)
	case s.rebinding.apply(f):
		return s.callee.entry, f
	}
	return s.exits.abort(f)
}

// leave returns from a frame. The stack is cut back, but never below the newest
// choice point, which may yet resume the frame.
func (m *Machine) leave(f *frame, result value.Value) (step, *frame) {
	site, caller := f.site, f.caller
	*site.result.in(caller) = result
	m.top = max(int(f.base), m.choices.Top())
	return site.next, caller
}

type returnStep struct {
	x            operand
	givesNothing bool
	exits        *exits
}

func (c *compiler) returnStep(x ir.Expr, exits *exits) *returnStep {
	constant, isConstant := x.(*ir.Const)
	return &returnStep{c.operand(x), isConstant && !constant.Value.Defined(), exits}
}

func (s *returnStep) run(f *frame) (step, *frame) { return s.exits.take(f, s.x.get(f)) }

// A suspendStep with no next is followed by a failure, and needs no choice point
// just to do that.
type suspendStep struct {
	returnStep
	next step
}

func (s *suspendStep) run(f *frame) (step, *frame) {
	m, v := s.exits.m, s.x.get(f)
	if v.Aborted() {
		return s.exits.abort(f)
	}
	if s.next != nil {
		m.pushChoice(s.next, f)
	}
	return m.leave(f, v)
}

// entry gives the step with which Go code calls a routine. Its loop ends with
// the result in Machine.result.
func (m *Machine) entry(code *code, args []value.Value) step {
	s := &callStep{call: call{callee: code}, exits: m.loopExits()}
	s.callSite = callSite{site: site{m: m}, deepens: 1, result: fixedPlace(&m.result), handler: s.exits.handler}
	for i, arg := range args {
		s.args.copied = append(s.args.copied, copiedArg{offsetOf(i), fixedPlace(&arg)})
	}
	return s
}
