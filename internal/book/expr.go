package book

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/value"
)

// expr checks an expression that must have a value.
func (c *checker) expr(e syntax.Expr) operand {
	x := c.exprOrCall(e)
	if x.typ == nil {
		c.errorf(diag.NoResult, e, "%s gives no value, so it can only be a statement", quote(e))
		return faulty(e)
	}
	return x
}

func (c *checker) exprs(es []syntax.Expr) []operand {
	xs := make([]operand, len(es))
	for i, e := range es {
		xs[i] = c.expr(e)
	}
	return xs
}

func (c *checker) exprOrCall(e syntax.Expr) operand {
	switch e := e.(type) {
	case *syntax.Name:
		return c.name(e)
	case *syntax.VarDecl:
		c.varDecl(e)
		return c.name(e.Name)
	case *syntax.Integer:
		return c.integerLiteral(e.Span, int(e.Value))
	case *syntax.Real:
		return computed(e.Span, c.real, ir.NewConst(e.Span, value.Float(float64(e.Value))))
	case *syntax.String:
		return computed(e.Span, c.string, ir.NewConst(e.Span, value.Str(e.Value)))
	case *syntax.Array:
		return c.arrayLiteral(e)
	case *syntax.Function:
		return c.functionLiteral(e)
	case *syntax.Select:
		return c.selection(e)
	case *syntax.Instantiate:
		return c.instantiate(e)
	case *syntax.Call:
		return c.call(e)
	case *syntax.CFunction:
		return c.cfunction(e)
	case *syntax.Defined:
		return truth(e.Span, c.boolean, ir.NewApply(e.Span, ir.Defined, c.value(c.expr(e.X))))
	case *syntax.Operation:
		return c.operation(e.Span, e.Operator, c.exprs(e.Operands)...)
	case *syntax.Bind:
		return c.bind(e)
	case *syntax.Is:
		return c.classTest(e)
	}
	panic(unknownNode(e))
}

func (c *checker) integerLiteral(at ast.Span, n int) operand {
	return computed(at, c.integer, ir.Int(at, int64(n)))
}

func (c *checker) name(name *syntax.Name) operand {
	c.noteUse(name)
	found, self := c.lookup(name.Text)
	switch found.(type) {
	case nil:
		c.unknown(diag.UnknownName, "name", name)
		return faulty(name)
	case *field, *method:
		if self == nil {
			c.errorf(diag.OutOfReach, name, "%q belongs to each object of its class, so only the methods of that class can use it alone", name.Text)
			return faulty(name)
		}
		member, _ := c.member(name.Span, operand{name.Span, self.typ, self}, name.Text)
		return member
	}
	x, ok := c.denoted(name.Span, found)
	if !ok {
		c.errorf(diag.NotAValue, name, "%q is a type, not a value", name.Text)
	}
	return x
}

// denoted gives the value that a symbol stands for, if there is one.
func (c *checker) denoted(at ast.Span, s symbol) (operand, bool) {
	switch s := s.(type) {
	case *variable:
		return operand{at, s.typ, s}, true
	case *routine:
		return operand{at, s.signature, s}, true
	case literal:
		return operand{at, s.typ, computation{ir.NewConst(at, s.value), s.value.IsBoolean()}}, true
	case *class:
		return c.denoted(at, typeName{newInstance(s, nil)})
	case typeName:
		if t, ok := s.typ.(*instance); ok {
			return computed(at, classType{t}, ir.NewConst(at, c.world.ClassObject(t.class.Class))), true
		}
		return faulty(at), s.typ == invalid
	}
	return faulty(at), false
}

func (c *checker) instantiate(e *syntax.Instantiate) operand {
	x := c.expr(e.X)
	x.Span = e.Span
	if t, ok := x.typ.(classType); ok {
		if of, ok := c.instantiateClass(t.of, e.X, e.Args).(*instance); ok {
			x.typ = classType{of}
			return x
		}
	} else if t, ok := x.typ.(*signature); ok && t.typeParams != nil {
		x.typ = substitute(newSignature(nil, t.params, t.result), t.typeParams, c.typeArgs(e.X, t.typeParams, e.Args))
		return x
	} else if c.is(x.typ, c.array) {
		c.errorf(diag.ForeignSyntax, e, "%s is an array, but the book's dialect has no subscripts", quote(e.X)).Notef(syntax.NoSubscripts)
	} else if x.typ != invalid {
		c.errorf(diag.TypeArguments, e.X, "%s is not generic, so it takes no types in brackets", quote(e.X))
	}
	return faulty(e)
}

func (c *checker) needsTypes(at ast.Node, params []*parameter) {
	c.errorf(diag.TypeArguments, at, "%s is generic, so it needs %s in brackets, for %s", quote(at), counted(len(params), "type"), joined(params, " and "))
}

// arrayLiteral makes an array whose first index is 1.
func (c *checker) arrayLiteral(e *syntax.Array) operand {
	items := c.exprs(e.Items)
	var element typ = nilType
	for _, item := range items {
		if common := c.common(element, item.typ); common != nil {
			element = common
		} else {
			c.errorf(diag.TypeMismatch, item, "the elements of an array must be of one type, but %s is of type %s and those before it are of type %s", quote(item), item.typ, element)
		}
	}
	if element == nilType || element.size() > largestType {
		element = c.object
	}
	size := func() operand { return c.integerLiteral(e.Span, len(items)) }
	storage := c.applyPrimitive(e.Span, c.world.Primitive("Leda_object_allocate"), append([]operand{size()}, items...))
	array := ir.NewApply(e.Span, ir.New{Class: c.array.class.Class}, ir.Int(e.Span, 1), c.value(size()), storage)
	return computed(e.Span, newInstance(c.array.class, []typ{element}), array)
}

// common gives the nearest type that two others fit. It gives nil if they share
// only the ancestors that the prelude offers to every class.
func (c *checker) common(a, b typ) typ {
	if t, ok := b.(classType); ok {
		b = c.upper(t)
	}
	if c.fits(b, a) {
		return a
	} else if c.fits(a, b) {
		return b
	}
	t, _ := c.upper(a).(*instance)
	for t != nil && !c.fits(b, t) {
		t = t.parent()
	}
	if t == nil || c.std.names[t.class.Name] == t.class && !t.class.builtIn {
		return nil
	}
	return t
}

func (c *checker) bind(e *syntax.Bind) operand {
	target, x := c.expr(e.Target), c.expr(e.Value)
	if c.mayAssign(target) {
		c.require(x, target.typ, "the value for "+quote(target))
	}
	arrow := c.callStandard(e.Span, "Leda_arrow", c.reference(target), c.value(x))
	return c.traceGoal(computed(e.Span, c.relation, arrow), trace.Excerpt(target.Span))
}

// condition checks the test of an if or a while. A relation gives whether it has
// a solution, and the first one stays bound.
func (c *checker) condition(e syntax.Expr) ir.Expr {
	x := c.expr(e)
	if c.is(x.typ, c.relation) {
		x = c.solved(x)
	} else if !c.fits(x.typ, c.boolean) {
		c.errorf(diag.NotACondition, x, "a condition must be a boolean or a relation, but %s is of type %s", quote(x), x.typ)
	}
	return c.asBoolean(x, true)
}

func (c *checker) solved(relation operand) operand {
	return computed(relation.Span, c.boolean, c.callStandard(relation.Span, "relationAsBoolean", c.value(relation)))
}
