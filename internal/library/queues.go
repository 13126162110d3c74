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

func pushWithinLimits(host native.Host, array *value.ArrayData, item value.Value) error {
	if growth := array.Growth(); growth > 0 {
		if err := host.Reserve(growth); err != nil {
			return err
		}
	}
	array.Push(item)
	return nil
}

// shareOut turns the lower half of one stack of a deque over onto the other, which is empty.
// Moving all of it could take linear time at each pop, if the ends took turns.
func shareOut(host native.Host, args []value.Value) (value.Value, error) {
	empty, other := args[0].Array(), args[1].Array()
	moved := (other.Len() + 1) / 2
	for i := moved - 1; i >= 0; i-- {
		if err := pushWithinLimits(host, empty, *other.At(i)); err != nil {
			for empty.Len() > 0 { // a session goes on after a limit
				empty.Pop()
			}
			return value.Value{}, err
		}
	}
	for i := moved; i < other.Len(); i++ {
		*other.At(i - moved) = *other.At(i)
	}
	for range moved {
		other.Pop()
	}
	return value.Value{}, nil
}

// A binary heap has the children of element i at 2i+1 and 2i+2, and none comes before its
// parent. Package container/heap would make every comparison and swap a dynamic call.

// comesBefore compares two values of the type queues.waiting.
func comesBefore(a, b value.Value) bool {
	const priority, arrival = 0, 1
	if order := value.Compare(*a.Field(priority), *b.Field(priority)); order != 0 {
		return order < 0
	}
	return a.Field(arrival).Int() < b.Field(arrival).Int()
}

func addToHeap(host native.Host, args []value.Value) (value.Value, error) {
	heap, entry := args[0].Array(), args[1]
	if err := pushWithinLimits(host, heap, entry); err != nil {
		return value.Value{}, err
	}
	rise(heap, heap.Len()-1, entry)
	return value.Value{}, nil
}

// rise puts an entry in a gap, or as far above it as it belongs.
func rise(heap *value.ArrayData, gap int, entry value.Value) {
	for gap > 0 {
		parent := (gap - 1) / 2
		if !comesBefore(entry, *heap.At(parent)) {
			break
		}
		*heap.At(gap), gap = *heap.At(parent), parent
	}
	*heap.At(gap) = entry
}

// takeFromHeap lets the gap sink all the way before it fills that with the last entry, which
// usually belongs near the bottom. That saves half the comparisons.
func takeFromHeap(args []value.Value) value.Value {
	heap := args[0].Array()
	first := *heap.At(0)
	last, _ := heap.Pop()
	size, gap := heap.Len(), 0
	if size == 0 {
		return first
	}
	for child := 1; child < size; child = 2*gap + 1 {
		if child+1 < size && comesBefore(*heap.At(child + 1), *heap.At(child)) {
			child++
		}
		*heap.At(gap), gap = *heap.At(child), child
	}
	rise(heap, gap, last)
	return first
}
