package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file puts quick forms in the place of expressions and assignments. See fast_quick.go.

// withoutQuick turns quick forms off, for the nodes that one falls back on, until
// the function that it gives is called.
func (c *compiler) withoutQuick() func() {
	c.quick = false
	return func() { c.quick = true }
}

// quickExpr gives nil if e has no quick form that is worth a node.
func (c *compiler) quickExpr(e *ir.Apply) node {
	if !c.isQuick(e) || areSources(e.Args, 1) { // a general node is as good for one operation
		return nil
	}
	defer c.withoutQuick()()
	switch x := sourceOf(e); {
	case x.isPlace():
		return &quickLoad{x.locate, c.apply(e)}
	case isRealOp(e.Op) || isConversion(e.Op):
		return &quickReal{x.compute, c.apply(e)}
	default:
		return &quickInteger{x.compute, c.apply(e)}
	}
}

type quickInteger struct {
	form    quickForm
	general node
}

func (n *quickInteger) eval(f *frame) value.Value {
	if result, _, ok := n.form(f); ok {
		return value.Int(result)
	}
	return n.general.eval(f)
}

type quickReal quickInteger

func (n *quickReal) eval(f *frame) value.Value {
	if _, x, ok := n.form(f); ok && finite(x) {
		return value.Float(x)
	}
	return n.general.eval(f)
}

type quickLoad struct {
	locate  locator
	general node
}

func (n *quickLoad) eval(f *frame) value.Value {
	if v := n.locate(f); v != &nowhere {
		return *v
	}
	return n.general.eval(f)
}

// quickAssignment gives the quick form of s, or nil.
func (c *compiler) quickAssignment(s ir.Stmt) quickForm {
	target, e := assignmentParts(s)
	if target == nil || !c.isQuick(target) {
		return nil
	}
	return c.quickStore(sourceOf(target), e, deepestQuick)
}

// quickStore gives the quick form that puts the value of e in a place, or nil.
func (c *compiler) quickStore(to source, e ir.Expr, depth int) quickForm {
	if choice := outermostChoice(e); choice != nil && depth > 0 {
		return c.quickChoice(to, choice, depth-1)
	}
	if !c.isQuick(e) {
		return nil
	}
	if apply, ok := e.(*ir.Apply); ok && (isIntegerOp(apply.Op) || isRealOp(apply.Op)) {
		if to.shape == inPlace {
			return arithmeticForm(apply, &to.first)
		}
		return storeForm(to, arithmeticForm(apply, nil), isRealOp(apply.Op))
	}
	if from := sourceOf(e); from.isPlace() {
		return operands{x: to, y: from}.pair().copyForm()
	}
	return nil
}

// assignmentParts gives what s sets, as the expression that would read it, and
// the new value. It gives nil if s is no assignment.
func assignmentParts(s ir.Stmt) (target, e ir.Expr) {
	switch s := s.(type) {
	case *ir.Store:
		return s.Var, s.X
	case *ir.Eval:
		if set, ok := s.X.(*ir.Apply); ok {
			if field, ok := set.Op.(ir.SetField); ok {
				return &ir.Apply{Op: ir.Field(field), Args: set.Args[:1]}, set.Args[1]
			} else if set.Op == ir.SetElement {
				return &ir.Apply{Op: ir.Element, Args: set.Args[:2]}, set.Args[2]
			} else if modify, ok := set.Op.(ir.Modify); ok {
				old := placeRead(set, modify)
				return old, ir.NewApply(set, modify.With, old, set.Args[len(old.Args)])
			}
		}
	}
	return nil, nil
}
