package value

import "unsafe"

// A Cell is one link of a list. It does not change once its list is complete.
type Cell struct {
	Head Value
	Tail *Cell
}

// emptyCell ends every list. It is never written: only its address matters.
var emptyCell Cell

// EmptyCell gives the cell that stands for the empty list.
func EmptyCell() *Cell { return &emptyCell }

// EmptyList gives [].
func EmptyList() Value { return ListAt(&emptyCell) }

// ListAt gives the list that starts at c.
func ListAt(c *Cell) Value { return Value{unsafe.Pointer(c), uint64(List)} }

// Cell gives the first cell of a list.
func (v Value) Cell() *Cell { return (*Cell)(v.ptr) }

// Empty reports whether c is the empty list.
func (c *Cell) Empty() bool { return c == &emptyCell }

// Len counts the elements of the list that starts at c.
func (c *Cell) Len() int {
	n := 0
	for ; !c.Empty(); c = c.Tail {
		n++
	}
	return n
}

// NewList makes a list of the items.
func NewList(items []Value) Value {
	first := newCells(len(items), &emptyCell)
	c := first
	for _, item := range items {
		c.Head, c = item, c.Tail
	}
	return ListAt(first)
}

// NewBlankList makes a list of n cells, whose heads the caller must set.
func NewBlankList(n int) Value { return ListAt(newCells(n, &emptyCell)) }

// AppendLists gives a + b. It copies the cells of a and shares those of b.
func AppendLists(a, b Value) Value {
	if b.Cell().Empty() {
		return a
	}
	first := newCells(a.Cell().Len(), b.Cell())
	for from, to := a.Cell(), first; !from.Empty(); from, to = from.Tail, to.Tail {
		to.Head = from.Head
	}
	return ListAt(first)
}

// newCells puts n cells with undefined heads in front of tail. It allocates a
// batch at a time, so that the end of a long list does not keep its start alive.
func newCells(n int, tail *Cell) *Cell {
	for ; n > 0; n -= cellsPerBatch {
		batch := make([]Cell, min(n, cellsPerBatch))
		for i := len(batch) - 1; i >= 0; i-- {
			batch[i].Tail, tail = tail, &batch[i]
		}
	}
	return tail
}
