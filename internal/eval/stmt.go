package eval

import (
	"fmt"

	"github.com/leda-lang/leda/internal/analysis"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// The codes of value.Jump. Zero is value.Abort.
const (
	breakJump = iota + 1
	continueJump
	restartJump
)

// stmt builds the plain node for s, which leaves no choice point.
func (c *compiler) stmt(s ir.Stmt) node {
	defer c.nest()()
	switch s := s.(type) {
	case *ir.Seq:
		return c.sequence(s.Stmts)
	case *ir.Eval:
		return c.effect(s.X)
	case *ir.Store:
		return c.store(s)
	case *ir.Test:
		return &test{c.condition(s.Cond), c.site(s.Cond)}
	case *ir.If:
		return c.ifElse(s.Cond, s.Then, s.Else)
	case *ir.Loop:
		return c.loop(s)
	case *ir.For:
		return c.forLoop(s)
	case *ir.Break:
		return &constant{value.Jump(breakJump)}
	case *ir.Continue:
		return &constant{value.Jump(continueJump)}
	case *ir.Return:
		return c.expr(s.X)
	case *ir.Fail:
		return &failHere{c.site(s)}
	case *ir.Every:
		return c.search(s)
	case *ir.Once:
		return c.once(s.Body)
	case *ir.Choose:
		return c.plainChoose(s)
	case *ir.Facts:
		return &uniqueFact{c.lookup(s)}
	case *ir.Try:
		return c.plainTry(s)
	}
	panic(fmt.Sprintf("eval: %T is not plain", s))
}

// once builds the plain node that runs s and drops its choice points.
func (c *compiler) once(s ir.Stmt) node {
	if c.has(s, analysis.Leaves) {
		return c.search(s)
	}
	return c.stmt(s)
}

func isNothing(s ir.Stmt) bool { return len(ir.Statements(s)) == 0 }

// jumps reports whether s plainly cannot complete.
func jumps(s ir.Stmt) bool {
	stmts := ir.Statements(s)
	if len(stmts) == 0 {
		return false
	}
	switch stmts[len(stmts)-1].(type) {
	case *ir.Return, *ir.Break, *ir.Continue, *ir.Fail:
		return true
	}
	return false
}

func (c *compiler) sequence(stmts []ir.Stmt) node {
	const mostNested = 8
	var nodes []node
	for i, s := range stmts {
		// What follows "if ... then return" is in effect its else part.
		if test, ok := s.(*ir.If); ok && isNothing(test.Else) && jumps(test.Then) && len(stmts)-i <= mostNested {
			nodes = append(nodes, c.ifElse(test.Cond, test.Then, ir.Join(stmts[i+1:]...)))
			break
		}
		nodes = append(nodes, c.stmt(s))
	}
	switch len(nodes) {
	case 0:
		return &constant{value.Done()}
	case 1:
		return nodes[0]
	case 2:
		return &sequence2{nodes[0], nodes[1]}
	case 3:
		return &sequence3{nodes[0], nodes[1], nodes[2]}
	}
	return &sequence{nodes[:len(nodes)-1], nodes[len(nodes)-1]}
}

type sequence2 struct{ first, second node }

func (n *sequence2) eval(f *frame) value.Value {
	if r := n.first.eval(f); !r.IsDone() {
		return r
	}
	return n.second.eval(f)
}

type sequence3 struct{ first, second, third node }

func (n *sequence3) eval(f *frame) value.Value {
	if r := n.first.eval(f); !r.IsDone() {
		return r
	}
	if r := n.second.eval(f); !r.IsDone() {
		return r
	}
	return n.third.eval(f)
}

type sequence struct {
	nodes []node
	last  node
}

func (n *sequence) eval(f *frame) value.Value {
	for _, s := range n.nodes {
		if r := s.eval(f); !r.IsDone() {
			return r
		}
	}
	return n.last.eval(f)
}

// effect builds the statement that evaluates e. Many nodes are one already.
func (c *compiler) effect(e ir.Expr) node {
	if apply, ok := e.(*ir.Apply); ok {
		_, setsField := apply.Op.(ir.SetField)
		switch op := apply.Op; {
		case ir.IsCall(op):
			return c.plainCall(apply, true)
		case setsField, op == ir.SetElement, op == ir.SetEntry, op == ir.Bind, op == ir.Output:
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

func (c *compiler) store(s *ir.Store) node {
	x := c.operand(s.X)
	switch {
	case s.Var.Indirect:
		return &storeIndirect{offsetOf(s.Var.Slot), x}
	case x.node == nil:
		return &move{placeOf(s.Var), x.place}
	}
	return &store{placeOf(s.Var), x.node}
}

type move struct{ to, from place }

func (n *move) eval(f *frame) value.Value {
	*n.to.in(f) = *n.from.in(f)
	return value.Done()
}

type store struct {
	to place
	x  node
}

func (n *store) eval(f *frame) value.Value {
	v := n.x.eval(f)
	if v.Aborted() {
		return v
	}
	n.to.in(f).Store(v)
	return value.Done()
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
	f.at(n.ref).Target().Store(v)
	return value.Done()
}

type test struct {
	condition condition
	site
}

func (n *test) eval(f *frame) value.Value {
	switch n.condition.test(f) {
	case yes:
		return value.Done()
	case no:
		return n.fail(f)
	}
	return value.Abort()
}

type failHere struct{ site }

func (n *failHere) eval(f *frame) value.Value { return n.fail(f) }

func (c *compiler) ifElse(cond ir.Expr, then, otherwise ir.Stmt) node {
	if isNothing(otherwise) {
		return &ifThen{c.condition(cond), c.stmt(then)}
	}
	return &ifElse{c.condition(cond), c.outcome(then), c.outcome(otherwise)}
}

// outcome is stmt, but needs no node for the return of a variable or constant.
func (c *compiler) outcome(s ir.Stmt) operand {
	if r, ok := s.(*ir.Return); ok {
		return c.operand(r.X)
	}
	return operand{node: c.stmt(s)}
}

type ifThen struct {
	condition condition
	then      node
}

func (n *ifThen) eval(f *frame) value.Value {
	switch n.condition.test(f) {
	case no:
		return value.Done()
	case yes:
		return n.then.eval(f)
	}
	return value.Abort()
}

type ifElse struct {
	condition       condition
	then, otherwise operand
}

func (n *ifElse) eval(f *frame) value.Value {
	switch n.condition.test(f) {
	case no:
		return n.otherwise.get(f)
	case yes:
		return n.then.get(f)
	}
	return value.Abort()
}
