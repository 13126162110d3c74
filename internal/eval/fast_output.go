package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the form that delivers a relation's result, and special ones
// that also build a list's cell. Those save a call for each element that a relation
// makes. They are safe because their operands are slots that are known to be defined.

// An output reads its reference first, because a Hole in x may replace it.
type output struct {
	ref  offset
	x    operand
	then block
}

func (c *compiler) outputThen(e *ir.Apply, next block) block {
	if cell := c.openCellOutput(&ir.Eval{X: e}); cell != nil {
		cell.then = next
		return formBlock(outputOpenCellForm(cell))
	}
	n := &output{c.operand(e.Args[0]).offset, c.operand(e.Args[1]), next}
	if e.Op == ir.OutputAfterPrefix {
		return formBlock(outputAfterPrefixForm(n, &c.m.heap))
	}
	if cell, ok := n.x.node.(*cons); ok && cell.x.isSlot() && cell.y.isSlot() {
		return formBlock(outputCellForm(&outputCell{n.ref, cell.x.offset, cell.y.offset, &c.m.heap, next}))
	}
	if constant, ok := e.Args[1].(*ir.Const); ok && constant.Value == value.EmptyList() {
		return formBlock(outputEmptyForm(n, &c.m.heap))
	}
	if n.x.node == nil {
		return formBlock(outputPlaceForm(n))
	}
	return formBlock(outputForm(n))
}

//go:noinline
func outputForm(n *output) form {
	return func(f *frame) (form, value.Value) {
		ref := *f.at(n.ref)
		v := n.x.node.eval(f)
		if v.Aborted() {
			return nil, v
		}
		ref.Fill(v)
		return n.then.enter()
	}
}

//go:noinline
func outputPlaceForm(n *output) form {
	return func(f *frame) (form, value.Value) {
		f.at(n.ref).Fill(*n.x.in(f))
		return n.then.enter()
	}
}

//go:noinline
func outputEmptyForm(n *output, heap *value.Heap) form {
	return func(f *frame) (form, value.Value) {
		f.at(n.ref).FillList(value.EmptyCell())
		heap.EndList()
		return n.then.enter()
	}
}

//go:noinline
func outputAfterPrefixForm(n *output, heap *value.Heap) form {
	return func(f *frame) (form, value.Value) {
		to, rest := *f.at(n.ref), n.x.get(f)
		if rest.Aborted() {
			return nil, rest
		}
		heap.FillAfterPrefix(to, rest.Cell())
		return n.then.enter()
	}
}

// An outputCell is the output of "[H | T]".
type outputCell struct {
	ref, head, tail offset
	heap            *value.Heap
	then            block
}

//go:noinline
func outputCellForm(n *outputCell) form {
	return func(f *frame) (form, value.Value) {
		f.at(n.ref).Fill(value.ListAt(n.heap.Cons(*f.at(n.head), f.at(n.tail).Cell())))
		return n.then.enter()
	}
}

// openCellOutput gives nil unless s is the output of "[H | T]" with a hole for T, which is how
// most relations build their lists.
func (c *compiler) openCellOutput(s ir.Stmt) *outputCell {
	e := ir.Evaluated(s)
	if e == nil || e.Op != ir.Output {
		return nil
	}
	cell, isApply := e.Args[1].(*ir.Apply)
	if !isApply || cell.Op != ir.Cons {
		return nil
	}
	head, isVariable := cell.Args[0].(*ir.Var)
	tail, isHole := cell.Args[1].(*ir.Hole)
	if !isVariable || !head.IsSlot() || !isHole {
		return nil
	}
	return &outputCell{ref: c.operand(e.Args[0]).offset, head: offsetOf(head.Slot), tail: offsetOf(tail.Slot), heap: &c.m.heap}
}

//go:noinline
func outputOpenCellForm(n *outputCell) form {
	return func(f *frame) (form, value.Value) {
		n.deliverOpen(f, n.heap.Cons(*f.at(n.head), nil))
		return n.then.enter()
	}
}

func (n *outputCell) deliverOpen(f *frame, cell *value.Cell) {
	f.at(n.ref).FillList(cell)
	*f.at(n.tail) = value.TailRef(cell)
}
