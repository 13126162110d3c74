package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// plainCall builds a call that leaves no choice point, as an expression or as a
// statement.
func (c *compiler) plainCall(e *ir.Apply, isStatement bool) node {
	if _, isOfValue := e.Op.(ir.CallValue); isOfValue && !isStatement && c.quick {
		if v, ok := e.Args[0].(*ir.Var); ok {
			return &closureCall{dynamicCall{call: c.call(e, false)}, variableOf(v)}
		}
	}
	if _, isDirect := e.Op.(ir.Call); !isDirect {
		return &dynamicCall{c.call(e, false), isStatement}
	}
	return &directCall{c.call(e, false)}
}

type directCall struct{ call }

func (n *directCall) eval(f *frame) value.Value {
	m, code := n.m, n.callee
	top := m.top
	callee := m.newFrame(code.size)
	n.args.copy(f, callee)
	n.args.refer(f, callee)
	if !n.args.shift(f, callee).evaluate(f, callee) {
		m.top = top
		return value.Abort()
	}
	var result value.Value
	if n.link(f, callee, code.height) {
		result = code.body.eval(callee)
	} else {
		result = n.runOutOfRoom(callee, code)
	}
	m.top = top
	return result
}

// callDelivery builds the block that makes a direct call for a sink, which is not Indirect.
func (c *compiler) callDelivery(e *ir.Apply, to sink) block {
	n := &directCall{c.call(e, false)}
	switch {
	case to.isResult:
		b := nodeThen(n, to.then)
		b.first = callForm[[givesResult]byte](&n.call, place{}, nil)
		return b
	case to.to != nil:
		return formBlock(callForm[[storesResult]byte](&n.call, placeOf(to.to), &to.then))
	}
	return formBlock(callForm[[dropsResult]byte](&n.call, place{}, &to.then))
}

const (
	dropsResult = iota
	storesResult
	givesResult
)

// callForm is directCall as a statement. Most of a rule is those. It is a template, as
// fast_quickform.go explains.
//
//go:noinline
func callForm[Use [dropsResult]byte | [storesResult]byte | [givesResult]byte](n *call, to place, then *block) form {
	return func(f *frame) (form, value.Value) {
		m, code := n.m, n.callee
		top, result := m.top, value.Abort()
		callee := m.newFrame(code.size)
		n.args.copy(f, callee)
		n.args.refer(f, callee)
		switch {
		case !n.args.shift(f, callee).evaluate(f, callee):
		case n.link(f, callee, code.height):
			result = code.body.eval(callee)
		default:
			result = n.runOutOfRoom(callee, code)
		}
		m.top = top
		if len(*new(Use)) == givesResult || result.Aborted() {
			return nil, result
		}
		if len(*new(Use)) == storesResult {
			to.in(f).Store(result)
		}
		return then.enter()
	}
}

type dynamicCall struct {
	call
	isStatement bool
}

func (n *dynamicCall) eval(f *frame) value.Value {
	top, result := n.m.top, value.Abort()
	switch code, callee := n.prepare(f); {
	case code == nil:
	case n.link(f, callee, code.height):
		result = code.body.eval(callee)
	default:
		result = n.runOutOfRoom(callee, code)
	}
	n.m.top = top
	if n.isStatement && !result.Aborted() {
		return value.Done()
	}
	return result
}

// A closureCall is dynamicCall for a function that is held in a variable. It spells out its
// share of prepare, which saves two calls.
type closureCall struct {
	dynamicCall
	function variable
}

func (n *closureCall) eval(f *frame) value.Value {
	function := n.function.in(f)
	if !function.Defined() {
		return n.dynamicCall.eval(f)
	}
	m, closure := n.m, function.Closure()
	code, top, result := n.targets.find(closure.Code), m.top, value.Abort()
	callee := m.newFrame(code.size)
	rest := callee.withCaptured(closure)
	n.args.copy(f, rest)
	n.args.refer(f, rest)
	switch {
	case !n.args.shift(f, rest).evaluate(f, rest):
	case n.link(f, callee, code.height):
		result = code.body.eval(callee)
	default:
		result = n.runOutOfRoom(callee, code)
	}
	m.top = top
	return result
}

// withCaptured fills the first slots of f from a closure, and gives a view of the others.
func (f *frame) withCaptured(closure *value.Closure) *frame {
	for _, v := range closure.Captured {
		*f.at(offsetOf(0)) = v
		f = f.shifted(1)
	}
	return f
}

// runOutOfRoom takes a plain call that link has held up.
func (s *callSite) runOutOfRoom(callee *frame, code *code) value.Value {
	m := s.m
	if s.refusesCall(callee, code.routine) {
		s.stop(callee.caller, code.routine.Name)
		return value.Abort()
	}
	if callee.room >= 0 && callee.depth <= m.limits.safeDepth() { // it was only called away
		return code.watched.eval(callee)
	}
	callee.depth-- // the deep code takes the callee's place
	return m.runBounded(m.entry(m.code(code.routine, true), callee.slots(code.routine.Params)), callee)
}
