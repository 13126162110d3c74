package reference

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// eval evaluates an expression, and converts it where a real, a list or a logic value is needed.
func (c *context) eval(e ast.Expr, k then) step {
	if c.info.ToReal[e] {
		return c.exactly(e, func(v value) step { return k(c.toReal(v)) })
	}
	if c.info.ToList[e] {
		return c.asItIs(e, func(v value) step {
			return k(c.in(e, c.out(e, c.listOf(e, v), c.info.MemberHoles(e).List(), c.needs(e))))
		})
	}
	if c.needs(e) == holes.Anywhere {
		return c.exactly(e, func(v value) step { return k(c.in(e, v)) })
	}
	return c.exactly(e, k)
}

// An evaluation is eval, or one of its variants.
type evaluation func(*context, ast.Expr, then) step

// evalEach evaluates expressions from left to right.
func (c *context) evalEach(exprs []ast.Expr, evaluate evaluation, k func([]value) step) step {
	return gather(exprs, func(_ int, e ast.Expr, k func(value) step) step { return evaluate(c, e, k) }, k)
}

func (c *context) evalAll(exprs []ast.Expr, k func([]value) step) step {
	return c.evalEach(exprs, (*context).eval, k)
}

// evalDefined is eval for a value that is computed with at once.
func (c *context) evalDefined(e ast.Expr, k then) step {
	return c.eval(e, func(v value) step {
		c.need(e, v)
		return k(v)
	})
}

// exactly is eval without the conversion, for what takes an integer as it is.
func (c *context) exactly(e ast.Expr, k then) step {
	if c.has(e) == holes.None {
		return c.asItIs(e, k)
	}
	return c.asItIs(e, func(v value) step { return k(c.asNeeded(e, v)) })
}

// asItIs is exactly, but leaves in the value any holes that its place does not take.
func (c *context) asItIs(e ast.Expr, k then) step {
	c.spend(1)
	if v, ok := c.early[e]; ok {
		return k(v)
	}
	if c.info.Goals[e] || isLogical(e) {
		return c.test(e, func(*context) step { return k(boolean(true)) }, func() step { return k(boolean(false)) })
	}
	if wrapper := c.info.Wrappers[e]; wrapper != nil {
		return k(c.routineLiteral(wrapper))
	}
	if constructor, parts := c.info.Construction(e); constructor != nil {
		return c.evalAll(parts, func(fields []value) step {
			c.need(e, fields...)
			return k(&variant{constructor, fields})
		})
	}
	switch e := e.(type) {
	case *ast.IntegerLit:
		return k(integer{e.Value})
	case *ast.RealLit:
		return k(float(e.Value))
	case *ast.StringLit:
		return k(text(e.Value))
	case *ast.BooleanLit:
		return k(boolean(e.Value))
	case *ast.OpenEnd:
		return k(openEnd{})
	case *ast.NilLit:
		return k(nil)
	case *ast.Paren:
		return c.eval(e.X, k)
	case *ast.Name:
		return c.named(c.info.Objects[e], func(v value) step { return k(c.instantiated(e, v)) })
	case *ast.Inherited:
		return k(c.bound(c.self, c.info.Objects[e.Name].(*types.Routine)))
	case *ast.Select:
		return c.selection(e, k)
	case *ast.Index:
		return c.index(e, k)
	case *ast.Unary:
		return c.negation(e, k)
	case *ast.Binary:
		return c.binary(e, k)
	case *ast.Call:
		return c.call(e, k)
	case *ast.Formatted:
		return c.formatted(e, k)
	case *ast.ListLit:
		return c.listLiteral(e, (*context).eval, k)
	case *ast.MapLit:
		return c.mapLiteral(e, k)
	case *ast.FormattedString:
		return c.builtin("str", e, e.Parts, k)
	case *ast.Where:
		return c.where(e, (*context).eval, k)
	case *ast.Conditional:
		yes := func(inner *context) step { return c.leaving(inner).eval(e.Then, k) }
		return c.needingComplete().test(e.Cond, yes, func() step { return c.eval(e.Else, k) })
	case *ast.RoutineLit:
		return k(c.routineLiteral(e))
	}
	return unsupported(fmt.Sprintf("the expression %T", e))
}

// named gives the value of a name.
func (c *context) named(object types.Object, k then) step {
	switch object := object.(type) {
	case *types.Constructor:
		return k(&variant{constructor: object})
	case *types.TypeName:
		return k(constantsOf(object.Type.(*types.Variant).Def))
	case *types.Routine:
		if object.Class != nil {
			return k(c.virtual(c.self, object))
		}
	case *types.Var:
		return c.variable(object, k)
	}
	return k(c.cellOf(object).value)
}

func constantsOf(enumeration *types.VariantDef) span {
	all := enumeration.Constructors
	return span{&variant{constructor: all[0]}, &variant{constructor: all[len(all)-1]}}
}

