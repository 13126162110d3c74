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
	// Wipes has Release clear what it takes back, so that no Reach counts it through a dead slot.
	Wipes bool

	cells, variants pile   // which failure can take back: see pile.go
	keeps           uint64 // counts the calls of Keep: see prefix.go

	lists ListIndex

	words     unsafe.Pointer      // the start of a batch for objects, variables and terms
	freeWords int                 // how many at its start are unused
	text      *[textPerBatch]byte // it holds no pointers, so it starts no chain
	freeText  int

	batches   int    // made in this run
	inList    int    // batches of cells made since EndList
	gap       int    // single allocations left before the next run
	liveLimit uint64 // in bytes; zero until a gap ends after a collection
	blockSize uint64 // of the latest Block, in bytes

	hoard hoard
}

const (
	// A batch and the Go allocator's header just fit in so many bytes.
	batchSize     = 1536
	cellsPerBatch = 63
	wordsPerBatch = 95

	largestBatched = 16 // words
	batchesPerRun  = 512
	gapLength      = 1024

	// liveAllowance is how far live memory may grow before batching stops.
	liveAllowance = 2 << 20
)

// Lists gives the index of the long lists that the same goroutine uses.
func (h *Heap) Lists() *ListIndex {
	h.lists.heap = h
	return &h.lists
}

// Cons gives a new cell.
func (h *Heap) Cons(head Value, tail *Cell) *Cell { return h.cons(head, tail, (*Heap).refillCells) }

// cons takes refill as a parameter because the compiler counts a call through
// one as cheap, which lets it inline Cons.
func (h *Heap) cons(head Value, tail *Cell, refill func(*Heap) *Cell) (c *Cell) {
	if h.cells.top == h.cells.end {
		c = refill(h)
	} else {
		h.cells.top++
		c = (*Cell)(unsafe.Add(h.cells.batch, uintptr(h.cells.end-h.cells.top)*unsafe.Sizeof(Cell{})))
	}
	c.Head, c.Tail = head, tail
	return c
}

func (h *Heap) refillCells() *Cell {
	switch {
	case h.cells.reuseBatch(cellsPerBatch):
	case h.mayBatch():
		h.cells.add(unsafe.Pointer(new([cellsPerBatch]Cell)), cellsPerBatch)
		h.inList++
	default:
		return new(Cell)
	}
	h.cells.top++
	cell := (*Cell)(h.cells.lastTaken(unsafe.Sizeof(Cell{})))
	h.avoidHoarding(&h.cells)
	return cell
}

// EndList is told of the last cell of a list, which is made either first or last. If many
// cells have been made since the one before, what follows shares no batch with them.
func (h *Heap) EndList() {
	const manyBatches = 8
	if h.inList >= manyBatches {
		h.skipRestOfBatches()
	}
	h.inList = 0
}

func (h *Heap) skipRestOfBatches() {
	h.cells.skipRest()
	h.variants.skipRest()
	h.freeWords = 0
}

// DropBatches lets go of the latest values, which the Heap keeps alive with all that they lead to.
func (h *Heap) DropBatches() {
	h.cells.letGo()
	h.variants.letGo()
	h.words, h.freeWords = nil, 0
}

// NewVariant gives a value of constructor c. The caller must fill any fields
// that it does not give here.
func (h *Heap) NewVariant(c *Constructor, fields ...Value) Value {
	if len(c.Fields) == 0 {
		return c.Constant()
	}
	v := c.At(h.RoomForVariant(1 + len(c.Fields)))
	room := v.Fields(len(c.Fields))
	clear(room[copy(room, fields):])
	return v
}

// RoomForVariant gives the first of n adjacent words, which hold garbage.
func (h *Heap) RoomForVariant(n int) *Value { return h.roomForVariant(n, (*Heap).refillVariants) }

func (h *Heap) roomForVariant(n int, refill func(*Heap, int) *Value) *Value {
	if h.variants.top+n > h.variants.end {
		return refill(h, n)
	}
	h.variants.top += n
	return (*Value)(unsafe.Add(h.variants.batch, uintptr(h.variants.end-h.variants.top)*unsafe.Sizeof(Value{})))
}

func (h *Heap) refillVariants(n int) *Value {
	switch {
	case n > largestBatched:
		return allocateSingly(n)
	case h.variants.reuseBatch(wordsPerBatch):
	case h.mayBatch():
		h.variants.add(unsafe.Pointer(new([wordsPerBatch]Value)), wordsPerBatch)
	default:
		return allocateSingly(n)
	}
	h.variants.top += n
	room := (*Value)(h.variants.lastTaken(unsafe.Sizeof(Value{})))
	h.avoidHoarding(&h.variants)
	return room
}

// NewObject gives an object of class c with undefined fields.
func (h *Heap) NewObject(c *Class) Value { return c.At(h.Allocate(1 + len(c.Fields))) }

// At makes a variant of new memory, which has room for a header and the fields.
func (c *Constructor) At(header *Value) Value {
	*header = Value{ptr: unsafe.Pointer(c)}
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
		h.skipRestOfBatches() // so that the gap starts for all kinds at once
		h.cells.letGoUnlessWanted()
		h.variants.letGoUnlessWanted()
		h.batches, h.gap = 0, gapLength
		return false
	}
	h.batches++
	return true
}

// muchIsLive reports whether the latest collection found much more memory in
// use than the least that h has seen.
func (h *Heap) muchIsLive() bool {
	live := liveMemory()
	if live == 0 { // there has been none
		return false
	}
	if h.liveLimit == 0 || live+liveAllowance < h.liveLimit {
		h.liveLimit = live + liveAllowance
	}
	return live > h.liveLimit+h.ownMemory()
}

// ownMemory gives the bytes that h holds for use again.
func (h *Heap) ownMemory() uint64 {
	return h.blockSize + uint64(len(h.cells.held)+len(h.variants.held))*batchSize
}

// liveMemory gives the bytes that the latest collection found in use.
func liveMemory() uint64 { return readMetric("/gc/heap/live:bytes") }

func readMetric(name string) uint64 {
	sample := []metrics.Sample{{Name: name}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
