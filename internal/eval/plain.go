package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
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

// The codes of value.Jump. Zero is value.Abort.
const (
	breakJump = iota + 1
	continueJump
	firstStepJump // and those after it: see stepChoice
)

// stmt builds the plain node for a statement that blockThen cannot link in by itself.
func (c *compiler) stmt(s ir.Stmt) node {
	defer c.nest()()
	switch s := s.(type) {
	case *ir.For:
		return c.forLoop(s)
	case *ir.Fail:
		return &failStatement{c.site(s)}
	case *ir.Every:
		return c.search(s)
	case *ir.Once:
		return c.search(s.Body)
	case *ir.Facts:
		return &uniqueFact{c.lookup(s)}
	case *ir.Try:
		return c.plainTry(s)
	}
	panic(ir.Unexpected(s))
}

// once builds the plain node that runs s and drops its choice points.
func (c *compiler) once(s ir.Stmt) node {
	if c.has(s, ir.Leaves) {
		return c.search(s)
	}
	return c.sequence(s)
}

func isNothing(s ir.Stmt) bool { return len(ir.Statements(s)) == 0 }

// effectThen builds the block that evaluates e, drops its value, and goes on with next.
func (c *compiler) effectThen(e ir.Expr, next block) block {
	if apply, ok := e.(*ir.Apply); ok {
		switch apply.Op {
		case ir.Call{Routine: c.routine, Last: true}:
			return formBlock(turnForm(&selfTurn{rebinding: new(c.rebinding(apply)), start: &c.body}))
		case ir.Output, ir.OutputAfterPrefix:
			return c.outputThen(apply, next)
		case ir.Keep:
			return formBlock(keepForm(&c.m.heap, &next))
		}
	}
	return nodeThen(c.effect(e), next)
}

// effect builds the statement that evaluates e. Many nodes are one already.
func (c *compiler) effect(e ir.Expr) node {
	if apply, ok := e.(*ir.Apply); ok {
		_, setsField := apply.Op.(ir.SetField)
		switch op := apply.Op; {
		case ir.IsCall(op):
			return c.plainCall(apply, true)
		case setsField, op == ir.SetElement, op == ir.Push, op == ir.SetEntry, op == ir.Bind:
			return c.expr(e)
		}
	}
	return &discard{c.expr(e)}
}

type discard struct{ x node }

func (n *discard) eval(f *frame) value.Value {
	if v := n.x.eval(f); v.Aborted() {
		return v
	}
	return value.Done()
}

type store struct {
	to   place
	x    node
	then block
}

//go:noinline
func storeForm(s *store) form {
	return func(f *frame) (form, value.Value) {
		v := s.x.eval(f)
		if v.Aborted() {
			return nil, v
		}
		s.to.in(f).Store(v)
		return s.then.enter()
	}
}

type storeIndirect struct {
	ref offset
	x   operand
}

func (n *storeIndirect) eval(f *frame) value.Value {
	v := n.x.get(f)
	if v.Aborted() {
		return v
	}
	f.at(n.ref).Set(v)
	return value.Done()
}
