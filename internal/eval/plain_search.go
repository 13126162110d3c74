package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A search is a plain node that runs steps in a loop of its own, and drops the
// choice points that they leave.
type search struct {
	m     *Machine
	entry step
}

// searchHeight is what a loop costs on Go's stack, counted in nodes.
const searchHeight = 3

func (c *compiler) search(s ir.Stmt) node {
	c.nesting += searchHeight
	defer func() { c.nesting -= searchHeight }()
	return &search{c.m, c.steps(s, &endStep{c.m, value.Done()}, c.m.loopExits())}
}

func (n *search) eval(f *frame) value.Value { return n.m.runBounded(n.entry, f) }

// runBounded runs steps until they end their loop, and gives Machine.result, or
// value.Abort if they fail or throw.
func (m *Machine) runBounded(entry step, f *frame) value.Value {
	mark := m.mark()
	m.makeChoicePoint(nil, nil)
	loop(entry, f)
	if m.thrown != nil || m.choices.Height() == heightAt(mark) {
		return value.Abort()
	}
	m.cut(mark)
	return m.result
}

// loopExits gives the exits that end a loop with the result that a plain node
// would give.
func (m *Machine) loopExits() *exits {
	return &exits{m, &endStep{m, value.Jump(breakJump)}, &endStep{m, value.Jump(continueJump)}, &endStep{m: m}, &endStep{m, value.Abort()}}
}

// An endStep ends a loop. If its result is undefined, Machine.result stays.
type endStep struct {
	m      *Machine
	result value.Value
}

func (s *endStep) run(*frame) (step, *frame) {
	if s.result.Defined() {
		s.m.result = s.result
	}
	return nil, nil
}
