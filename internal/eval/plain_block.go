package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Each plain statement knows what follows it, as a step does, and a test knows what follows
// each answer. So a sequence, an "if", "and", "or", "not", "break" and the return of a
// constant need no node: they are only the ways in which the statements are linked.
// The links never lead back. A loop is a node, which runs the block of its body.

// A block is statements that the node around them runs itself. It gives what a statement
// node would.
type block struct {
	first  *statement
	result value.Value // if there is no statement
}

func giving(result value.Value) block { return block{result: result} }

// A statement is a form, or else a node with what follows if that gives value.Done.
type statement struct {
	form form
	node node
	then block
}

// A form does a statement's work, and gives the next statement. At the end of its block
// it gives nil, and the block's result.
type form func(*frame) (*statement, value.Value)

func nodeThen(n node, then block) block { return block{first: &statement{node: n, then: then}} }
func formBlock(form form) block         { return block{first: &statement{form: form}} }

// enter is how a form goes on with b.
func (b *block) enter() (*statement, value.Value) { return b.first, b.result }

func (b *block) eval(f *frame) value.Value { return b.each(f, (*statement).run) }

// each, and the two after run, take what they call as parameters, as allocate does.
func (b *block) each(f *frame, run func(*statement, *frame) (*statement, value.Value)) value.Value {
	s, result := b.enter()
	for s != nil {
		s, result = run(s, f)
	}
	return result
}

func (s *statement) run(f *frame) (*statement, value.Value) {
	return s.either(f, s.form, (*statement).runNode)
}

func (s *statement) either(f *frame, form form, runNode func(*statement, *frame) (*statement, value.Value)) (*statement, value.Value) {
	if form != nil {
		return form(f)
	}
	return runNode(s, f)
}

func (s *statement) runNode(f *frame) (*statement, value.Value) { return s.afterNode(f, evaluate) }

func (s *statement) afterNode(f *frame, evaluate func(node, *frame) value.Value) (*statement, value.Value) {
	if r := evaluate(s.node, f); !r.IsDone() {
		return nil, r
	}
	return s.then.enter()
}

func (c *compiler) block(s ir.Stmt) block { return c.blockThen(s, giving(value.Done())) }

// blockThen builds the block that runs s, which leaves no choice point, and then next.
func (c *compiler) blockThen(s ir.Stmt, next block) block {
	switch s := s.(type) {
	case *ir.Seq:
		for _, inner := range slices.Backward(s.Stmts) {
			next = c.blockThen(inner, next)
		}
		return next
	case *ir.Eval:
		return c.deliver(s.X, sink{then: next})
	case *ir.Store:
		return c.deliver(s.X, sink{to: s.Var, then: next})
	case *ir.Return:
		return c.deliver(s.X, resultSink())
	case *ir.If:
		return c.ifChain(s, next)
	case *ir.Break:
		return giving(value.Jump(breakJump))
	case *ir.Continue:
		return giving(value.Jump(continueJump))
	case *ir.Test:
		if apply, _ := unificationIn(s); apply == nil {
			return c.fork(s.Cond, next, nodeThen(&failStatement{c.site(s.Cond)}, next))
		}
	case *ir.Once:
		if !c.has(s.Body, ir.Leaves) {
			return c.blockThen(s.Body, next)
		}
	}
	return nodeThen(c.stmt(s), next)
}

// A sink is what becomes of a value: it is the result of its block, or else it is stored
// or dropped, and the block goes on.
type sink struct {
	isResult bool
	to       *ir.Var // nil drops it
	then     block
}

func resultSink() sink { return sink{isResult: true, then: giving(value.Done())} }

// deliver builds the block that evaluates e for a sink.
func (c *compiler) deliver(e ir.Expr, to sink) block {
	if isDecision(e) {
		return c.fork(e, c.deliver(ir.Bool(e, true), to), c.deliver(ir.Bool(e, false), to))
	}
	switch e := e.(type) {
	case *ir.Do:
		return c.blockThen(e.First, c.deliver(e.X, to))
	case *ir.Conditional:
		return c.fork(e.Cond, c.deliver(e.Then, to), c.deliver(e.Else, to))
	case *ir.Inlined:
		defer c.inside(e)()
		return c.deliver(e.X, to)
	case *ir.Const:
		if to.isResult {
			return giving(e.Value)
		} else if to.to == nil {
			return to.then
		}
	}
	return c.quickDelivery(e, to, func() block { return nodeThen(c.delivery(e, to), to.then) })
}

func (c *compiler) delivery(e ir.Expr, to sink) node {
	switch {
	case to.isResult:
		return c.expr(e)
	case to.to == nil:
		return c.effect(e)
	}
	return c.store(to.to, e)
}

// sequence builds a node for a statement.
func (c *compiler) sequence(s ir.Stmt) node {
	defer c.nest()()
	return asNode(c.block(s))
}

func asNode(b block) node {
	if s := b.first; s != nil && s.node != nil && s.then == giving(value.Done()) {
		return s.node
	}
	return &b
}
