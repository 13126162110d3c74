package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the forms by which plain code takes part in freeing values: see value/pile.go.

//go:noinline
func keepForm(heap *value.Heap, then *block) form {
	return func(*frame) (form, value.Value) {
		heap.Keep()
		return then.enter()
	}
}

// freeingTurn builds a turn that stands for one which ends in failure, and then next. It frees
// what it has built, as that failure would.
func (c *compiler) freeingTurn(turn ir.Stmt, next block) block {
	defer c.nest()()
	return formBlock(freeingForm(&c.m.heap, c.block(turn).asForm(), &next))
}

//go:noinline
func freeingForm(heap *value.Heap, turn form, then *block) form {
	return func(f *frame) (form, value.Value) {
		height := heap.Height()
		if r := follow(turn, f); !r.IsDone() {
			return nil, r
		}
		heap.Release(height)
		return then.enter()
	}
}
