package reference

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// inLoop gives the context for the body of a loop.
func (c *context) inLoop(onBreak step, onContinue func(at *context) step) *context {
	leave := c.currentExits()
	leave.onBreak, leave.onContinue = onBreak, onContinue
	return c.withExits(leave)
}

func (c *context) execWhile(s *ast.While, next step) step {
	again := c.exec(s, next)
	return c.test(s.Cond, func(inner *context) step { return inner.inLoop(next, ignoring(again)).exec(s.Body, again) }, next)
}

func (c *context) execRepeat(s *ast.Repeat, next step) step {
	until := func(at *context) step {
		tested := c.copy()
		tested.names = at.names
		return tested.test(s.Cond, ignoring(next), c.exec(s, next))
	}
	// A variable whose declaration "continue" skips is undefined in the condition.
	body := c.inLoop(next, until)
	for _, stmt := range s.Body.Stmts {
		if decl, ok := stmt.(*ast.VarDecl); ok {
			for _, name := range decl.Names {
				body = body.with(c.info.Objects[name], c.newCell(nil))
			}
		}
	}
	return body.sequence(s.Body.Stmts, until)
}

func (c *context) execFor(s *ast.For, next step) step {
	return c.evalAll([]ast.Expr{s.From, s.To}, func(bounds []value) step {
		c.need(s.Var, bounds...)
		from, to := bounds[0], bounds[1]
		values := c.membersOf(span{from, to})
		if s.Down {
			values = counted(c.size(span{to, from}), func(i int) value { return c.shifted(from, -i) })
		}
		return c.loop(s.Var, values, holes.None, s.Body, next)
	})
}

// loop runs a for loop. Each turn has a variable of its own, and its continuation
// knows how far the loop has got.
func (c *context) loop(target ast.Expr, values members, level holes.Level, body ast.Stmt, next step) step {
	var own []*types.Var
	declared := map[*types.Var]*counter{}
	var counters []*counter
	for _, name := range c.info.Targets(target) {
		v := c.info.Counters[name.(*ast.Name)]
		own = append(own, v)
		if outer := c.info.Object(name); outer != v {
			declared[v] = c.newCounter(c.cellOf(outer))
			counters = append(counters, declared[v])
		}
	}
	var from func(i int) step
	from = func(i int) step {
		item, ok := values(i)
		if !ok {
			return next
		}
		inner := c
		for j, part := range c.share(target, item, level) {
			inner = inner.with(own[j], c.newCell(part))
			if n := declared[own[j]]; n != nil {
				c.store(n.variable, part)
			}
		}
		return inner.turn(counters, body, next, func() step { return from(i + 1) })
	}
	return from(0)
}

// A counter is a declared variable that a for loop sets as well as its own. Failure
// that goes back into a turn brings back the value with which that turn ended. If
// it then goes on out of the loop, that is taken back in turn: the loop sets the
// variable as ":=" does, and failure does not undo ":=".
type counter struct {
	variable *cell

	isRewound bool  // failure has come back into a turn, and none has ended since
	assigned  value // what the variable held before that
	restored  value // what failure last gave it

	trailed  int // the length of the trail when the loop began
	wasNoted bool
}

func (c *context) newCounter(variable *cell) *counter {
	n := &counter{variable: variable, trailed: len(c.trail)}
	c.onFailure(func() {
		if n.wasNoted {
			unpromised("what failure leaves in a for variable that the trail has noted during its loop")
		}
		if n.isRewound && c.isUnchanged(variable.value, n.restored) {
			c.store(variable, n.assigned)
		}
	})
	return n
}

func (c *context) turn(counters []*counter, body ast.Stmt, onBreak, again step) step {
	ending := func(next step) step {
		for _, n := range counters {
			next = n.endTurn(c, next)
		}
		return next
	}
	inner := c.inLoop(ending(onBreak), ignoring(ending(again)))
	inner.exits.onReturn = func(result value) step {
		return ending(func() step { return c.exits.onReturn(result) })
	}
	return inner.exec(body, ending(again))
}

func (n *counter) endTurn(c *context, next step) step {
	return func() step {
		n.isRewound = false
		noted := n.variable.value
		for _, entry := range c.trail[n.trailed:] {
			n.wasNoted = n.wasNoted || entry.cell == n.variable
		}
		c.onFailure(func() {
			if !n.isRewound {
				n.isRewound, n.assigned = true, n.variable.value
			}
			n.restored = noted
			c.store(n.variable, noted)
		})
		return next
	}
}
