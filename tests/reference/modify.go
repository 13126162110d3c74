package reference

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// modify is "x += y", given the "x + y". The old value is read last.
func (c *context) modify(e *ast.Binary, next step) step {
	return c.target(e.X, func(find func() *cell) step {
		return c.eval(e.Y, func(y value) step {
			old := find().value
			if old == nil && e.Op != ast.Times && c.isEntry(e.X) {
				old = emptyOf(c.info.Types[e.X])
			}
			return c.compute(e, c.asNeeded(e.X, old), y, func(result value) step {
				c.store(find(), c.out(e, result, c.has(e), c.has(e.X)))
				return next
			})
		})
	})
}

func (m *machine) isEntry(e ast.Expr) bool {
	index, ok := ast.Unparen(e).(*ast.Index)
	return ok && is[*types.Map](m.info.Types[index.X])
}

// emptyOf gives nil for a class.
func emptyOf(t types.Type) value {
	switch {
	case t == types.Integer:
		return whole(0)
	case t == types.Real:
		return float(0)
	case t == types.String:
		return text("")
	case is[*types.List](t):
		return list{}
	case is[*types.Set](t):
		return set{}
	}
	return nil
}

// modifyAll runs an action for each solution. Of several, only the sums and products
// of integers are sure not to show their order.
func (rs *ruleSet) modifyAll(action *ast.Modify, solutions []*context, next step) step {
	e := action.Operation
	isOrderless := rs.info.Types[e] == types.Integer && !rs.isEntry(e.X) && rs.namesOnlyConstants(e.Y)
	if len(solutions) > 1 && !isOrderless {
		return unpromised("the order in which a rule acts on its solutions")
	}
	return rs.callAll(action, solutions, next)
}

// namesOnlyConstants reports whether e names nothing that an action could change.
func (m *machine) namesOnlyConstants(e ast.Expr) bool {
	for _, named := range m.objectsIn(e) {
		if !isRuleVar(named) && !is[*types.Constructor](named) {
			return false
		}
	}
	return true
}
