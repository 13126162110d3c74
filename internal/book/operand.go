package book

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// An operand is a checked expression, whose use is not yet known: it may be read,
// set, lent, called or delayed. Unless it is a variable, it has one use only.
type operand struct {
	ast.Span
	typ  typ
	form form
}

// A form is a *variable, a *routine, or one of the three below.
type form interface{ form() }

type (
	computation struct {
		expr      ir.Expr
		isBoolean bool // for certain, whatever the types have claimed
	}

	objectField struct {
		object ir.Expr // already checked
		index  int
	}

	boundMethod struct {
		receiver operand
		*method
	}
)

func (*variable) form()    {}
func (*routine) form()     {}
func (computation) form()  {}
func (*objectField) form() {}
func (*boundMethod) form() {}

func computed(at ast.Span, t typ, e ir.Expr) operand { return operand{at, t, computation{expr: e}} }

func truth(at ast.Span, t typ, e ir.Expr) operand { return operand{at, t, computation{e, true}} }

// faulty stands for an expression whose error has been reported.
func faulty(at ast.Node) operand {
	return computed(at.Extent(), invalid, ir.NewConst(at.Extent(), value.Value{}))
}

func (c *checker) value(x operand) ir.Expr {
	switch form := x.form.(type) {
	case *variable:
		if form.mode == syntax.ByName {
			return ir.NewApply(x.Span, ir.CallValue{Family: c.family("")}, c.slotOf(form, x.Span))
		}
		return c.load(form, x.Span)
	case *routine:
		return c.closure(form, x.Span)
	case *objectField:
		return ir.NewApply(x.Span, ir.Field{Index: form.index}, form.object)
	case *boundMethod:
		return ir.CallGo(x.Span, c.world.Method(form.selector(), form.receiver.Span, true), c.value(form.receiver))
	}
	return x.form.(computation).expr
}

func (c *checker) values(xs []operand) []ir.Expr {
	values := make([]ir.Expr, len(xs))
	for i, x := range xs {
		values[i] = c.value(x)
	}
	return values
}

// keep gives the value of x, and leaves it in a temporary too.
func (c *checker) keep(temporary *variable, x operand) ir.Expr {
	return &ir.Do{Span: x.Span, First: &ir.Store{Var: c.load(temporary, x.Span), X: c.value(x)}, X: c.load(temporary, x.Span)}
}

// asBoolean gives the value of x, which is sure to be true or false.
func (c *checker) asBoolean(x operand, isCondition bool) ir.Expr {
	if form, ok := x.form.(computation); ok && form.isBoolean {
		return form.expr
	}
	return ir.CallGo(x.Span, c.world.Boolean(x.Span, isCondition), c.value(x))
}

func (x operand) isAssignable() bool {
	switch form := x.form.(type) {
	case *variable:
		return !form.isConstant && form.mode != syntax.ByName
	case *objectField:
		return true
	}
	return false
}

// mayAssign reports an error unless x is a variable or a field.
func (c *checker) mayAssign(x operand) bool {
	v, isVariable := x.form.(*variable)
	switch {
	case x.isAssignable():
		return true
	case x.typ == invalid:
	case !isVariable:
		c.errorf(diag.NotAssignable, x, "%s is not a variable or a field, so it cannot be given a value", quote(x))
	case v.isConstant:
		c.errorf(diag.NotAssignable, x, "%s is a constant, so it cannot be given a value", quote(x))
	default:
		c.errorf(diag.NotAssignable, x, "%s is passed by name, so it cannot be given a value", quote(x))
	}
	return false
}

func (c *checker) store(target operand, e ir.Expr) ir.Stmt {
	if !c.mayAssign(target) {
		return ir.Join()
	}
	if f, ok := target.form.(*objectField); ok {
		return &ir.Eval{X: ir.NewApply(target.Span, ir.SetField{Index: f.index}, f.object, e)}
	}
	v := target.form.(*variable)
	v.isAssigned = true
	return &ir.Store{Var: c.load(v, target.Span), X: e}
}

// reference gives a reference to x, or else to a new variable with its value.
func (c *checker) reference(x operand) ir.Expr {
	if !x.isAssignable() {
		return ir.NewApply(x.Span, ir.NewVariable, c.value(x))
	}
	if f, ok := x.form.(*objectField); ok {
		return ir.NewApply(x.Span, ir.FieldRef{Index: f.index}, f.object)
	}
	v := x.form.(*variable)
	if v.global != nil {
		return ir.NewConst(x.Span, value.Ref(v.global))
	}
	v.isLent = true
	return c.slotOf(v, x.Span)
}
