package library

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// The queues keep their items in ordinary arrays, so the limit on memory and the watch of a
// rule set see them as they see any others.

func queueRoutines() routines {
	return routines{"shareOut": plain(shareOut), "addToHeap": plain(addToHeap), "takeFromHeap": pure(takeFromHeap)}
}

// shareOut turns most of one stack of a deque over onto the other, which is empty.
// Moving all of it could take linear time at each pop, if the ends took turns.
func shareOut(host native.Host, args []value.Value) (value.Value, error) {
	empty, other := args[0].Array(), args[1].Array()
	moved := other.Len() - other.Len()/8
	if moved > cap(empty.Items) {
		if err := reserve(host, moved, elementSize); err != nil {
			return value.Value{}, err
		}
	}
	for i := moved - 1; i >= 0; i-- {
		empty.Push(*other.At(i))
	}
	for i := moved; i < other.Len(); i++ {
		*other.At(i - moved) = *other.At(i)
	}
	for range moved {
		other.Pop()
	}
	return value.Value{}, nil
}

// A heap has the children of place i at 2i+1 and 2i+2, and none comes before its parent.
// Package container/heap would make every comparison and swap a dynamic call.
type heap struct{ entries, tickets *value.ArrayData }

// A waiter is a tuple of a priority and an item, with the number that settles a tie.
type waiter struct{ entry, ticket value.Value }

func (h heap) at(i int) waiter { return waiter{*h.entries.At(i), *h.tickets.At(i)} }

func (h heap) set(i int, w waiter) {
	*h.entries.At(i) = w.entry
	h.tickets.At(i).Store(w.ticket)
}

func (w waiter) comesBefore(other waiter) bool {
	if order := value.Compare(*w.entry.Field(0), *other.entry.Field(0)); order != 0 {
		return order < 0
	}
	return w.ticket.Int() < other.ticket.Int()
}

// rise puts a waiter in a gap, or as far above it as it belongs.
func (h heap) rise(gap int, w waiter) {
	for gap > 0 {
		above := (gap - 1) / 2
		parent := h.at(above)
		if !w.comesBefore(parent) {
			break
		}
		h.set(gap, parent)
		gap = above
	}
	h.set(gap, w)
}

// sink moves the gap at the top all the way down, and gives where it ends.
func (h heap) sink() (gap int) {
	size := h.entries.Len()
	for below := 1; below < size; below = 2*gap + 1 {
		child := h.at(below)
		if below+1 < size {
			if sibling := h.at(below + 1); sibling.comesBefore(child) {
				below, child = below+1, sibling
			}
		}
		h.set(gap, child)
		gap = below
	}
	return gap
}

func addToHeap(host native.Host, args []value.Value) (value.Value, error) {
	h, w := heap{args[0].Array(), args[1].Array()}, waiter{args[2], args[3]}
	if growth := h.entries.Growth() + h.tickets.Growth(); growth > 0 {
		if err := host.Reserve(growth); err != nil {
			return value.Value{}, err
		}
	}
	h.entries.Push(w.entry)
	h.tickets.Push(w.ticket)
	h.rise(h.entries.Len()-1, w)
	return value.Value{}, nil
}

// takeFromHeap lets the last waiter rise from the bottom, near which it usually belongs.
// That takes half the comparisons of letting it sink from the top.
func takeFromHeap(args []value.Value) value.Value {
	h := heap{args[0].Array(), args[1].Array()}
	first, last := h.at(0), h.at(h.entries.Len()-1)
	h.entries.Pop()
	h.tickets.Pop()
	if h.entries.Len() > 0 {
		h.rise(h.sink(), last)
	}
	return first.entry
}
