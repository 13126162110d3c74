package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

func (b *builder) unary(e *ast.Unary) ir.Expr {
	x, t := b.behindBarrier(e, "not", func() ir.Expr { return b.expr(e.X) }), b.typeOf(e.X)
	switch {
	case e.Op == ast.Not:
		return ir.NewApply(e, ir.Not, x)
	case t == types.Integer:
		return ir.NewApply(e, ir.SubInt, ir.Int(e, 0), x)
	case t == types.Real:
		return ir.NewApply(e, ir.MulReal, x, ir.NewConst(e, value.Float(-1)))
	}
	return b.operatorMethod(e, t, "negation", x)
}

func (b *builder) operatorMethod(at ast.Node, t types.Type, name string, args ...ir.Expr) ir.Expr {
	class := classOf(t)
	return b.invoke(at, class, findMethod(class, name), args)
}

// inOrder evaluates two operands ahead of a method's call, which would refuse an
// undefined object before it had evaluated the other.
func (b *builder) inOrder(x, y ir.Expr) (ir.Expr, ir.Expr) {
	switch y.(type) {
	case *ir.Const, *ir.Var:
		return x, y
	}
	first := b.save(x)
	return first, b.save(y)
}

// onceMethod calls asString or equals as the library would, but without passing
// through Go, which a recursion could not afford a million times.
func (b *builder) onceMethod(at ast.Node, t types.Type, name string, args ...ir.Expr) ir.Expr {
	return b.do(func() ir.Expr {
		for i, arg := range args {
			args[i] = b.save(arg)
		}
		for i, arg := range args {
			args[i] = ir.Required(arg)
		}
		result := b.temporary(at.Extent())
		b.emit(&ir.Once{Body: &ir.Store{Var: result, X: b.operatorMethod(at, t, name, args...)}})
		return ir.Required(result)
	})
}

// takesEquals reports whether the method equals of an x takes any y.
func takesEquals(x, y types.Type) bool {
	if classOf(x) == nil || classOf(y) == nil {
		return false
	}
	equals := findMethod(classOf(x), "equals")
	return equals != nil && usage.Descends(classOf(y), classOf(equals.Signature.Params[0].Type))
}

func (b *builder) binary(e *ast.Binary) ir.Expr {
	switch e.Op {
	case ast.And, ast.Or:
		return &ir.Logic{Span: e.Span, Or: e.Op == ast.Or, X: b.expr(e.X), Y: b.expr(e.Y)}
	case ast.In:
		if b.testsTerms(e) {
			return b.termMember(e)
		}
		return b.member(e, b.number(e.X))
	}
	if outcomes := outcomesOf(e.Op); outcomes != 0 {
		return b.comparison(e, outcomes)
	}
	if e.Op == ast.Divide && b.typeOf(e.X) == types.Real {
		return ir.NewApply(e, ir.DivReal, b.number(e.X), b.number(e.Y))
	}
	return b.arithmetic(e, b.expr(e.X), b.expr(e.Y))
}

// arithmetic applies the operator of e to x and y, which give its operands.
func (b *builder) arithmetic(e *ast.Binary, x, y ir.Expr) ir.Expr {
	t := b.typeOf(e.X)
	if classOf(t) != nil {
		return b.do(func() ir.Expr {
			x, y := b.inOrder(x, y)
			return b.operatorMethod(e, t, arithmeticOf(e.Op).method, x, y)
		})
	}
	op := operationOn(t, e.Op)
	if ofCollections, ok := op.(ir.Native); ok {
		return b.combine(e, ofCollections.Func, x, y)
	}
	return ir.NewApply(e, op, x, y)
}

// operationOn gives an arithmetic operator for a type that is not a class.
func operationOn(t types.Type, op ast.Operator) ir.Op {
	on := arithmeticOf(op)
	switch t.(type) {
	case *types.List:
		return ir.Native{Func: operator.JoinLists()}
	case *types.Set:
		return ir.Native{Func: operator.OfSets(on.sets)}
	}
	switch t {
	case types.Integer:
		return on.integers
	case types.Real:
		return on.reals
	}
	return ir.Concat
}

