package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes that build lists, variants and objects, and take them
// apart.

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

type reverse struct{ x operand }

func (n *reverse) eval(f *frame) value.Value {
	reversed := value.EmptyCell()
	for cell := n.x.get(f).Cell(); !cell.Empty(); {
		cell, cell.Tail, reversed = cell.Tail, reversed, cell
	}
	return value.ListAt(reversed)
}

// An output reads its reference first, because a Hole in x may replace it.
type output struct {
	ref offset
	x   operand
}

func (c *compiler) output(e *ir.Apply) node {
	n := output{c.operand(e.Args[0]).offset, c.operand(e.Args[1])}
	if cell, ok := n.x.node.(*consWithHoles); ok && cell.x.isSlot() && len(cell.holes) == 1 && cell.holes[0].index == 1 {
		return &outputOpenCell{n.ref, cell.x.offset, cell.holes[0].slot, &c.m.heap}
	}
	if cell, ok := n.x.node.(*cons); ok && cell.x.isSlot() && cell.y.isSlot() {
		return &outputCell{n.ref, *cell}
	}
	if n.x.node == nil {
		return &outputPlace{n.ref, n.x.place}
	}
	return &n
}

type outputPlace struct {
	ref  offset
	from place
}

func (n *outputPlace) eval(f *frame) value.Value {
	f.at(n.ref).Fill(*n.from.in(f))
	return value.Done()
}

// outputCell is the output of "[H | T]", where both are defined slots.
type outputCell struct {
	ref offset
	cons
}

func (n *outputCell) eval(f *frame) value.Value {
	f.at(n.ref).Fill(value.ListAt(n.heap.Cons(*f.at(n.x.offset), f.at(n.y.offset).Cell())))
	return value.Done()
}

func (n *output) eval(f *frame) value.Value {
	ref := *f.at(n.ref)
	v := n.x.get(f)
	if v.Aborted() {
		return v
	}
	ref.Fill(v)
	return value.Done()
}

// outputOpenCell is the output of "[H | R]" where R is a hole, which is how most
// relations build their lists.
type outputOpenCell struct {
	ref, head, hole offset
	heap            *value.Heap
}

func (n *outputOpenCell) eval(f *frame) value.Value {
	cell := n.heap.Cons(*f.at(n.head), nil)
	f.at(n.ref).Fill(value.ListAt(cell))
	*f.at(n.hole) = value.TailRef(cell)
	return value.Done()
}

type construct struct {
	constructor *value.Constructor
	fields      []operand
	holes       []hole
	*operation
}

func (c *compiler) construct(e *ir.Apply, constructor *value.Constructor) node {
	fields, holes := c.parts(e)
	return &construct{constructor, fields, holes, c.operation(e)}
}

func (n *construct) eval(f *frame) value.Value {
	v := n.constructor.At(n.m.heap.Allocate(1 + len(n.fields)))
	undefined := -1
	for i := range n.fields {
		field := n.fields[i].get(f)
		if field.Aborted() {
			return field
		} else if !field.Defined() && undefined < 0 {
			undefined = i
		}
		*v.Field(i) = field
	}
	if undefined >= 0 {
		return n.rejectArg(f, undefined, value.Value{})
	}
	for _, h := range n.holes {
		*f.at(h.slot) = value.Ref(v.Field(h.index))
	}
	return v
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

func (c *compiler) match(e *ir.Apply, op ir.Match) tester {
	if op.Constructor == nil {
		return &matchCons{c.unary(e), c.slotOrScratch(op.Into[0]), c.slotOrScratch(op.Into[1])}
	}
	return &matchVariant{c.unary(e), op.Constructor.Bits(), fieldCopies(op)}
}

func (c *compiler) slotOrScratch(slot int) offset {
	if slot == ir.NoSlot {
		slot = c.scratch.Slot
	}
	return offsetOf(slot)
}

func fieldCopies(op ir.Match) []fieldCopy {
	var copies []fieldCopy
	for i, slot := range op.Into {
		if slot != ir.NoSlot {
			copies = append(copies, fieldCopy{i, offsetOf(slot)})
		}
	}
	return copies
}

// mismatch gives the result of a test that v has not passed.
func (n *unary) mismatch(f *frame, v value.Value) truth {
	if usable(v) {
		return no
	}
	n.rejectArg(f, 0, v)
	return aborted
}

type isEmpty struct{ unary }

func (n *isEmpty) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != uint64(value.List) {
		return n.mismatch(f, v)
	}
	return truthOf(v.Cell().Empty())
}

type matchCons struct {
	unary
	head, tail offset
}

func (n *matchCons) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != uint64(value.List) {
		return n.mismatch(f, v)
	}
	cell := v.Cell()
	if cell.Empty() {
		return no
	}
	*f.at(n.head), *f.at(n.tail) = cell.Head, value.ListAt(cell.Tail)
	return yes
}

type fieldCopy struct {
	field int
	slot  offset
}

type matchVariant struct {
	unary
	bits   uint64
	copies []fieldCopy
}

func (n *matchVariant) test(f *frame) truth {
	v := n.x.get(f)
	if v.Bits() != n.bits {
		return n.mismatch(f, v)
	}
	for _, c := range n.copies {
		*f.at(c.slot) = *v.Field(c.field)
	}
	return yes
}
