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

// run is quicker for the commonest callee, which is known and is made of steps.
func (s *callStep) run(f *frame) (step, *frame) {
	m, code := s.m, s.callee
	if code == nil || code.entry == nil {
		return s.callAny(f)
	}
	base := m.top
	callee := m.newFrame(code.size)
	s.args.copy(f, callee)
	s.args.refer(f, callee)
	if !s.args.shift(f, callee).evaluate(f, callee) {
		return s.exits.abort(f)
	}
	callee.base = uint32(base)
	if s.link(f, callee, 0) {
		return code.entry, callee
	}
	return s.enter(callee, code)
}

func (s *callStep) callAny(f *frame) (step, *frame) {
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
		m.top = base
		if result.Aborted() {
			return s.exits.abort(f)
		}
		*s.result.in(f) = result
		return s.next, f
	}
	callee.base = uint32(base)
	if s.link(f, callee, 0) {
		return code.entry, callee
	}
	return s.enter(callee, code)
}

// enter takes a call of steps that link has held up.
func (s *callStep) enter(callee *frame, code *code) (step, *frame) {
	if s.refusesCall(callee, code.routine) {
		s.stop(callee.caller, code.routine.Name)
		return s.exits.abort(callee.caller)
	}
	code, callee = s.m.deepened(code, callee)
	return code.entry, callee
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
