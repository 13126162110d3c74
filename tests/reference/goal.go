package reference

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// solve goes on with k for the first solution of a goal, and leaves choice points
// for the others. k sees the variables that the goal's patterns declare.
func (c *context) solve(goal ast.Expr, k func(*context) step) step {
	next := func() step { return k(c) }
	switch goal := goal.(type) {
	case *ast.Paren:
		return c.solve(goal.X, k)
	case *ast.FailGoal:
		return c.fail
	case *ast.Cut:
		return c.cut(next)
	case *ast.BlockGoal:
		return c.exec(goal.Block, next)
	case *ast.OnceGoal:
		return c.solveOnce(goal.Goal, k, c.fail)
	case *ast.Conditional:
		yes := func(solved *context) step { return c.leaving(solved).solve(goal.Then, ignoring(next)) }
		return c.needingComplete().solveOnce(goal.Cond, yes, func() step { return c.solve(goal.Else, ignoring(next)) })
	case *ast.Unary:
		if goal.Op == ast.Not {
			return c.needingComplete().solveOnce(goal.X, ignoring(c.fail), next)
		}
	case *ast.Binary:
		switch goal.Op {
		case ast.Comma, ast.And:
			return c.solve(goal.X, func(left *context) step { return left.solve(goal.Y, k) })
		case ast.Or:
			c.choose(func() step { return c.solve(goal.Y, k) })
			return c.solve(goal.X, k)
		case ast.Implies:
			return c.solveAssuming(goal.X, goal.Y, next)
		case ast.In:
			return c.solveMembership(goal, next)
		case ast.Equal:
			if comparedWithNil(goal) == nil {
				return c.solveEquation(goal, next)
			}
		}
	}
	if c.callsForNoValue(goal) {
		return c.call(goal, dropping(next))
	}
	return c.test(goal, k, c.fail)
}

// solveOnce goes on with yes for the first solution only, or with no.
func (c *context) solveOnce(goal ast.Expr, yes func(*context) step, no step) step {
	height := len(c.choices)
	c.choose(no)
	return c.solve(goal, func(solved *context) step {
		c.cutTo(height)
		return yes(solved)
	})
}

// callsForNoValue reports whether a goal calls a relation, a table or a procedure.
func (m *machine) callsForNoValue(goal ast.Expr) bool {
	callee, _ := splitCall(goal)
	if is[*types.Builtin](m.info.Object(callee)) {
		return m.info.Types[goal] != types.Boolean
	}
	signature, ok := m.info.Types[callee].(*types.Signature)
	return ok && signature.Kind != ast.Function || is[*types.Table](m.info.Types[callee])
}

func (c *context) solveEquation(goal *ast.Binary, next step) step {
	return c.side(goal.X, func(left term) step {
		return c.side(goal.Y, func(right term) step {
			if !is[known](left) || !is[known](right) {
				left, right = c.converted(goal.X, left), c.converted(goal.Y, right)
			}
			return c.unifyAll([]equation{{left, right, goal}}, next)
		})
	})
}

// solveMembership is the goal "X in c". A member that is undefined is passed over.
func (c *context) solveMembership(goal *ast.Binary, next step) step {
	return c.side(goal.X, func(sought term) step {
		if x, ok := sought.(known); ok {
			return c.searched(goal.Y, func(collection value) step {
				c.need(goal, x.value, collection)
				return c.contains(collection, x.value, c.onlyIf(next))
			})
		}
		return c.evalDefined(goal.Y, func(collection value) step {
			if s, ok := collection.(span); ok && !isCountable(c.info.Types[goal.Y], s) {
				c.need(goal.X, nil)
			}
			return c.chooseAmong(c.membersOf(collection), func(member value) step {
				if member == nil {
					return c.fail
				}
				return c.unifyAll([]equation{{sought, known{member}, goal}}, next)
			})
		})
	})
}

func isCountable(t types.Type, s span) bool { return t != types.Real && !is[text](s.from) }

// chooseAmong goes on with the first member, and after each failure with the next.
func (c *context) chooseAmong(all members, k then) step {
	var from func(i int) step
	from = func(i int) step {
		member, ok := all(i)
		if !ok {
			return c.fail
		}
		c.choose(func() step { return from(i + 1) })
		return k(member)
	}
	return from(0)
}
