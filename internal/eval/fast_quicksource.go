package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file finds the quick forms of expressions and assignments. See fast_quick.go.

// deepestQuick bounds how far down an expression is searched for a quick form.
const deepestQuick = 12

// isQuick reports whether quick forms are wanted and each of exprs can be a source of one.
func (c *compiler) isQuick(exprs ...ir.Expr) bool { return c.quick && areSources(exprs, deepestQuick) }

func isSource(e ir.Expr, depth int) bool {
	switch e := e.(type) {
	case *ir.Const, *ir.Var, *ir.Hoisted:
		return true
	case *ir.Inlined:
		return isSource(e.X, depth)
	case *ir.Conditional:
		return areSources([]ir.Expr{e.Cond, e.Then, e.Else}, depth-1)
	case *ir.Logic:
		return areSources([]ir.Expr{e.X, e.Y}, depth-1)
	case *ir.Apply:
		return hasQuickForm(e) && areSources(e.Args, depth-1)
	}
	return false
}

func areSources(exprs []ir.Expr, depth int) bool {
	for _, e := range exprs {
		if depth == 0 || !isSource(e, depth) {
			return false
		}
	}
	return true
}

func hasQuickForm(e *ir.Apply) bool {
	switch op := e.Op.(type) {
	case ir.Field, ir.Part, ir.IsEmpty:
		return true
	case ir.Compare:
		return op.Domain != ir.Objects
	case ir.Convert:
		return op.From == holes.Anywhere
	case ir.Native:
		return op.Func.Quick != nil && len(e.Args) <= 2 || op.Func.QuickText != nil
	case ir.Primitive:
		switch op {
		case ir.ToReal, ir.RealIfExact, ir.Character, ir.Ordinal, ir.Length, ir.Not, ir.Defined, ir.Require, ir.Element, ir.ElementRef, ir.Entry:
			return true
		}
	}
	return isIntegerOp(e.Op) || isRealOp(e.Op)
}

func isIntegerOp(op ir.Op) bool {
	p, ok := op.(ir.Primitive)
	return ok && ir.AddInt <= p && p <= ir.ModInt
}

func isRealOp(op ir.Op) bool {
	p, ok := op.(ir.Primitive)
	return ok && ir.AddReal <= p && p <= ir.DivReal
}

func isArithmetic(e ir.Expr) bool {
	apply, ok := bare(e).(*ir.Apply)
	return ok && (isIntegerOp(apply.Op) || isRealOp(apply.Op))
}

// fallBack builds what a quick form goes on with when it gives up.
func (c *compiler) fallBack(general func() block) form {
	if c.inOperand {
		return nil
	}
	defer c.withoutQuick()()
	return general().first
}

// withoutQuick turns quick forms off, until the function that it gives is called.
func (c *compiler) withoutQuick() func() {
	c.quick = false
	return func() { c.quick = true }
}

// quickExpr builds the node for e, with a quick form if that is worth a call of its own.
func (c *compiler) quickExpr(e *ir.Apply) node {
	_, isNative := e.Op.(ir.Native)
	if e.Op == ir.Entry { // whose node notes an absent key, for an error that its user may report
		return c.apply(e)
	}
	if !c.isQuick(e) || !isNative && !slices.ContainsFunc(e.Args, needsNode) { // a general node is as good for one operation
		return c.apply(e)
	}
	n := &quickValue{form: c.valueForm(e, ending{})}
	defer c.withoutQuick()()
	n.general = c.apply(e)
	return n
}

func needsNode(e ir.Expr) bool {
	switch bare(e).(type) {
	case *ir.Const, *ir.Var:
		return false
	}
	return true
}

type quickValue struct {
	form    form
	general node
}

func (n *quickValue) eval(f *frame) value.Value {
	if _, v := n.form(f); !v.Aborted() {
		return v
	}
	return n.general.eval(f)
}

