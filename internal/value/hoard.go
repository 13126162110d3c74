package value

// The batches that a pile holds are small, but a dead cell in one keeps its head alive, and that
// may be a long string or a large array. So when live memory grows, a Heap lets go of them. If the
// program is still failing back over much, the next failures show that, and it holds new ones.

// A hoard is what a Heap remembers for that.
type hoard struct {
	batches int   // that have been begun since the latest look
	usual   int64 // the live bytes, besides the Heap's own, against which growth is measured
}

const batchesPerLook = 64

// avoidHoarding is called when p has given out the first item of a batch.
func (h *Heap) avoidHoarding(p *pile) {
	if p.wanted == 0 {
		return
	}
	h.hoard.batches++
	if h.hoard.batches < batchesPerLook {
		return
	}
	live := int64(liveMemory()) - int64(h.ownMemory())
	if live > h.hoard.usual+liveAllowance {
		h.DropBatches()
		h.hoard = hoard{usual: live}
	} else {
		h.hoard = hoard{usual: min(h.hoard.usual, live)}
	}
}
