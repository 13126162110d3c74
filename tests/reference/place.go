package reference

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// An operand is an expression, evaluated as far as its use needs: to the cell that
// it names, to a value, or, for a byName parameter, not at all.
type operand struct {
	cell   *cell
	value  value
	byName *deferred
}

// get gives the value of an operand that is not passed by name.
func (o operand) get() value {
	if o.cell != nil {
		return o.cell.value
	}
	return o.value
}

// isPlace reports whether locate gives a cell for e.
func (m *machine) isPlace(e ast.Expr) bool {
	switch e := ast.Unparen(e).(type) {
	case *ast.Select:
		if m.fieldIn(e) != nil {
			return true
		}
	case *ast.Index:
		container := m.info.Types[e.X]
		return (is[*types.Array](container) || is[*types.Map](container)) && !isRange(e.Indexes[0])
	}
	v := m.variableIn(e)
	return v != nil && canChange(v)
}

// locate gives the cell that e names if that can be assigned or bound, and
// otherwise the value of e, with any holes that it has.
func (c *context) locate(e ast.Expr, k func(operand) step) step {
	if v := c.variableIn(e); v != nil && canChange(v) {
		return k(operand{cell: c.variableCell(v)})
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.Select:
		if field := c.fieldIn(e); field != nil {
			return c.evalDefined(e.X, func(owner value) step { return k(operand{cell: owner.(*object).fields[field.Index]}) })
		}
	case *ast.Index:
		if c.info.Object(e) == nil {
			return c.subscript(e, e.Indexes, func(container, index value) step { return k(c.locateElement(e, container, index)) })
		}
	}
	return c.asItIs(e, func(v value) step { return k(operand{value: v}) })
}

func (c *context) locateElement(e *ast.Index, container, index value) operand {
	c.need(e, container, index)
	if place := c.elementCell(container, index); place != nil {
		return operand{cell: place}
	}
	return operand{value: c.element(c.filled(e, container), index)}
}

// variableIn gives the variable that e is the name of, or nil.
func (m *machine) variableIn(e ast.Expr) *types.Var {
	if selection, ok := ast.Unparen(e).(*ast.Select); ok && !m.isQualified(selection) {
		return nil
	}
	v, _ := m.info.Object(e).(*types.Var)
	return v
}

// fieldIn gives the field of a class that e selects, or nil.
func (m *machine) fieldIn(e *ast.Select) *types.Var {
	if v, ok := m.info.Objects[e.Name].(*types.Var); ok && v.Kind == types.Field {
		return v
	}
	return nil
}

func canChange(v *types.Var) bool {
	switch v.Kind {
	case types.Variable, types.Field, types.RuleVar:
		return true
	}
	return v.Kind == types.Parameter && v.Passing != ast.ByName
}

func (c *context) variableCell(v *types.Var) *cell {
	if v.Kind == types.RuleVar && v.Name == "_" {
		return c.newCell(c.unset(types.LevelOf(v.Type)))
	}
	return c.cellOf(v)
}

// target evaluates the parts of the left side of ":=". The cell itself is found
// only after the right side, which may have made the array longer.
func (c *context) target(e ast.Expr, k func(find func() *cell) step) step {
	switch e := ast.Unparen(e).(type) {
	case *ast.Index:
		return c.subscript(e, e.Indexes, func(container, index value) step {
			return k(func() *cell { return c.locateElement(e, container, index).cell })
		})
	case *ast.Select:
		if field := c.fieldIn(e); field != nil {
			return c.eval(e.X, func(owner value) step {
				return k(func() *cell {
					c.need(e.X, owner)
					return owner.(*object).fields[field.Index]
				})
			})
		}
	}
	return k(func() *cell { return c.variableCell(c.variableIn(e)) })
}

// A setting is a cell with the value that it is to be given.
type setting struct {
	target *cell
	value  value
}

// assignment evaluates both sides of ":=".
func (c *context) assignment(s *ast.Assign, k func([]setting) step) step {
	return gather(c.info.Targets(s.Target), func(_ int, e ast.Expr, k func(func() *cell) step) step {
		return c.target(e, k)
	}, func(finders []func() *cell) step {
		return c.unpack(s.Target, s.Value, func(values []value) step {
			settings := make([]setting, len(finders))
			for i, find := range finders {
				settings[i] = setting{find(), values[i]}
			}
			return k(settings)
		})
	})
}
