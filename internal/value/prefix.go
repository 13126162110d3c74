package value

import "unsafe"

// A rule such as "join([X | Xs], Ys, [X | Zs]) :- join(Xs, Ys, Zs)" may have many solutions, each of
// which starts with the items that the calls around it have chosen. To build those anew for each would
// take time in step with their number. So a call passes on a prefix: the cells so far, and where the
// whole list is to go. A solution only sets the tail of the last cell.
//
// That changes the solution before, which is harmless unless it has outlasted its failure. It can have
// done so only by a Keep. So a Keep closes the prefixes that there are, and their cells are then copied.
//
// A prefix points at a cell, whose Tail is the last of a run of cells, and whose Head is the run's anchor.
// The anchor's Tail is the first of the run. Its Head is the closed prefix before it, or else the
// reference for the whole list. So the prefix for "[1, 2 | ...]" is:
//
//	(anchor, last)    anchor = (reference, first)    first = (1, last)    last = (2, ...)
//
// The high bits of a prefix tell how many Keeps came before the run. It is open while there has been no other.

func (h *Heap) openPrefixBits() uint64 { return uint64(List) | h.keeps<<kindBits }

// Prefix gives what stands for the rest of a list after an item. It takes a reference for the
// list, or an earlier Prefix. Only Prefix and FillAfterPrefix can use the result.
func (h *Heap) Prefix(to, item Value) Value {
	last := h.Cons(item, EmptyCell())
	var anchor Value
	if to.bits == h.openPrefixBits() {
		anchor, to.Cell().Tail.Tail = to.Cell().Head, last
	} else {
		anchor = ListAt(h.Cons(to, last))
	}
	return Value{unsafe.Pointer(h.Cons(anchor, last)), h.openPrefixBits()}
}

// FillAfterPrefix is Fill for a list. It takes a reference, or a Prefix.
func (h *Heap) FillAfterPrefix(to Value, rest *Cell) {
	for Kind(to.bits) == List {
		anchor, last := to.Cell().Head.Cell(), to.Cell().Tail
		if to.bits == h.openPrefixBits() {
			last.Tail, rest = rest, anchor.Tail
		} else {
			rest = h.copyCells(anchor.Tail, last, rest)
		}
		to = anchor.Head
	}
	to.FillList(rest)
}

// copyCells puts copies of the cells from first to last in front of rest.
func (h *Heap) copyCells(first, last, rest *Cell) *Cell {
	start := h.Cons(first.Head, rest)
	for from, to := first, start; from != last; from, to = from.Tail, to.Tail {
		to.Tail = h.Cons(from.Tail.Head, rest)
	}
	return start
}