// combine joins two lists or sets. It explains the usual reason why the xs in
// "xs + [x]" is undefined.
func (b *builder) combine(at ast.Node, f *native.Func, x, y ir.Expr) ir.Expr {
	if _, isVariable := x.(*ir.Var); !isVariable {
		return ir.CallGo(at, f, x, y)
	}
	return b.do(func() ir.Expr {
		const why = "%s is undefined; a list or a set starts empty only if it is declared with := []"
		x, y := b.save(x), b.save(y)
		b.emit(ir.When(ir.IsUndefined(x), fault(x, value.UndefinedError, why, quote(x))))
		return ir.CallGo(at, f, x, y)
	})
}

// An arithmetic is what one operator means for each kind of operand.
type arithmetic struct {
	integers, reals ir.Primitive
	sets            func(a, b value.Value) value.Value
	method          string
}

func arithmeticOf(op ast.Operator) arithmetic {
	switch op {
	case ast.Plus:
		return arithmetic{ir.AddInt, ir.AddReal, value.Union, "plus"}
	case ast.Minus:
		return arithmetic{ir.SubInt, ir.SubReal, value.Difference, "minus"}
	case ast.Times:
		return arithmetic{ir.MulInt, ir.MulReal, value.Intersection, "times"}
	case ast.Divide:
		return arithmetic{method: "divide"}
	case ast.Div:
		return arithmetic{integers: ir.DivInt}
	}
	return arithmetic{integers: ir.ModInt}
}

// outcomesOf gives the outcomes that make a comparison true, or none if op does
// not compare.
func outcomesOf(op ast.Operator) ir.Outcome {
	switch op {
	case ast.Equal, ast.Identical:
		return ir.Equal
	case ast.NotEqual:
		return ir.Unequal
	case ast.Less:
		return ir.Less
	case ast.LessEqual:
		return ir.Less | ir.Equal
	case ast.Greater:
		return ir.Greater
	case ast.GreaterEqual:
		return ir.Greater | ir.Equal
	}
	return 0
}

func isNil(e ast.Expr) bool {
	_, ok := ast.Unparen(e).(*ast.NilLit)
	return ok
}

func (b *builder) comparison(e *ast.Binary, outcomes ir.Outcome) ir.Expr {
	level := b.needed(e.X).Join(b.needed(e.Y))
	if level != holes.None && !isNil(e.X) && !isNil(e.Y) {
		return b.termComparison(e)
	}
	t, operand := b.typeOf(e.X), b.expr
	if t == types.Real && b.typeOf(e.Y) == types.Real {
		operand = b.number
	}
	x, y := operand(e.X), operand(e.Y)
	_, isSet := t.(*types.Set)
	_, isGeneric := t.(*types.TypeParam)
	switch {
	case isNil(e.X) || isNil(e.Y):
		if isNil(e.X) {
			x = y
		}
		if outcomes == ir.Unequal {
			return isDefined(e, x, level)
		}
		return ir.NewApply(e, ir.Not, isDefined(x, x, level))
	case e.Op == ast.Identical && classOf(t) != nil:
		return ir.NewApply(e, ir.Compare{Domain: ir.Contents, Outcomes: ir.Equal}, x, y)
	case e.Op == ast.Identical && isGeneric:
		return ir.CallGo(e, operator.Identical(), x, y)
	case outcomes == ir.Equal && takesEquals(t, b.typeOf(e.Y)):
		return b.onceMethod(e, t, "equals", x, y)
	case outcomes == ir.Unequal && takesEquals(t, b.typeOf(e.Y)):
		return ir.Negate(b.onceMethod(e, t, "equals", x, y))
	case outcomes == ir.Equal || outcomes == ir.Unequal:
		return b.compare(e, t, outcomes, x, y)
	case isSet && outcomes&ir.Equal != 0:
		return ir.CallGo(e, operator.Subset(e.Op == ast.GreaterEqual), x, y)
	case classOf(t) != nil:
		return b.objectOrder(e, x, y)
	}
	return b.compare(e, t, outcomes, x, y)
}

