package value

import (
	"runtime/metrics"
	"unsafe"
)

// A Heap allocates list cells, variants, objects and variables in batches,
// which is several times faster than one by one. The zero Heap is ready for
// use, by one goroutine at a time.
//
// The garbage collector keeps or frees a batch as a whole. A dead cell in a live
// batch may point into an earlier batch, whose dead cells point further back,
// and so on: left alone, that chain would keep all that a loop ever built. Two
// rules bound it. After each run of batches comes a gap, in which values are
// allocated singly; no chain of short-lived values crosses one. And a gap goes
// on for as long as much memory is live, which bounds every other chain. That
// is slow, so the commonest such chain, from one long list to the last, is cut by EndList.
type Heap struct {
	Lists ListIndex // of the long lists that the same goroutine uses

	cells     unsafe.Pointer // the start of a batch
	freeCells int            // how many at its start are unused
	words     unsafe.Pointer
	freeWords int
	text      *[textPerBatch]byte // it holds no pointers, so it starts no chain
	freeText  int

	batches   int    // made in this run
	inList    int    // batches of cells made since EndList
	gap       int    // single allocations left before the next run
	liveLimit uint64 // in bytes; zero until a gap ends after a collection
	blockSize uint64 // of the latest Block, in bytes
}

const (
	// A batch and the Go allocator's header just fit in 1,536 bytes.
	cellsPerBatch = 63
	wordsPerBatch = 95

	largestBatched = 16 // words
	batchesPerRun  = 512
	gapLength      = 1024

	// liveAllowance is how far live memory may grow before batching stops.
	liveAllowance = 2 << 20
)

// Cons gives a new cell.
func (h *Heap) Cons(head Value, tail *Cell) *Cell { return h.cons(head, tail, (*Heap).refillCells) }

// cons takes refill as a parameter because the compiler counts a call through
// one as cheap, which lets it inline Cons.
func (h *Heap) cons(head Value, tail *Cell, refill func(*Heap)) *Cell {
	if h.freeCells == 0 {
		refill(h)
	}
	h.freeCells--
	c := (*Cell)(unsafe.Add(h.cells, uintptr(h.freeCells)*unsafe.Sizeof(Cell{})))
	c.Head, c.Tail = head, tail
	return c
}

func (h *Heap) refillCells() {
	if h.mayBatch() {
		h.cells, h.freeCells = unsafe.Pointer(new([cellsPerBatch]Cell)), cellsPerBatch
		h.inList++
	} else {
		h.cells, h.freeCells = unsafe.Pointer(new(Cell)), 1
	}
}

// EndList is told of the last cell of a list, which is made either first or last. If many
// cells have been made since the one before, what follows shares no batch with them.
func (h *Heap) EndList() {
	const manyBatches = 8
	if h.inList >= manyBatches {
		h.freeCells, h.freeWords = 0, 0
	}
	h.inList = 0
}

// DropBatches lets go of the latest values, which the Heap keeps alive with all that they lead to.
func (h *Heap) DropBatches() { h.cells, h.freeCells, h.words, h.freeWords = nil, 0, nil, 0 }

// NewVariant gives a value of constructor c. The caller must fill any fields
// that it does not give here.
func (h *Heap) NewVariant(c *Constructor, fields ...Value) Value {
	if len(c.Fields) == 0 {
		return c.Constant()
	}
	v := c.At(h.Allocate(1 + len(c.Fields)))
	copy(unsafe.Slice(v.Field(0), len(c.Fields)), fields)
	return v
}

// NewObject gives an object of class c with undefined fields.
func (h *Heap) NewObject(c *Class) Value { return c.At(h.Allocate(1 + len(c.Fields))) }

// At makes a variant of new memory, which has room for a header and the fields.
func (c *Constructor) At(header *Value) Value {
	header.ptr = unsafe.Pointer(c)
	return Value{unsafe.Pointer(header), c.Bits()}
}

// At makes an object of new memory, which has room for a header and the fields.
func (c *Class) At(header *Value) Value {
	header.ptr = unsafe.Pointer(c)
	return Value{unsafe.Pointer(header), uint64(Object)}
}

// NewVariable gives an undefined variable.
func (h *Heap) NewVariable() *Value { return h.Allocate(1) }

// Allocate gives the first of n adjacent undefined values.
func (h *Heap) Allocate(n int) *Value { return h.allocate(n, (*Heap).refillWords) }

func (h *Heap) allocate(n int, refill func(*Heap, int) *Value) *Value {
	if h.freeWords < n {
		return refill(h, n)
	}
	h.freeWords -= n
	return h.lastTaken()
}

func (h *Heap) lastTaken() *Value {
	return (*Value)(unsafe.Add(h.words, uintptr(h.freeWords)*unsafe.Sizeof(Value{})))
}

func (h *Heap) refillWords(n int) *Value {
	if n > largestBatched || !h.mayBatch() {
		return allocateSingly(n)
	}
	h.words, h.freeWords = unsafe.Pointer(new([wordsPerBatch]Value)), wordsPerBatch-n
	return h.lastTaken()
}

// Block gives n values that their user manages, in place of the latest Block. They do not
// count as memory that batches keep alive.
func (h *Heap) Block(n int) []Value {
	h.blockSize = uint64(n) * uint64(unsafe.Sizeof(Value{}))
	return make([]Value, n)
}

// allocateSingly spells out the common sizes, for which Go has faster code.
func allocateSingly(n int) *Value {
	switch n {
	case 1:
		return new(Value)
	case 2:
		return &new([2]Value)[0]
	case 3:
		return &new([3]Value)[0]
	case 4:
		return &new([4]Value)[0]
	}
	return &make([]Value, n)[0]
}

// mayBatch counts a request for memory, and reports whether to meet it with a
// batch.
func (h *Heap) mayBatch() bool {
	switch {
	case h.gap > 0:
		h.gap--
		if h.gap == 0 && h.muchIsLive() {
			h.gap = 8 * gapLength
		}
		return false
	case h.batches == batchesPerRun:
		// Dropping what is left of both batches starts the gap for both at once.
		*h = Heap{Lists: h.Lists, inList: h.inList, gap: gapLength, liveLimit: h.liveLimit, blockSize: h.blockSize}
		return false
	}
	h.batches++
	return true
}

// muchIsLive reports whether the latest collection found much more memory in
// use than the least that h has seen.
func (h *Heap) muchIsLive() bool {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	live := sample[0].Value.Uint64()
	if live == 0 { // there has been none
		return false
	}
	if h.liveLimit == 0 || live+liveAllowance < h.liveLimit {
		h.liveLimit = live + liveAllowance
	}
	return live > h.liveLimit+h.blockSize
}
