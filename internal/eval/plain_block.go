package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// Each plain statement knows what follows it, as a step does, and a test knows what follows
// each answer. So a sequence, an "if", "and", "or", "not", "break" and the return of a
// constant need no node: they are only the ways in which the statements are linked.
// A loop is one statement, which runs the block of its body. Only a last call leads back.

// A form does the work of a statement, and gives the next. At the end of its block it gives
// nil, and the block's result.
type form func(*frame) (form, value.Value)

// A block is statements that the node around them runs itself. It gives what a statement
// node would.
type block struct {
	first  form
	result value.Value // if there is no statement

	nodes    *nodeRun // that first runs, if that is all it does
	hasForms bool     // the block is more than those nodes, so it cannot do without first
}

func giving(result value.Value) block { return block{result: result, hasForms: !result.IsDone()} }
func formBlock(first form) block      { return block{first: first, hasForms: true} }

// asForm gives the first statement of b, and makes one if there is none.
func (b block) asForm() form {
	if b.first != nil {
		return b.first
	}
	return func(*frame) (form, value.Value) { return nil, b.result }
}

// enter is how a form goes on with b.
func (b *block) enter() (form, value.Value) { return b.first, b.result }

func (b *block) eval(f *frame) value.Value { return b.either(f, (*block).follow, (*nodeRun).eval) }

// either and each take what they call as parameters, as allocate does.
func (b *block) either(f *frame, follow func(*block, *frame) value.Value, run func(*nodeRun, *frame) value.Value) value.Value {
	if b.hasForms {
		return follow(b, f)
	}
	return run(b.nodes, f)
}

func (b *block) follow(f *frame) value.Value {
	if b.first == nil {
		return b.result
	}
	return follow(b.first, f)
}

// follow runs the statements from s on.
func follow(s form, f *frame) (result value.Value) {
	for {
		s, result = s(f)
		if s == nil {
			return result
		}
	}
}

// A nodeRun is statements that are nodes. Each gives value.Done if the next is to run.
type nodeRun struct {
	node node
	next *nodeRun
	then block // follows the last
}

func (r *nodeRun) eval(f *frame) value.Value { return r.each(f, evaluate) }

func (r *nodeRun) each(f *frame, evaluate func(node, *frame) value.Value) value.Value {
	for ; r != nil; r = r.next {
		if v := evaluate(r.node, f); !v.IsDone() {
			return v
		}
	}
	return value.Done()
}

// nodeThen gives the block that runs the node of a statement, and then another block.
func nodeThen(n node, then block) block {
	run := &nodeRun{n, then.nodes, then}
	return block{first: nodesForm(run), nodes: run, hasForms: then.hasForms}
}

// A function that makes a form is not inlined, because Go would then inline nothing in the form.
//
//go:noinline
func nodesForm(first *nodeRun) form {
	return func(f *frame) (form, value.Value) {
		for run := first; ; run = run.next {
			if r := run.node.eval(f); !r.IsDone() {
				return nil, r
			} else if run.next == nil {
				return run.then.enter()
			}
		}
	}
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
	case *ir.Loop:
		return c.loop(s, next)
	case *ir.Break:
		return giving(value.Jump(breakJump))
	case *ir.Continue:
		return giving(value.Jump(continueJump))
	case *ir.Test:
		if apply, _ := unificationIn(s); apply == nil {
			return c.fork(s.Cond, next, nodeThen(&failStatement{c.site(s.Cond)}, next))
		}
		return c.unifyThen(s, next)
	case *ir.Choose:
		return c.chooseThen(s, next)
	case *ir.Outside:
		defer c.outside()()
		if s.Frees && c.m.failureFrees {
			return c.freeingTurn(s.Body, next)
		}
		return c.blockThen(s.Body, next)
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
	case *ir.Attempt:
		return c.attempt(e.X, to)
	case *ir.Const:
		if to.isResult {
			return giving(e.Value)
		} else if to.to == nil {
			return to.then
		}
	}
	return c.quickDelivery(e, to, func() block { return c.delivery(e, to) })
}

// delivery is deliver for an expression that has a node.
func (c *compiler) delivery(e ir.Expr, to sink) block {
	defer c.nest()()
	if apply, ok := e.(*ir.Apply); ok && (to.to == nil || !to.to.Indirect) {
		if op, isDirect := apply.Op.(ir.Call); isDirect && op != (ir.Call{Routine: c.routine, Last: true}) {
			return c.callDelivery(apply, to)
		}
	}
	switch {
	case to.isResult:
		return nodeThen(c.expr(e), to.then)
	case to.to == nil:
		return c.effectThen(e, to.then)
	case to.to.Indirect:
		return nodeThen(&storeIndirect{offsetOf(to.to.Slot), c.operand(e)}, to.then)
	}
	return formBlock(storeForm(&store{placeOf(to.to), c.expr(e), to.then}))
}

// sequence builds a node for a statement.
func (c *compiler) sequence(s ir.Stmt) node {
	defer c.nest()()
	return asNode(c.block(s))
}

func asNode(b block) node {
	if !b.hasForms && b.nodes != nil && b.nodes.next == nil {
		return b.nodes.node
	}
	return &b
}
