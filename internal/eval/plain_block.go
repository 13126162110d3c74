package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A block is statements that the node around them runs itself, which saves a
// call. The zero block has none.
type block struct{ first *statement }

type statement struct {
	quick quickForm // may be nil
	node  node
	next  *statement
}

func (b block) eval(f *frame) value.Value { return b.each(f, (*statement).eval) }

// each and try take what they call as parameters, as allocate does.
func (b block) each(f *frame, eval func(*statement, *frame) value.Value) value.Value {
	for s := b.first; s != nil; s = s.next {
		if r := eval(s, f); !r.IsDone() {
			return r
		}
	}
	return value.Done()
}

func (s *statement) eval(f *frame) value.Value { return s.try(f, s.quick, evaluate) }

func (s *statement) try(f *frame, quick quickForm, evaluate func(node, *frame) value.Value) value.Value {
	if quick != nil {
		if _, _, ok := quick(f); ok {
			return value.Done()
		}
	}
	return evaluate(s.node, f)
}

func (c *compiler) block(s ir.Stmt) (b block) {
	const mostNested = 8
	stmts, end := ir.Statements(s), &b.first
	for i, s := range stmts {
		// What follows "if ... then return" is in effect its else part.
		if test, ok := s.(*ir.If); ok && isNothing(test.Else) && returns(test.Then) && len(stmts)-i <= mostNested && returns(ir.Join(stmts[i+1:]...)) {
			*end = c.statement(&ir.If{Cond: test.Cond, Then: test.Then, Else: ir.Join(stmts[i+1:]...)})
			break
		}
		*end = c.statement(s)
		end = &(*end).next
	}
	return b
}

func (c *compiler) statement(s ir.Stmt) *statement {
	if once, ok := s.(*ir.Once); ok && !c.needsSteps(once) {
		if _, isList := once.Body.(*ir.Seq); !isList {
			return c.statement(once.Body)
		}
	}
	quick := c.quickAssignment(s)
	if quick != nil {
		defer c.withoutQuick()()
	}
	return &statement{quick: quick, node: c.stmt(s)}
}

// returns reports whether s ends with a return.
func returns(s ir.Stmt) bool {
	stmts := ir.Statements(s)
	if len(stmts) == 0 {
		return false
	}
	_, ok := stmts[len(stmts)-1].(*ir.Return)
	return ok
}

// sequence builds a node for a block.
func (c *compiler) sequence(s ir.Stmt) node {
	b := c.block(s)
	if s := b.first; s != nil && s.next == nil && s.quick == nil {
		return s.node
	}
	return &sequence{b}
}

type sequence struct{ block block }

func (n *sequence) eval(f *frame) value.Value { return n.block.eval(f) }

func (c *compiler) ifElse(s *ir.If) node {
	then, thenReturns := s.Then.(*ir.Return)
	otherwise, elseReturns := s.Else.(*ir.Return)
	switch cond := c.condition(s.Cond); {
	case isNothing(s.Else):
		return &ifThen{cond, c.block(s.Then)}
	case thenReturns && elseReturns:
		return &conditional{cond, c.operand(then.X), c.operand(otherwise.X)}
	case thenReturns:
		return &conditional{cond, c.operand(then.X), operand{node: c.sequence(s.Else)}}
	default:
		return &ifElse{cond, [2]block{no: c.block(s.Else), yes: c.block(s.Then)}}
	}
}

type ifThen struct {
	condition condition
	then      block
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
	condition condition
	branches  [2]block
}

func (n *ifElse) eval(f *frame) value.Value {
	switch n.condition.test(f) {
	case no:
		return n.branches[no].eval(f)
	case yes:
		return n.branches[yes].eval(f)
	}
	return value.Abort()
}

// A conditional is an ir.Conditional, or an ifElse that needs no node to return a
// variable or constant.
type conditional struct {
	condition       condition
	then, otherwise operand
}

func (n *conditional) eval(f *frame) value.Value {
	switch n.condition.test(f) {
	case no:
		return n.otherwise.get(f)
	case yes:
		return n.then.get(f)
	}
	return value.Abort()
}

// do is an ir.Do.
type do struct {
	first block
	x     operand
}

func (n *do) eval(f *frame) value.Value {
	if r := n.first.eval(f); !r.IsDone() {
		return r
	}
	return n.x.get(f)
}
