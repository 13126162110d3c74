package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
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
	switch {
	case c.callsRelation(goal):
		return c.call(goal, dropping(next))
	case c.callsForNoValue(goal):
		return c.observe(func() step { return c.call(goal, dropping(next)) })
	}
	return c.observe(func() step { return c.test(goal, k, c.fail) })
}

// solveOnce goes on with yes for the first solution only, or with no.
func (c *context) solveOnce(goal ast.Expr, yes func(*context) step, no step) step {
	height := len(c.choices)
	c.choose(no)
	return c.solveWholly(goal, func(solved *context) step {
		c.cutTo(height)
		return yes(solved)
	})
}

func (m *machine) callsRelation(goal ast.Expr) bool {
	callee, _ := splitCall(goal)
	signature, ok := m.info.Types[callee].(*types.Signature)
	return ok && signature.Kind == ast.Relation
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
	if c.waitsFor(goal.X, goal.Y) || c.waitsFor(goal.Y, goal.X) {
		return unpromised("whether one side of an equation waits for a variable in the other")
	}
	return c.side(goal.X, func(left term) step {
		return c.side(goal.Y, func(right term) step {
			if !hasValue(left) || !hasValue(right) {
				left, right = c.converted(goal.X, left), c.converted(goal.Y, right)
			}
			return c.unifyAll(c.equate(left, right, standIns{}, goal), next)
		})
	})
}

func hasValue(t term) bool {
	whole, ok := t.(known)
	return ok && !is[*hole](resolved(whole.value))
}

// waitsFor reports whether e is an operation that lacks something, and shares a variable
// with a structure on the other side.
func (c *context) waitsFor(e, other ast.Expr) bool {
	_, _, isStructure := c.structureIn(e)
	_, _, meetsStructure := c.structureIn(other)
	isShared := func(object types.Object) bool {
		return isRuleVar(object) && slices.Contains(c.objectsIn(other), object)
	}
	return meetsStructure && !isStructure && c.variableIn(e) == nil && slices.ContainsFunc(c.objectsIn(e), isShared) && c.mustWait(e)
}

// solveMembership is the goal "X in c". A member that is undefined is passed over.
func (c *context) solveMembership(goal *ast.Binary, next step) step {
	return c.side(goal.X, func(sought term) step {
		if x, ok := sought.(known); ok && !c.triesEachMember(goal, x.value) {
			x.value = c.out(goal.X, x.value, c.has(goal.X), holes.None)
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
				return c.unifyAll(c.equate(sought, known{member}, standIns{}, goal), next)
			})
		})
	})
}

// triesEachMember reports whether "X in c" unifies a defined X with each member. For a
// complete X, it spares a range that: it may be huge, and has no member twice.
func (m *machine) triesEachMember(goal *ast.Binary, x value) bool {
	return m.needs(goal.X) != holes.None && !(isRange(goal.Y) && isDefined(x))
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