// quickDelivery gives the general block that evaluates e for a sink, behind any quick form.
func (c *compiler) quickDelivery(e ir.Expr, to sink, general func() block) block {
	apply, _ := e.(*ir.Apply)
	switch {
	case to.isResult && c.isQuick(e):
		return formBlock(c.valueForm(e, ending{general: c.fallBack(general)}))
	case to.to != nil && c.isQuick(e):
		return formBlock(c.valueForm(e, ending{to: c.sourceOf(to.to), then: to.then, general: c.fallBack(general)}))
	case to.isResult, to.to != nil, apply == nil:
	case apply.Op == ir.Require && c.isQuick(e):
		fallBack := c.fallBack(general)
		o := &operands{x: c.sourceOf(apply.Args[0]), ending: ending{then: to.then, otherwise: formBlock(fallBack), general: fallBack}}
		return formBlock(o.singleForm(testDefined))
	default:
		if target, x := assignmentParts(apply); target != nil && c.isQuick(target, x) {
			return formBlock(c.assignmentForm(target, x, ending{then: to.then, general: c.fallBack(general)}))
		}
	}
	return general()
}

// attempt builds the block that stores the value of e, or else the undefined value.
func (c *compiler) attempt(e ir.Expr, to sink) block {
	giveUp := c.deliver(ir.Nil(e), to)
	if !c.isQuick(e) {
		return giveUp
	}
	return formBlock(c.valueForm(e, ending{to: c.sourceOf(to.to), then: to.then, general: giveUp.first}))
}

// bare gives e without the marks of inlined calls, which matter only to errors.
func bare(e ir.Expr) ir.Expr {
	for {
		inlined, ok := e.(*ir.Inlined)
		if !ok {
			return e
		}
		e = inlined.X
	}
}

// sourceOf takes an expression for which isSource holds.
func (c *compiler) sourceOf(e ir.Expr) source {
	s, ok := directSource(e)
	if !ok {
		s.shape = computed
	}
	if !s.isPlace() {
		s.compute = c.valueForm(e, ending{})
	}
	return s
}

// indexOf is sourceOf for an index. It also gives a constant that is to be added.
func (c *compiler) indexOf(e ir.Expr) (source, int64) {
	index, shift := shifted(e)
	if sum, ok := bare(index).(*ir.Apply); ok && (sum.Op == ir.AddInt || sum.Op == ir.SubInt) {
		sign := int64(1)
		if sum.Op == ir.SubInt {
			sign = -1
		}
		if s, ok := ofPlaces(indexSum, sum.Args[0], sum.Args[1], sign); ok {
			return s, shift
		}
	}
	s := c.sourceOf(index)
	if s.shape == product {
		s.shape = computed
	}
	return s, shift
}

// directSource reports whether a form can read e without a call, and says how.
func directSource(e ir.Expr) (source, bool) {
	switch e := bare(e).(type) {
	case *ir.Const:
		return source{shape: inFixed, first: fixedPlace(&e.Value)}, true
	case *ir.Var:
		switch {
		case e.Global != nil:
			return source{shape: inFixed, first: placeOf(e)}, true
		case e.Indirect:
			return source{shape: inMember, first: placeOf(e)}, true
		}
		return source{shape: inSlot, first: placeOf(e)}, true
	case *ir.Hoisted: // whose user gives up if that is undefined
		return directSource(e.Saved)
	case *ir.Apply:
		return directOperation(e)
	}
	return source{}, false
}

func directOperation(e *ir.Apply) (source, bool) {
	switch e.Op {
	case ir.MulInt, ir.MulReal:
		return ofPlaces(product, e.Args[0], e.Args[1], 0)
	case ir.Element:
		index, shift := shifted(e.Args[1])
		return ofPlaces(inElement, e.Args[0], index, shift)
	}
	if field, ok := e.Op.(ir.Field); ok {
		object, _ := directSource(e.Args[0])
		return source{shape: inMember, first: object.first, bytes: value.FieldBytes(field.Index)}, object.shape == inSlot
	}
	return source{}, false
}

func ofPlaces(shape int, first, second ir.Expr, shift int64) (source, bool) {
	x, okX := directSource(first)
	y, okY := directSource(second)
	return source{shape: shape, first: x.first, second: y.first, shift: shift}, okX && okY && x.isPlace() && y.isPlace()
}

