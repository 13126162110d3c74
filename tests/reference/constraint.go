package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// The reference narrows nothing. It keeps each constraint until the program does something
// that could be noticed, and then tests it as an ordinary condition. If a hole in it is still
// empty by then, what happens depends on how far narrowing has gone, which is not promised.

// A constraint is a condition that has yet to be tested, and leads to the older ones.
type constraint struct {
	condition ast.Expr
	context   *context
	older     *constraint
}

func (*constraint) isValue() {}

func (c *context) constrain(condition ast.Expr, next step) step {
	older, _ := c.untested.value.(*constraint)
	c.assign(&c.untested, &constraint{condition, c, older})
	return next
}

// observe goes on with next if all the constraints hold. It must come before anything
// that a failure would not undo, or that looks at a hole.
func (m *machine) observe(next step) step {
	return func() step {
		var all []*constraint
		for k, _ := m.untested.value.(*constraint); k != nil; k = k.older {
			all = append(all, k)
		}
		if all == nil {
			return next()
		}
		m.assign(&m.untested, nil)
		slices.Reverse(all)
		return forEach(all, (*constraint).test, next)
	}
}

// solveWholly is solve for a goal whose solutions are noticed.
func (c *context) solveWholly(goal ast.Expr, k func(*context) step) step {
	return c.solve(goal, func(solved *context) step {
		return c.observe(func() step { return k(solved) })
	})
}

func (k *constraint) test(next step) step {
	c := k.context
	for _, object := range c.objectsIn(k.condition) {
		if place := c.cellOf(object); place != nil && c.reaches(place.value, isEmptyHole, map[value]bool{}) {
			return unpromised("how far constraints have narrowed")
		}
	}
	height, written := len(c.choices), c.output.Len()
	unlessNoticed := func(next step) step {
		return func() step {
			if len(c.choices) != height || c.output.Len() != written {
				return unpromised("when a part of a constraint is evaluated")
			}
			return next
		}
	}
	return c.guardedBy(func(exception *object) step {
		if errorClass(exception.class.Name) != arithmeticError || !c.dividesOnlyHoles(k.condition) {
			return unpromised("when a part of a constraint throws")
		}
		c.cutTo(height)
		return c.fail
	}).test(k.condition, ignoring(unlessNoticed(next)), unlessNoticed(c.fail))
}

func isEmptyHole(v value) bool { return is[*hole](resolved(v)) }

// dividesOnlyHoles reports whether every ArithmeticError in a condition is a zero divisor
// that the solver sees, and so takes for a failure.
func (c *context) dividesOnlyHoles(condition ast.Expr) bool {
	only := true
	ast.Inspect(condition, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Binary:
			divides := n.Op == ast.Div || n.Op == ast.Mod
			only = only && c.info.Types[n] != types.Real && (!divides || c.has(n.X) != holes.None || c.has(n.Y) != holes.None)
		case *ast.Call:
			builtin, _ := c.info.Object(n.Callee).(*types.Builtin)
			only = only && builtin != nil && slices.Contains([]string{"abs", "min", "max"}, builtin.Name)
		case *ast.Index, *ast.ListLit, *ast.Where:
			only = false
		}
		return only
	})
	return only
}