// objectOrder derives all four orderings from the method less.
func (b *builder) objectOrder(e *ast.Binary, x, y ir.Expr) ir.Expr {
	return b.do(func() ir.Expr {
		x, y, t := ir.Expr(b.save(x)), b.reusable(y), b.typeOf(e.X)
		if e.Op == ast.Greater || e.Op == ast.LessEqual {
			x, y, t = y, x, b.typeOf(e.Y)
		}
		less := b.operatorMethod(e, t, "less", x, ir.Required(y))
		if e.Op == ast.LessEqual || e.Op == ast.GreaterEqual {
			return ir.Negate(less)
		}
		return less
	})
}

// compare compares two values of type t, in the cheapest way that suits it.
func (b *builder) compare(at ast.Node, t types.Type, outcomes ir.Outcome, x, y ir.Expr) ir.Expr {
	isEquality := outcomes == ir.Equal || outcomes == ir.Unequal
	domain := ir.Contents
	switch {
	case t == types.Integer:
		domain = ir.Integers
	case t == types.Real:
		domain = ir.Reals
	case t == types.Boolean, isEnumeration(t), isEquality && (isBare(x) || isBare(y)):
		domain = ir.Tags
	case !isEquality:
		domain = ir.Ordered
	case isEmptyList(y) && outcomes == ir.Equal:
		return ir.NewApply(at, ir.IsEmpty{}, x)
	case isEmptyList(y):
		return ir.NewApply(at, ir.Not, ir.NewApply(at, ir.IsEmpty{}, x))
	case t == types.String:
		domain = ir.Strings
	case b.anyClassHasEquals():
		domain = ir.Objects
	}
	return ir.NewApply(at, ir.Compare{Domain: domain, Outcomes: outcomes}, x, y)
}

func (p *Program) anyClassHasEquals() bool {
	return slices.ContainsFunc(p.info.Classes, func(def *types.ClassDef) bool { return findMethod(def, "equals") != nil })
}

func isEnumeration(t types.Type) bool {
	variant, ok := t.(*types.Variant)
	return ok && !slices.ContainsFunc(variant.Def.Constructors, func(c *types.Constructor) bool { return len(c.Fields) > 0 })
}

// isBare reports whether x is a constructor without fields.
func isBare(x ir.Expr) bool {
	c, ok := x.(*ir.Const)
	return ok && c.Value.Kind() == value.Variant && len(c.Value.Constructor().Fields) == 0
}

func isEmptyList(x ir.Expr) bool {
	c, ok := x.(*ir.Const)
	return ok && c.Value == value.EmptyList()
}

// member translates "e.X in e.Y" as a test, where x is the value of e.X.
func (b *builder) member(e *ast.Binary, x ir.Expr) ir.Expr {
	if r, ok := asRange(e.Y); ok {
		return b.do(func() ir.Expr {
			x, low, high := b.save(x), b.save(b.number(r.X)), b.save(b.number(r.Y))
			return b.within(e, b.typeOf(e.X), x, low, high)
		})
	}
	if b.enumerationNamed(e.Y) != nil { // a fresh constant comes after the last
		_, last := b.bounds(e.Y)
		return b.compare(e, types.Integer, ir.Less|ir.Equal, ir.NewApply(e, ir.Ordinal, x), last)
	}
	return ir.CallGo(e, operator.Member(), x, b.exact(e.Y))
}

func (b *builder) within(at ast.Node, t types.Type, x, low, high ir.Expr) ir.Expr {
	return ir.And(at, b.compare(at, t, ir.Greater|ir.Equal, x, low), b.compare(at, t, ir.Less|ir.Equal, x, high))
}
