package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"time"
)

// newBallast makes memory that counts as heap, but is never touched and so takes
// no room. Go collects garbage whenever the heap has doubled, which for a small
// program would otherwise be very often.
func newBallast() []byte { return make([]byte, 6<<20) }

// heapCeiling is the size below which Go is asked to keep its memory, by collecting
// garbage early and handing back free pages.
func heapCeiling(memoryLimit int64) int64 { return memoryLimit + memoryLimit/4 + 16<<20 }

// limitCollector keeps any lower ceiling that GOMEMLIMIT has set.
func limitCollector(memoryLimit int64) {
	if earlier := debug.SetMemoryLimit(heapCeiling(memoryLimit)); earlier < heapCeiling(memoryLimit) {
		debug.SetMemoryLimit(earlier)
	}
}

// watchResidentMemory calls passed if Go's heap takes the process close to the most
// that a limit allows it: one and a half times as much, and 40 MB. It aims 10 MB lower,
// because on a busy machine it may look late.
func watchResidentMemory(limit int64, passed func()) {
	most := limit + limit/2 + 30<<20 - (limit/16 + 5<<20) // it grows on while it is being ended
	interval := max(4*time.Millisecond, time.Duration(limit>>26)*time.Millisecond)
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	go func() {
		for range time.Tick(interval) {
			metrics.Read(heap)
			if int64(heap[0].Value.Uint64()) > heapCeiling(limit) && residentMemory() > most {
				passed()
				return
			}
		}
	}()
}

// hugeHeap is how much of the heap is offered huge pages.
const hugeHeap = 256 << 20

// longLoad is how long it may take to load a program that is not mostly data.
const longLoad = 100 * time.Millisecond

// shortRun is how long a loaded program runs before the first collection. That should be soon,
// since it is how value.Heap learns whether its batches keep dead values alive.
const shortRun = 5 * time.Millisecond

// tuneCollector sets Go's memory up for running one program. The function that it
// gives lets go of the ballast. A very short run collects no garbage at all.
//
// Huge pages spare a longer run most of its page faults, which can be a third of
// its time. Go has no setting for them. But it reuses the addresses of a block
// that it has freed, and advice about those stays. The block is made before
// anything has been freed, because Go would otherwise touch it all to clear it.
//
// Loading a file of data touches its memory just once, and keeps most of it. That gets
// no huge pages, which a virtual machine can take seconds to find. The block outlives
// the first collection instead, and so puts off the second.
func tuneCollector(memoryLimit int64, loaded <-chan struct{}) (release func()) {
	if memoryLimit < defaultMemory { // the block would count against it
		ballast := newBallast()
		return func() { runtime.KeepAlive(ballast) }
	}
	percent := debug.SetGCPercent(-1)
	ballast := make(chan []byte, 1)
	go func() {
		select {
		case <-loaded:
			time.Sleep(shortRun)
			ballast <- newBallast()
			adviseHugePages(make([]byte, hugeHeap))
		case <-time.After(longLoad):
			ballast <- newBallast()
			defer runtime.KeepAlive(make([]byte, hugeHeap))
		}
		debug.SetGCPercent(percent)
		runtime.GC()
	}()
	return func() { runtime.KeepAlive(ballast) }
}
