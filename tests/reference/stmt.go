package reference

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
)

// exec runs a statement, which may be nil, in a step of its own.
func (c *context) exec(s ast.Stmt, next step) step {
	if s == nil {
		return next
	}
	return c.observe(func() step { return c.execNow(s, next) })
}

func (c *context) execNow(s ast.Stmt, next step) step {
	switch s := s.(type) {
	case *ast.Block:
		return c.sequence(s.Stmts, ignoring(next))
	case *ast.VarDecl:
		return c.declareInBlock(s, ignoring(next))
	case *ast.Assign:
		return c.assignment(s, func(settings []setting) step {
			for _, s := range settings {
				c.store(s.target, s.value)
			}
			return next
		})
	case *ast.Modify:
		return c.modify(s.Operation, next)
	case *ast.CallStmt:
		return c.withRuleVars(s).call(s.Call, dropping(c.observe(func() step { return next })))
	case *ast.If:
		return c.test(s.Cond, func(inner *context) step { return inner.exec(s.Then, next) }, c.exec(s.Else, next))
	case *ast.Case:
		return c.execCase(s, next)
	case *ast.While:
		return c.execWhile(s, next)
	case *ast.Repeat:
		return c.execRepeat(s, next)
	case *ast.For:
		return c.execFor(s, next)
	case *ast.ForIn:
		return c.evalDefined(s.Collection, func(all value) step {
			return c.loop(s.Target(), c.membersOf(all), c.info.MemberHoles(s.Collection), s.Body, next)
		})
	case *ast.Break:
		return c.exits.onBreak
	case *ast.Continue:
		return c.exits.onContinue(c)
	case *ast.Return:
		return c.evalOptional(s.Value, c.exits.onReturn)
	case *ast.Suspend:
		return c.evalOptional(s.Value, func(result value) step {
			c.choose(next)
			return c.exits.onSuspend(result)
		})
	case *ast.Fail:
		return c.fail
	case *ast.Either:
		return c.execEither(s.Branches, next)
	case *ast.Every:
		return c.execEvery(s, next)
	case *ast.Once:
		return c.execOnce(s.Body, next)
	case *ast.Try:
		return c.execTry(s, next)
	case *ast.TableChange:
		return c.evalChange(s, func(change tableChange) step {
			if s.Kind == ast.Update {
				c.update(change.table, []tableChange{change})
			} else {
				c.apply(change)
			}
			return next
		})
	}
	return unsupported(fmt.Sprintf("the statement %T", s))
}

// ignoring gives the continuation that leaves the variables of a scope behind.
func ignoring(next step) func(*context) step { return func(*context) step { return next } }

// sequence runs statements in order. Each sees the variables that those before it
// declare, and so does k.
func (c *context) sequence(stmts []ast.Stmt, k func(*context) step) step {
	if len(stmts) == 0 {
		return k(c)
	}
	if decl, ok := stmts[0].(*ast.VarDecl); ok {
		return c.declareInBlock(decl, func(inner *context) step { return inner.sequence(stmts[1:], k) })
	}
	return c.execNow(stmts[0], func() step { return c.sequence(stmts[1:], k) })
}

func (c *context) evalOptional(e ast.Expr, k then) step {
	if e == nil {
		return k(nil)
	}
	return c.eval(e, k)
}

func (c *context) execEither(branches []*ast.Block, next step) step {
	if len(branches) > 1 {
		c.choose(func() step { return c.execEither(branches[1:], next) })
	}
	return c.exec(branches[0], next)
}

// execOnce removes the choice points that a statement makes, however it is left,
// except by suspend.
func (c *context) execOnce(s ast.Stmt, next step) step {
	return c.withExits(c.cuttingExits()).exec(s, c.onceStep(next))
}

// cuttingExits gives exits that first remove the choice points made from now on.
func (c *context) cuttingExits() exits {
	height := len(c.choices)
	outer := c.currentExits()
	return exits{
		onSuspend: outer.onSuspend,
		onReturn:  c.once(outer.onReturn),
		onBreak:   c.onceStep(outer.onBreak),
		onContinue: func(at *context) step {
			c.cutTo(height)
			return outer.onContinue(at)
		},
	}
}

func (c *context) currentExits() exits {
	if c.exits == nil {
		return exits{}
	}
	return *c.exits
}

func (c *context) execEvery(s *ast.Every, next step) step {
	leave := c.cuttingExits()
	leave.onBreak = c.onceStep(next)
	leave.onContinue = ignoring(c.fail)
	inner := c.withExits(leave)
	c.choose(next)
	if s.Goal == nil {
		return inner.exec(s.Body, c.fail)
	}
	return inner.withRuleVars(s).solveWholly(s.Goal, func(solved *context) step { return solved.execOnce(s.Body, c.fail) })
}
