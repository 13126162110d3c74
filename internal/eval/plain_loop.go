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

type whileLoop struct {
	while, until condition
	body         block
	site
}

func (c *compiler) loop(s *ir.Loop) node {
	n := &whileLoop{body: c.block(c.metered(s, s.Body)), site: c.site(s)}
	if s.While != nil {
		n.while = c.condition(s.While)
	}
	if s.Until != nil {
		n.until = c.condition(s.Until)
	}
	return n
}

func (n *whileLoop) eval(f *frame) value.Value {
	for !n.m.stopping() {
		if n.while.exists() {
			if t := n.while.test(f); t != yes {
				return endOf(t)
			}
		}
		if r := n.body.eval(f); !r.IsDone() {
			if result, left := leaves(r); left {
				return result
			}
		}
		if n.until.exists() {
			if t := n.until.test(f); t != no {
				return endOf(t)
			}
		}
	}
	return n.stopLoop(f)
}

type forLoop struct {
	iterator
	body block
}

func (c *compiler) forLoop(s *ir.For) node {
	return &forLoop{c.iterator(s.Sequence), c.block(c.metered(s, s.Body))}
}

func (n *forLoop) eval(f *frame) value.Value {
	if t := n.start(f); t != yes {
		return endOf(t)
	}
	for !n.m.stopping() {
		if r := n.body.eval(f); !r.IsDone() {
			if result, left := leaves(r); left {
				return result
			}
		}
		if !n.count(f) && !n.advance(f) {
			return value.Done()
		}
	}
	return n.stopLoop(f)
}
