package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// expr builds the plain node for e, which leaves no choice point.
func (c *compiler) expr(e ir.Expr) node {
	defer c.nest()()
	switch e := e.(type) {
	case *ir.Const:
		return &constant{e.Value}
	case *ir.Var:
		if e.IsSlot() {
			return &loadSlot{offsetOf(e.Slot)}
		}
		return &load{variableOf(e)}
	case *ir.Address:
		return &address{offsetOf(e.Slot)}
	case *ir.Apply:
		if !isDecision(e) {
			return c.quickExpr(e)
		}
		return asNode(c.deliver(e, resultSink()))
	case *ir.Hoisted:
		return c.expr(e.X)
	case *ir.Conditional, *ir.Do, *ir.Inlined, *ir.Logic, *ir.Solve:
		return asNode(c.deliver(e, resultSink()))
	}
	panic(ir.Unexpected(e))
}

func (c *compiler) apply(e *ir.Apply) node {
	switch op := e.Op.(type) {
	case ir.Primitive:
		return c.primitive(e, op)
	case ir.Construct:
		return c.construct(e, op.Constructor)
	case ir.Compose:
		return c.compose(e, op.Constructor)
	case ir.Convert:
		return &convert{c.unary(e), op}
	case ir.New:
		return &newObject{op.Class, c.operands(e.Args), &c.m.heap}
	case ir.Part:
		return &part{c.unary(e), op}
	case ir.Field:
		return &field{c.unary(e), op.Index}
	case ir.FieldRef:
		return &fieldRef{c.unary(e), op.Index}
	case ir.SetField:
		return &setField{c.binary(e), op.Index}
	case ir.Modify:
		return c.modify(e, op)
	case ir.MakeClosure:
		return &makeClosure{op.Code, c.operands(e.Args)}
	case ir.Captured:
		return &captured{c.operand(e.Args[0]), op.Index}
	case ir.Native:
		return c.nativeCall(e, op.Func)
	case ir.Call, ir.CallValue, ir.Invoke:
		return c.plainCall(e, false)
	}
	panic(ir.Unexpected(e.Op))
}

func (c *compiler) primitive(e *ir.Apply, op ir.Primitive) node {
	switch op {
	case ir.AddInt, ir.SubInt, ir.MulInt, ir.DivInt, ir.ModInt:
		return c.integerOp(e, op)
	case ir.AddReal, ir.SubReal, ir.MulReal, ir.DivReal:
		return c.realOp(e, op)
	case ir.ToReal:
		return &toReal{c.unary(e)}
	case ir.RealIfExact:
		return &realIfExact{c.unary(e)}
	case ir.Concat:
		return &concat{c.binary(e)}
	case ir.Character:
		return &character{c.binary(e)}
	case ir.Push:
		return &push{c.binary(e)}
	case ir.Reverse:
		return &reverse{c.operand(e.Args[0])}
	case ir.Ordinal:
		return &ordinal{c.unary(e)}
	case ir.Length:
		return &length{c.unary(e)}
	case ir.Require:
		return &require{c.unary(e)}
	case ir.Cons:
		return c.cons(e)
	case ir.Element:
		return &element{c.binary(e)}
	case ir.ElementRef:
		return &elementRef{element{c.binary(e)}}
	case ir.SetElement:
		return &setElement{element{c.binary(e)}, c.operand(e.Args[2])}
	case ir.Entry:
		return &entry{c.binary(e)}
	case ir.EntryRef:
		return &entryRef{c.binary(e)}
	case ir.SetEntry:
		return &setEntry{c.binary(e), c.operand(e.Args[2])}
	case ir.NewVariable:
		return &newVariable{c.unary(e)}
	case ir.Bind:
		return &bind{c.binary(e)}
	case ir.NewHole:
		return &newHole{&c.m.terms}
	case ir.Prefix:
		return &prefix{c.operand(e.Args[0]), c.operand(e.Args[1]), &c.m.heap}
	case ir.Output, ir.OutputAfterPrefix:
		return asNode(c.outputThen(e, giving(value.Done())))
	}
	panic(ir.Unexpected(op))
}

type constant struct{ value value.Value }

func (n *constant) eval(*frame) value.Value { return n.value }

type loadSlot struct{ slot offset }

func (n *loadSlot) eval(f *frame) value.Value { return *f.at(n.slot) }

type load struct{ variable }

func (n *load) eval(f *frame) value.Value { return *n.in(f) }

type address struct{ slot offset }

func (n *address) eval(f *frame) value.Value { return value.Ref(f.at(n.slot)) }

type require struct{ unary }

func (n *require) eval(f *frame) value.Value {
	v := n.x.get(f)
	if !v.Defined() {
		return n.rejectArg(f, 0, v)
	}
	return v
}

type ordinal struct{ unary }

func (n *ordinal) eval(f *frame) value.Value {
	v := n.x.get(f)
	if !usable(v) {
		return v
	}
	return value.Int(int64(v.Ordinal()))
}

type newVariable struct{ unary }

func (n *newVariable) eval(f *frame) value.Value {
	v := n.x.get(f)
	if v.Aborted() {
		return v
	}
	variable := n.m.heap.NewVariable()
	*variable = v
	return value.Ref(variable)
}

type makeClosure struct {
	code     *value.Code
	captured []operand
}

func (n *makeClosure) eval(f *frame) value.Value {
	closure := value.NewClosure(n.code, len(n.captured))
	for i := range n.captured {
		closure.Captured[i] = n.captured[i].get(f)
		if closure.Captured[i].Aborted() {
			return value.Abort()
		}
	}
	return closure.Value()
}

// captured takes a closure that is sure to be defined.
type captured struct {
	closure operand
	index   int
}

func (n *captured) eval(f *frame) value.Value { return n.closure.get(f).Closure().Captured[n.index] }

type bind struct{ binary }

func (n *bind) eval(f *frame) value.Value {
	ref := n.x.get(f)
	if ref.Aborted() {
		return ref
	}
	v := n.y.get(f)
	if v.Aborted() {
		return v
	}
	if ref.IsPlainRef() { // saves the commonest binding a call
		n.m.choices.Assign(ref.Target(), v)
	} else {
		n.m.assign(ref, v)
	}
	return value.Done()
}
