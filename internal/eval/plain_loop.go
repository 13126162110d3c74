package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// leaves reports whether a loop ends after its body has given r, which is not
// value.Done, and if so with what.
func leaves(r value.Value) (value.Value, bool) {
	if r == value.Jump(breakJump) {
		return value.Done(), true
	}
	return r, r != value.Jump(continueJump)
}

// stopLoop ends a loop that has found the run to be stopping.
func (s *site) stopLoop(f *frame) value.Value {
	s.stop(f, "")
	return value.Abort()
}

func endOf(t truth) value.Value {
	if t == aborted {
		return value.Abort()
	}
	return value.Done()
}

// A whileLoop has its tests in the block of a turn, which ends the loop as a break does.
type whileLoop struct {
	turn      form
	endOfTurn block // where a continue goes on
	then      block
	site
}

func (c *compiler) loop(s *ir.Loop, then block) block {
	defer c.nest()()
	n := &whileLoop{endOfTurn: giving(value.Done()), then: then, site: c.site(s)}
	leave := giving(value.Jump(breakJump))
	if s.Until != nil {
		n.endOfTurn = c.fork(s.Until, leave, n.endOfTurn)
	}
	turn := c.blockThen(c.metered(s, s.Body), n.endOfTurn)
	if s.While != nil {
		turn = c.fork(s.While, turn, leave)
	}
	n.turn = turn.asForm()
	return c.skippingWhile(s, formBlock(whileForm(n)), then)
}

//go:noinline
func whileForm(n *whileLoop) form {
	return func(f *frame) (form, value.Value) {
		for !n.m.stopping() {
			r := follow(n.turn, f)
			if r.IsDone() {
				continue
			}
			if r == value.Jump(continueJump) {
				r = n.endOfTurn.eval(f)
			}
			if r == value.Jump(breakJump) {
				return n.then.enter()
			} else if !r.IsDone() {
				return nil, r
			}
		}
		return nil, n.stopLoop(f)
	}
}

type forLoop struct {
	iterator
	body form
}

func (c *compiler) forLoop(s *ir.For) node {
	sequence, body := c.iterator(s.Sequence), c.metered(s, s.Body)
	if filter := loneIf(body); filter != nil && !(s.Frees && c.m.failureFrees) {
		return &forLoop{sequence, c.skippingFork(s.Sequence, filter.Cond, c.block(filter.Then), giving(value.Done())).asForm()}
	}
	return &forLoop{sequence, c.turnThen(body, s.Frees, giving(value.Done())).asForm()}
}

func (n *forLoop) eval(f *frame) value.Value {
	if t := n.start(f); t != yes {
		return endOf(t)
	}
	item, last := f.at(n.item), f.at(n.rest).Int()
	if n.stride == 0 || !item.IsSmall() || !f.at(n.rest).IsSmall() {
		return n.runThrough(f)
	}
	for m := n.m; !m.stopping(); item.Step(n.stride) {
		if r := follow(n.body, f); !r.IsDone() {
			if result, left := leaves(r); left {
				return result
			}
		}
		if item.Int() == last {
			return value.Done()
		}
	}
	return n.stopLoop(f)
}

// runThrough goes on with a loop that does not simply count in small integers.
func (n *forLoop) runThrough(f *frame) value.Value {
	for !n.m.stopping() {
		if r := follow(n.body, f); !r.IsDone() {
			if result, left := leaves(r); left {
				return result
			}
		}
		if !n.advance(f) {
			return value.Done()
		}
	}
	return n.stopLoop(f)
}
