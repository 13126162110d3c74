package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// isLogical reports whether e is made by "not", "and", "or" or "is".
func isLogical(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Unary:
		return e.Op == ast.Not
	case *ast.Binary:
		return e.Op == ast.And || e.Op == ast.Or
	}
	return is[*ast.Is](e)
}

// test evaluates a condition. Where it holds, yes sees the variables that it declares.
func (c *context) test(e ast.Expr, yes func(*context) step, no step) step {
	if c.info.Goals[e] {
		return c.withRuleVars(e).solveOnce(e, yes, no)
	}
	yesHere := func() step { return yes(c) }
	switch e := e.(type) {
	case *ast.Paren:
		return c.test(e.X, yes, no)
	case *ast.Is:
		return c.eval(e.X, func(subject value) step { return c.matchSubject(e.X, e.Pattern, subject, yes, no) })
	case *ast.Unary:
		if e.Op == ast.Not {
			return c.needingComplete().test(e.X, func(*context) step { return no }, yesHere)
		}
	case *ast.Binary:
		switch e.Op {
		case ast.And:
			return c.test(e.X, func(left *context) step { return left.test(e.Y, yes, no) }, no)
		case ast.Or:
			return c.test(e.X, yes, func() step { return c.test(e.Y, yes, no) })
		}
	}
	return c.evalDefined(e, func(holds value) step {
		if holds.(boolean) {
			return yesHere
		}
		return no
	})
}

func (c *context) negation(e *ast.Unary, k then) step {
	return c.evalDefined(e.X, func(x value) step {
		if o, ok := x.(*object); ok {
			return c.callMethod(o, o.method("negation"), nil, k)
		}
		return k(negated(x))
	})
}

// binary evaluates both operands before it looks at either. Only the argument of
// a method is converted beforehand; between numbers, that is left to the operator.
func (c *context) binary(e *ast.Binary, k then) step {
	if other := comparedWithNil(e); other != nil {
		return c.eval(other, func(v value) step { return k(boolean(isDefined(v) == (e.Op == ast.NotEqual))) })
	}
	return c.exactly(e.X, func(x value) step {
		if c.needs(e.X) != holes.None && e.Op != ast.Plus {
			c.need(e.X, x) // to make a term of it
		}
		evaluate := c.exactly
		if e.Op == ast.In {
			evaluate = c.searched
		} else if is[*object](x) && (c.needs(e.Y) == holes.None || methodFor(e.Op) != "") {
			evaluate = c.eval
		}
		return evaluate(e.Y, func(y value) step { return c.operate(e, x, y, k) })
	})
}

// comparedWithNil gives the x of "x = nil" or "x <> nil", either way round, or nil.
func comparedWithNil(e *ast.Binary) ast.Expr {
	switch {
	case e.Op != ast.Equal && e.Op != ast.NotEqual && e.Op != ast.Identical:
		return nil
	case isNil(e.Y):
		return e.X
	case isNil(e.X):
		return e.Y
	}
	return nil
}

func isNil(e ast.Expr) bool { return is[*ast.NilLit](ast.Unparen(e)) }

func (c *context) operate(e *ast.Binary, x, y value, k then) step {
	truth := func(holds bool) step { return k(boolean(holds)) }
	switch e.Op {
	case ast.Less, ast.LessEqual, ast.Greater, ast.GreaterEqual:
		return c.ordering(e, x, y, truth)
	case ast.Plus, ast.Minus, ast.Times, ast.Divide, ast.Div, ast.Mod:
		return c.compute(e, x, y, k)
	}
	c.need(e, x, y)
	switch e.Op {
	case ast.Range:
		return k(span{x, y})
	case ast.In:
		return c.contains(y, x, truth)
	case ast.Equal:
		return c.equal(x, y, truth)
	case ast.NotEqual:
		return c.equal(x, y, func(same bool) step { return truth(!same) })
	case ast.Identical:
		if is[*object](resolved(x)) {
			return truth(resolved(x) == resolved(y))
		}
		return c.equal(x, y, truth)
	}
	return unsupported("the operator " + string(e.Op))
}

// compute applies an arithmetic operator. The argument of a method may be undefined.
func (c *context) compute(e *ast.Binary, x, y value, k then) step {
	if o, ok := x.(*object); ok {
		return c.callMethod(o, o.method(methodFor(e.Op)), []value{y}, k)
	}
	c.need(e, x, y)
	switch x := x.(type) {
	case text:
		c.reserve(len(x) + len(y.(text)))
		return k(x + y.(text))
	case list:
		return k(c.joinLists(x, y.(list)))
	case set:
		return k(c.setOperation(e.Op, x, y.(set)))
	}
	return k(c.arithmetic(e.Op, x, y))
}

func (m *machine) joinLists(front, back list) list {
	m.reserve(len(front) + len(back))
	return slices.Concat(front, back)
}

func methodFor(op ast.Operator) string {
	return map[ast.Operator]string{ast.Plus: "plus", ast.Minus: "minus", ast.Times: "times", ast.Divide: "divide"}[op]
}

// ordering gets all four comparisons from "<". Between sets, "<=" and ">=" test
// for a subset, except in generic code, which does not know that it has sets.
func (c *context) ordering(e *ast.Binary, x, y value, k func(bool) step) step {
	if e.Op == ast.Greater || e.Op == ast.LessEqual {
		x, y = y, x
	}
	isStrict := e.Op == ast.Less || e.Op == ast.Greater
	if o, ok := x.(*object); ok {
		return c.callMethod(o, o.method("less"), []value{y}, func(less value) step {
			c.need(e, less)
			return k(bool(less.(boolean)) == isStrict)
		})
	}
	c.need(e, x, y)
	if !isStrict && is[*types.Set](c.info.Types[e.X]) {
		return k(len(c.setOperation(ast.Minus, y.(set), x.(set))) == 0)
	}
	return k((c.order(x, y) < 0) == isStrict)
}