func (c *context) variable(v *types.Var, k then) step {
	switch {
	case v.Kind == types.Self:
		return k(c.self)
	case v.Passing == ast.ByName:
		argument := c.names.find(v).byName
		return func() step { return c.enter(argument.lexical).eval(argument.expr, later(k)) }
	}
	return k(c.variableCell(v).value)
}

// later gives a continuation that goes on as k in a step of its own. Without it,
// many returns in a row would pile up on Go's stack.
func later(k then) then {
	return func(v value) step {
		return func() step { return k(v) }
	}
}

// isQualified reports whether e is "module.name".
func (m *machine) isQualified(e *ast.Select) bool { return is[*types.Module](m.info.Object(e.X)) }

func (c *context) selection(e *ast.Select, k then) step {
	if c.isQualified(e) {
		return c.eval(e.Name, k)
	}
	return c.evalDefined(e.X, func(owner value) step {
		switch member := c.info.Objects[e.Name].(type) {
		case *types.Var:
			return k(owner.(*object).fields[member.Index].value)
		case *types.Routine:
			return k(c.virtual(owner.(*object), member))
		}
		return k(c.variantField(c.filled(e.X, owner), e.Name.Text))
	})
}

func (c *context) variantField(owner value, name string) value {
	if v, ok := owner.(*variant); ok {
		for i, field := range v.constructor.Fields {
			if field.Name == name {
				return v.fields[i]
			}
		}
	}
	c.raise(matchError, "this value has no field %s", name)
	return nil
}

func (c *context) index(e *ast.Index, k then) step {
	if hasTypeArguments := c.info.Object(e) != nil; hasTypeArguments {
		return c.eval(e.X, k)
	}
	return c.subscript(e, e.Indexes, func(container, index value) step {
		c.need(e, container, index)
		return k(c.element(c.filled(e, container), index))
	})
}

// subscript evaluates the last of some indexes of e, and what it applies to.
func (c *context) subscript(e *ast.Index, indexes []ast.Expr, k func(container, index value) step) step {
	earlier, last := indexes[:len(indexes)-1], indexes[len(indexes)-1]
	withContainer := func(container value) step {
		return c.eval(last, func(index value) step { return k(container, index) })
	}
	if len(earlier) == 0 {
		return c.eval(e.X, withContainer)
	}
	return c.subscript(e, earlier, func(container, index value) step {
		c.need(e, container, index)
		return withContainer(c.element(c.filled(e, container), index))
	})
}

// searched evaluates the right side of the test "in". The elements of brackets are
// only compared there, so they are not converted.
func (c *context) searched(e ast.Expr, k then) step {
	if c.has(e) != holes.None {
		return c.eval(e, k)
	}
	switch e := ast.Unparen(e).(type) {
	case *ast.ListLit:
		return c.listLiteral(e, (*context).exactly, k)
	case *ast.Where:
		return c.where(e, (*context).exactly, k)
	}
	return c.eval(e, k)
}

func (c *context) listLiteral(e *ast.ListLit, evaluate evaluation, k then) step {
	return c.evalEach(e.Elems, evaluate, func(written []value) step {
		var elements []value
		for _, v := range written {
			if s, ok := v.(span); ok {
				elements = append(elements, c.spread(s)...)
			} else {
				elements = append(elements, v)
			}
		}
		if e.Tail == nil {
			return k(c.collect(e, elements))
		}
		return c.evalDefined(e.Tail, func(tail value) step {
			c.need(e, elements...)
			return k(c.prepend(elements, tail))
		})
	})
}

func (c *context) where(e *ast.Where, evaluate evaluation, k then) step {
	if entry, ok := e.Elem.(*ast.Entry); ok {
		return c.mapWhere(e, entry, k)
	}
	return c.allResults(e, func(found then) step {
		inner := c.needingComplete().withRuleVars(e)
		return inner.solveWholly(e.Goal, func(solved *context) step { return evaluate(solved, e.Elem, c.once(found)) })
	}, k)
}

// allResults makes a search fail until it has no more results, and gives them as
// the collection that e calls for.
func (c *context) allResults(e ast.Expr, search func(found then) step, k then) step {
	var results []value
	c.choose(func() step { return k(c.collect(e, results)) })
	return search(func(v value) step {
		if !is[*types.Array](c.info.Types[e]) {
			c.need(e, v)
		}
		results = append(results, c.renamed(v, map[*hole]*hole{}))
		return c.fail
	})
}

// routineLiteral makes a closure, with its own copy of each rule variable that it
// names. Pattern and for variables never change, so they need no copying.
func (c *context) routineLiteral(e *ast.RoutineLit) *closure {
	for _, named := range c.objectsIn(e) {
		if original := c.cellOf(named); original != nil && isRuleVar(named) {
			c = c.with(named, c.newCell(original.value))
		}
	}
	return c.closure(c.info.Routines[e.Routine])
}

func (c *context) closure(routine *types.Routine) *closure {
	return &closure{routine, lexical{typeArgs: c.typeArgs, module: c.module, names: c.names, self: c.self}}
}
