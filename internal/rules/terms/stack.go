package terms

import (
	"math"

	"github.com/leda-lang/leda/internal/value"
)

// A search makes terms and drops them at a great rate. Left to Go's collector, they would
// take a third of its time. So, where the short cuts are allowed, the holes and Open
// structures of rules lie on a stack, as in a Prolog system. A choice point notes its height,
// and failure cuts it back. The height also tells a hole's age.
//
// Only the top of the stack is in one block of memory that is used again. A block that
// fills up is left to the collector, and terms then come from the heap, so a program that
// never fails keeps no more than it can reach. It gets another block only when failures have
// dropped enough terms to pay for one. That price rises each time, because the dead terms
// of a block may keep earlier blocks alive.

// A Height counts the words of the terms that have been made and not yet freed.
type Height int64

// The sizes of blocks, in words, and how much dearer each is than the last.
const (
	firstBlock   = 1 << 8
	largestBlock = 1 << 18
	priceRise    = 4
)

type stack struct {
	block []value.Value
	floor Height // of the block's first word; onHeap if there is none for now
	top   Height

	protected Height // holes up to here are older than a choice point, or are pinned
	pinned    Height // no failure frees what is below this

	price, paid Height // of the next block, in words that failures have dropped
}

const onHeap = math.MaxInt64

// IsUsed reports whether any term has been on the stack. Until then, all heights are zero.
func (s *stack) IsUsed() bool { return s.price != 0 }

// NoteChoicePoint gives the height for a new choice point.
func (s *stack) NoteChoicePoint() Height {
	s.protected = s.top
	return s.top
}

// Protect takes the height of the choice point that has become the newest, as others have gone.
func (s *stack) Protect(height Height) { s.protected = max(height, s.pinned) }

// Pin keeps all the terms that there are, whatever fails.
func (s *stack) Pin() {
	s.pinned, s.protected = s.top, s.top
	if s.floor != onHeap {
		s.use(s.block[s.top-s.floor:])
	}
}

// use has the next term lie at the start of block.
func (s *stack) use(block []value.Value) { s.block, s.floor = block, s.top }

// Allocate gives the first of n adjacent words, which hold garbage.
func (s *Store) Allocate(n int) *value.Value { return s.allocate(Height(n), (*Store).overflow) }

// allocate takes its slow path as a parameter, which lets the compiler inline it.
func (s *Store) allocate(n Height, overflow func(*Store, Height) *value.Value) *value.Value {
	if uint(s.top-s.floor+n) > uint(len(s.block)) {
		return overflow(s, n)
	}
	s.top += n
	return &s.block[s.top-s.floor-n]
}

// overflow gives words for which the block has no room. Those of the heap count in the
// height all the same, so that holes there have an age and failures can pay for a block.
func (s *Store) overflow(n Height) *value.Value {
	switch {
	case !s.shortCuts:
		return s.heap.Allocate(int(n))
	case !s.IsUsed():
		s.price = firstBlock
		s.buyBlock()
		return s.Allocate(int(n))
	case s.floor != onHeap:
		s.block, s.floor = nil, onHeap
	}
	s.top += n
	return s.heap.Allocate(int(n))
}

func (s *Store) buyBlock() {
	s.use(s.heap.Block(int(min(s.price, largestBlock))))
	s.price, s.paid = priceRise*s.price, 0
}

// takeBack frees n words, if they are the last of the block that Allocate has given. They
// can still be read until the next Allocate.
func (s *stack) takeBack(first *value.Value, n int) {
	if at := s.top - s.floor - Height(n); uint(at) < uint(len(s.block)) && &s.block[at] == first {
		s.top -= Height(n)
	}
}

// Release frees the terms that have been made since the stack had a height.
func (s *Store) Release(height Height) {
	if height < s.floor {
		s.releaseBelowBlock(height)
	} else {
		s.top = height
	}
}

// releaseBelowBlock leaves what lies under the block to the collector. The block itself is
// then all free, and starts again at the new top.
func (s *Store) releaseBelowBlock(height Height) {
	dropped := s.top - max(height, s.pinned)
	s.top -= dropped
	if s.floor != onHeap {
		s.floor = s.top
		return
	}
	s.paid += dropped
	if s.paid >= s.price {
		s.buyBlock()
	}
}
