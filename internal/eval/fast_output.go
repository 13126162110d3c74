package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the node that delivers a relation's result, and special forms of it
// that also build a list's cell. Those save a call for each element that a relation
// makes. They are safe because their operands are slots that are known to be defined.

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
