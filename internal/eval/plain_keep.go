package eval

import "github.com/leda-lang/leda/internal/value"

// This file has the forms by which plain code takes part in freeing values: see value/pile.go.

//go:noinline
func keepForm(heap *value.Heap, then *block) form {
	return func(*frame) (form, value.Value) {
		heap.Keep()
		return then.enter()
	}
}

// freeingForm runs a turn of a loop, and frees what it has built, as a failure would.
//
//go:noinline
func freeingForm(heap *value.Heap, turn form) form {
	return func(f *frame) (form, value.Value) {
		height := heap.Height()
		r := follow(turn, f)
		if r.IsDone() {
			heap.Release(height)
		}
		return nil, r
	}
}