// shifted splits an index such as "i - 1" into i and -1.
func shifted(index ir.Expr) (ir.Expr, int64) {
	sum, ok := bare(index).(*ir.Apply)
	if !ok || sum.Op != ir.AddInt && sum.Op != ir.SubInt {
		return index, 0
	}
	k, ok := smallConstant(sum.Args[1])
	switch {
	case !ok || k < 0 || k > largestShift:
		return index, 0
	case sum.Op == ir.SubInt:
		return sum.Args[0], -k
	}
	return sum.Args[0], k
}

// valueForm takes an expression for which isSource holds.
func (c *compiler) valueForm(e ir.Expr, end ending) form {
	o := &operands{ending: end}
	apply, isApply := bare(e).(*ir.Apply)
	s, isDirect := directSource(e)
	switch {
	case isApply && apply.Op == ir.Element && (end.to.shape == given || end.to.isPlace()):
		o.x = c.sourceOf(apply.Args[0])
		o.y, o.shift = c.indexOf(apply.Args[1])
		if end.to.shape == given {
			return o.pair().mixedForm(readElement)
		}
		return o.pair().mixedForm(copyElement)
	case isDirect && s.shape != product:
		o.x = s
		return o.singleForm(copyValue)
	case !isApply || isDecision(apply):
		return blockForm(new(c.quickOperand(e)), o)
	case apply.Op == ir.Element:
		o.x = c.sourceOf(e)
		return o.singleForm(copyValue)
	case isArithmetic(apply):
		if both := c.formWithSequel(apply.Args[0], operationOf(apply.Op), apply.Args[1], end); both != nil {
			return both
		}
		return c.arithmeticForm(apply, o)
	}
	o.x = c.sourceOf(apply.Args[0])
	o.y = o.x
	if len(apply.Args) > 1 {
		o.y = c.sourceOf(apply.Args[1])
	}
	if op, ok := apply.Op.(ir.Native); ok && op.Func.QuickText != nil {
		o.z = c.sourceOf(apply.Args[len(apply.Args)-1])
		return textMakingForm(op.Func.QuickText, &c.m.heap, o)
	}
	return operationForm(apply, o)
}

// quickOperand builds a block that gives the value of e, or value.Abort if it gives up.
func (c *compiler) quickOperand(e ir.Expr) block {
	defer func(before bool) { c.inOperand = before }(c.inOperand)
	c.inOperand = true
	return c.deliver(e, resultSink())
}

func operationForm(e *ir.Apply, o *operands) form {
	switch op := e.Op.(type) {
	case ir.Field:
		o.bytes = value.FieldBytes(op.Index)
		return o.singleForm(readField)
	case ir.Convert:
		return fillingForm(o)
	case ir.Part:
		return partForm(op.Places, o)
	case ir.Native:
		return nativeForm(op.Func.Quick, len(e.Args), o)
	}
	switch e.Op {
	case ir.Length:
		return o.singleForm(measure)
	case ir.ToReal, ir.RealIfExact:
		return conversionForm(e.Op == ir.ToReal, o)
	case ir.Character:
		return characterForm(o)
	case ir.Ordinal:
		return ordinalForm(o)
	case ir.Require:
		return requireForm(o)
	case ir.ElementRef:
		return elementRefForm(o)
	}
	return entryForm(o)
}

func (c *compiler) arithmeticForm(e *ir.Apply, o *operands) form {
	e = asAddition(e) // which may then be an increase
	o.x, o.y = c.sourceOf(e.Args[0]), c.sourceOf(e.Args[1])
	if isRealOp(e.Op) {
		return o.pair().realForm(e.Op)
	}
	o.divisor = reciprocalOf(e.Args[1])
	return o.pair().integerForm(e.Op)
}

// asAddition gives "x + -1" for "x - 1", and otherwise e itself. Only a quick form may use that.
func asAddition(e *ir.Apply) *ir.Apply {
	if e.Op != ir.SubInt {
		return e
	}
	k, isConstant := smallConstant(e.Args[1])
	if !isConstant || k <= 0 {
		return e
	}
	return ir.NewApply(e, ir.AddInt, e.Args[0], &ir.Const{Value: value.Int(-k)})
}
