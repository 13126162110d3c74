package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes that build lists, variants and objects, and use their fields.

// A hole is a part that is left for later, with the slot that refers to it.
type hole struct {
	index int
	slot  offset
}

// parts gives the operands of e, with a stand-in for each hole.
func (c *compiler) parts(e *ir.Apply) (operands []operand, holes []hole) {
	for i, arg := range e.Args {
		if h, ok := arg.(*ir.Hole); ok {
			holes, arg = append(holes, hole{i, offsetOf(h.Slot)}), &ir.Const{Value: value.EmptyList()}
		}
		operands = append(operands, c.operand(arg))
	}
	return operands, holes
}

type cons struct {
	binary
	heap *value.Heap
}

func (c *compiler) cons(e *ir.Apply) node {
	parts, holes := c.parts(e)
	n := cons{binary{parts[0], parts[1], c.operation(e)}, &c.m.heap}
	if holes != nil {
		return &consWithHoles{n, holes}
	}
	return &n
}

func (n *cons) eval(f *frame) value.Value {
	head := n.x.get(f)
	if head.Aborted() {
		return head
	}
	tail := n.y.get(f)
	if tail.Bits() != uint64(value.List) || !head.Defined() {
		n.refuses(f, head, tail)
		return value.Abort()
	}
	if tail.Cell().Empty() {
		n.heap.EndList()
	}
	return value.ListAt(n.heap.Cons(head, tail.Cell()))
}

// consWithHoles has parts that are known to be defined.
type consWithHoles struct {
	cons
	holes []hole
}

func (n *consWithHoles) eval(f *frame) value.Value {
	cell := n.heap.Cons(n.x.get(f), n.y.get(f).Cell())
	for _, h := range n.holes {
		if h.index == 0 {
			*f.at(h.slot) = value.Ref(&cell.Head)
		} else {
			*f.at(h.slot) = value.TailRef(cell)
		}
	}
	return value.ListAt(cell)
}

type prefix struct {
	to, item operand
	heap     *value.Heap
}

func (n *prefix) eval(f *frame) value.Value {
	to := n.to.get(f)
	if to.Aborted() {
		return to
	}
	item := n.item.get(f)
	if item.Aborted() {
		return item
	}
	return n.heap.Prefix(to, item)
}

type reverse struct{ x operand }

func (n *reverse) eval(f *frame) value.Value {
	reversed := value.EmptyCell()
	for cell := n.x.get(f).Cell(); !cell.Empty(); {
		cell, cell.Tail, reversed = cell.Tail, reversed, cell
	}
	return value.ListAt(reversed)
}

// A construct copies the fields that are variables or constants first, as a call does its arguments.
type construct struct {
	constructor *value.Constructor
	words       int
	copied      []copiedField
	evaluated   []evaluatedField
	holes       []hole
	*operation
}

type copiedField struct {
	within uintptr
	from   place
}

type evaluatedField struct {
	within uintptr
	x      node
}

func (c *compiler) construct(e *ir.Apply, constructor *value.Constructor) node {
	n := &construct{constructor: constructor, words: 1 + len(e.Args), operation: c.operation(e)}
	onlyRead := true
	for i, arg := range e.Args {
		if h, isHole := arg.(*ir.Hole); isHole {
			n.holes = append(n.holes, hole{i, offsetOf(h.Slot)})
		} else if isCopied(arg, onlyRead) {
			n.copied = append(n.copied, copiedField{value.FieldBytes(i), c.operand(arg).place})
		} else {
			n.evaluated = append(n.evaluated, evaluatedField{value.FieldBytes(i), c.expr(arg)})
			onlyRead = onlyRead && changesNothing(arg)
		}
	}
	return n
}

func (n *construct) eval(f *frame) value.Value {
	v, defined := n.constructor.At(n.m.heap.RoomForVariant(n.words)), true
	for i := range n.copied {
		field := *n.copied[i].from.in(f)
		*v.Inside(n.copied[i].within) = field
		if !field.Defined() {
			defined = false
		}
	}
	if defined && len(n.evaluated) == 0 {
		n.referToHoles(f, v)
		return v
	}
	return n.evaluateFields(f, v, defined)
}

// evaluateFields rejects an undefined field only when all have been evaluated.
func (n *construct) evaluateFields(f *frame, v value.Value, defined bool) value.Value {
	for _, evaluated := range n.evaluated {
		field := evaluated.x.eval(f)
		if field.Aborted() {
			return field
		}
		*v.Inside(evaluated.within), defined = field, defined && field.Defined()
	}
	for i := 0; !defined; i++ {
		if _, isHole := n.source.Args[i].(*ir.Hole); !isHole && !v.Field(i).Defined() {
			return n.rejectArg(f, i, value.Value{})
		}
	}
	n.referToHoles(f, v)
	return v
}

func (n *construct) referToHoles(f *frame, v value.Value) {
	for _, h := range n.holes {
		*f.at(h.slot) = value.Ref(v.Field(h.index))
	}
}

type newObject struct {
	class  *value.Class
	fields []operand
	heap   *value.Heap
}

func (n *newObject) eval(f *frame) value.Value {
	object := n.class.At(n.heap.Allocate(1 + len(n.class.Fields)))
	for i := range n.fields {
		field := n.fields[i].get(f)
		if field.Aborted() {
			return field
		}
		*object.Field(i) = field
	}
	return object
}

type part struct {
	unary
	ir.Part
}

func (n *part) eval(f *frame) value.Value {
	v := n.x.get(f)
	if !usable(v) {
		return n.rejectArg(f, 0, v)
	}
	if i := v.Ordinal(); i < len(n.Places) && n.Places[i] != ir.NoSlot {
		return *v.Field(n.Places[i])
	}
	return n.throwf(f, value.MatchError, "%s has no field %q", value.Show(v), n.Name)
}

func isObject(v value.Value) bool { return v.Bits() == uint64(value.Object) }

type field struct {
	unary
	index int
}

func (n *field) eval(f *frame) value.Value {
	object := n.x.get(f)
	if !isObject(object) {
		return n.rejectArg(f, 0, object)
	}
	return *object.Field(n.index)
}

type fieldRef field

func (n *fieldRef) eval(f *frame) value.Value {
	object := n.x.get(f)
	if !isObject(object) {
		return n.rejectArg(f, 0, object)
	}
	return value.Ref(object.Field(n.index))
}

type setField struct {
	binary
	index int
}

func (n *setField) eval(f *frame) value.Value {
	object := n.x.get(f)
	if !isObject(object) {
		n.refuses(f, object, n.second(f, object))
		return value.Abort()
	}
	v := n.y.get(f)
	if v.Aborted() {
		return v
	}
	object.Field(n.index).Store(v)
	return value.Done()
}
