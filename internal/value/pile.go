package value

import (
	"slices"
	"unsafe"
)

// A search builds lists and variants, and fails back over them. Prolog then simply lowers
// the top of its heap. So does a Heap, and the next values take the same memory. That is
// about twice as fast as leaving them to Go, whose collector slows every store while it runs.
//
// But here a value can outlast a failure: ":=" is not undone. So whatever stores a value in
// such a way must call Keep, and nothing that has been built by then is ever taken back.
// It is left to the collector, like all that a program builds without failing.

// A Height tells how far a Heap has got in giving out cells and variants.
type Height struct{ cells, variants int }

// Height gives what a later Release needs in order to come back to this point.
func (h *Heap) Height() Height { return Height{h.cells.top, h.variants.top} }

// Keep makes all the values that there are safe from Release, and from the changes of prefix.go.
func (h *Heap) Keep() {
	h.cells.kept, h.variants.kept = h.cells.top, h.variants.top
	h.keeps++
}

// Release takes back the cells and variants that have been made since h had a height,
// but none from before the latest Keep. Nothing may look at them again.
func (h *Heap) Release(to Height) {
	if to != h.Height() {
		h.release(to)
	}
}

func (h *Heap) release(to Height) {
	cells, variants := max(to.cells, h.cells.kept), max(to.variants, h.variants.kept)
	if h.Wipes {
		wipe[Cell](&h.cells, cells, cellsPerBatch)
		wipe[Value](&h.variants, variants, wordsPerBatch)
	}
	h.cells.lower(cells, cellsPerBatch, (*pile).returnToEarlierBatch)
	h.variants.lower(variants, wordsPerBatch, (*pile).returnToEarlierBatch)
}

// wipe clears the items of p from a number on.
func wipe[Item Cell | Value](p *pile, from, perBatch int) {
	for n := max(from, p.heldFrom) - p.heldFrom; n < p.top-p.heldFrom; n++ {
		var nothing Item
		unsafe.Slice((*Item)(p.held[n/perBatch]), perBatch)[perBatch-1-n%perBatch] = nothing
	}
}

// A pile is batches of one size, whose items are numbered in the order in which they are
// given out. It holds on to the latest batches only, since that keeps them from the collector.
type pile struct {
	batch    unsafe.Pointer // in which the top lies; it is used from its end to its start
	top, end int            // the number of the next item, and of the first in the next batch
	kept     int            // no Release takes back an item with a lower number

	held     []unsafe.Pointer // the batch, some before it, and any that have been released
	heldFrom int              // the number of the first item in those
	wanted   int              // how many batches releases have shown to be worth holding
}

// mostHeld is 6 MB of batches.
const mostHeld = 4096

// lastTaken gives the items that have just been added to the top.
func (p *pile) lastTaken(size uintptr) unsafe.Pointer {
	return unsafe.Add(p.batch, uintptr(p.end-p.top)*size)
}

// lower takes back the items from a number on. Its slow path is a parameter, as in Heap.cons.
func (p *pile) lower(top, perBatch int, returnToEarlierBatch func(*pile, int)) {
	p.top = top
	if top < p.end-perBatch {
		returnToEarlierBatch(p, perBatch)
	}
}

// returnToEarlierBatch finds the batch of a top that has been lowered. If that one is no longer
// held, the top stops at the first that is, and the pile holds more from now on.
func (p *pile) returnToEarlierBatch(perBatch int) {
	if released := (p.end - p.top) / perBatch; p.top < p.heldFrom && released < mostHeld {
		p.wanted = min(max(p.wanted, 2*released), mostHeld)
	}
	p.top = max(p.top, p.heldFrom)
	index := (p.top - p.heldFrom) / perBatch
	if index < len(p.held) {
		p.batch, p.end = p.held[index], p.heldFrom+(index+1)*perBatch
	}
}

// reuseBatch goes on to a batch that has been released, and reports whether there is one.
func (p *pile) reuseBatch(perBatch int) bool {
	index := (p.end - p.heldFrom) / perBatch
	if index == len(p.held) {
		return false
	}
	p.batch, p.top, p.end = p.held[index], p.end, p.end+perBatch
	return true
}

// add goes on to a new batch, where there is none to reuse.
func (p *pile) add(batch unsafe.Pointer, perBatch int) {
	useless := max(p.kept-p.heldFrom, 0) / perBatch
	if len(p.held)-useless > p.wanted { // the program no longer fails back as it did
		useless, p.wanted = len(p.held), 0
	}
	p.held, p.heldFrom = append(slices.Delete(p.held, 0, useless), batch), p.heldFrom+useless*perBatch
	p.batch, p.top, p.end = batch, p.end, p.end+perBatch
}

// skipRest has the next item lie in another batch.
func (p *pile) skipRest() { p.top = p.end }

// letGo leaves all the batches to the collector.
func (p *pile) letGo() { *p = pile{top: p.end, end: p.end, kept: p.end, heldFrom: p.end} }

// letGoUnlessWanted is for when no batch may follow for long. The last would keep a dead list alive.
func (p *pile) letGoUnlessWanted() {
	if p.wanted == 0 {
		p.letGo()
	}
}
