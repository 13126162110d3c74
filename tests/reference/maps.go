package reference

import (
	"github.com/leda-lang/leda/ast"
)

func (c *context) mapLiteral(e *ast.MapLit, k then) step {
	var operands []ast.Expr
	for _, entry := range e.Entries {
		operands = append(operands, entry.Key, entry.Value)
	}
	return c.evalAll(operands, func(values []value) step {
		made := &dictionary{made: c.tick()}
		for i, entry := range e.Entries {
			c.setEntry(made, entry, values[2*i], values[2*i+1])
		}
		return k(made)
	})
}

// mapWhere takes the first key and value for each solution of the goal.
func (c *context) mapWhere(e *ast.Where, entry *ast.Entry, k then) step {
	made := &dictionary{made: c.tick()}
	c.choose(func() step { return k(made) })
	return c.withRuleVars(e).solveWholly(e.Goal, func(solved *context) step {
		next := c.once(func(value) step { return c.fail })
		return solved.evalAll([]ast.Expr{entry.Key, entry.Value}, func(values []value) step {
			c.setEntry(made, entry, values[0], values[1])
			return next(nil)
		})
	})
}

func (c *context) setEntry(d *dictionary, at ast.Expr, key, v value) {
	c.need(at, key)
	c.store(c.entryFor(d, key), v)
}
