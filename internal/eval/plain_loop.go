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

// A whileLoop is a while or a repeat. The tests in its blocks end it as a break does.
type whileLoop struct {
	turn      form
	endOfTurn block // where a continue goes on
	then      block
	site

	// See fast_endofturn.go. Without a test, turn is the whole of a turn.
	step *loopStep // follows turn, or is nil
	test *loopTest // does what endOfTurn would, or is nil
}

func (c *compiler) loop(s *ir.Loop, then block) block {
	defer c.nest()()
	done, leave := giving(value.Done()), giving(value.Jump(breakJump))
	n := &whileLoop{endOfTurn: done, then: then, site: c.site(s)}
	start, while := formBlock(whileForm(n)), s.While
	first, rest := splitCondition(while)
	if s.Until != nil {
		n.endOfTurn, n.test = c.fork(s.Until, leave, done), c.loopTest(s.Until).negated()
	} else if test := c.loopTest(first); test != nil { // it comes before the loop, and after each turn
		n.endOfTurn, n.test = c.fork(first, done, leave), test
		start, while = c.fork(first, start, then), rest
	}
	body, after := c.metered(s, s.Body), n.endOfTurn
	if n.test != nil {
		body, n.step = c.splitStep(body)
		after = done
	}
	turn := c.blockThen(body, after)
	if while != nil {
		turn = c.fork(while, turn, leave)
	}
	n.turn = turn.asForm()
	return c.skippingWhile(s, start, then)
}

//go:noinline
func whileForm(n *whileLoop) form {
	return func(f *frame) (form, value.Value) {
		for !n.m.stopping() {
			r := follow(n.turn, f)
			if n.test == nil && r.IsDone() {
				continue
			}
			if s := n.step; s != nil && r.IsDone() && !stepBy(s.counter.in(f), s.by.in(f)) {
				r = s.ordinary.eval(f)
			}
			if r.IsDone() || r == value.Jump(continueJump) {
				if t := n.test; t != nil {
					if x, y := t.x.in(f), t.y.in(f); x.IsSmall() && y.IsSmall() {
						if t.goesOn&outcomeOf(x.Int(), y.Int()) != 0 {
							continue
						}
						return n.then.enter()
					}
				}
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

	global *value.Value // gets each item, or is nil
}

func (c *compiler) forLoop(s *ir.For) node {
	n, body := &forLoop{iterator: c.iterator(s.Sequence)}, c.metered(s, s.Body)
	switch filter, done := loneIf(body), giving(value.Done()); {
	case s.Frees && c.m.failureFrees:
		n.body = c.freeingTurn(body, done).asForm()
	case filter != nil:
		n.body = c.skippingFork(s.Sequence, filter.Cond, c.block(filter.Then), done).asForm()
	default:
		n.body = c.block(n.takeGlobal(body)).asForm()
	}
	return n
}

// takeGlobal notes the variable, if body starts by copying the item to a global one. That is how a loop
// over a declared variable is translated. It gives what is left for the body to do.
func (n *forLoop) takeGlobal(body ir.Stmt) ir.Stmt {
	stmts := ir.Statements(body)
	if len(stmts) == 0 {
		return body
	}
	store, ok := stmts[0].(*ir.Store)
	if !ok || store.Var.Global == nil {
		return body
	}
	if item, ok := store.X.(*ir.Var); !ok || !item.IsSlot() || offsetOf(item.Slot) != n.item {
		return body
	}
	n.global = store.Var.Global
	return ir.Join(stmts[1:]...)
}

func (n *forLoop) share(item *value.Value) {
	if n.global != nil {
		n.global.Store(*item)
	}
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
		n.share(item)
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
		n.share(f.at(n.item))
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
