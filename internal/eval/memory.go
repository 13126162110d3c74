package eval

import (
	"fmt"
	"runtime"
	"runtime/metrics"
	"time"
)

// Go cannot tell whose memory is whose. So a run is charged with all that the
// process's heap and stacks have grown by since the run began.

func memoryInUse() int64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64())
}

// checkMemory gives an error unless the run has room for more bytes. It may be
// called from any goroutine.
func (m *Machine) checkMemory(more int64) error {
	limit := m.limits.Memory
	if limit == 0 {
		if more > largestAllocation {
			return Limitf("this value would take more than %s of memory", showSize(largestAllocation))
		}
		return nil
	}
	fits := func() bool { return memoryInUse()-m.memoryAtStart.Load()+more <= limit }
	if more <= limit {
		if fits() {
			return nil
		}
		if runtime.GC(); fits() {
			return nil
		}
	}
	return Limitf("the program needs more memory than its limit of %s", showSize(limit))
}

func showSize(bytes int64) string {
	switch {
	case bytes >= 1<<30 && bytes%(1<<30) == 0:
		return fmt.Sprint(bytes>>30, " GB")
	case bytes >= 1<<20:
		return fmt.Sprint(bytes>>20, " MB")
	}
	return fmt.Sprint(bytes>>10, " KB")
}

// watchMemory stops the run if it passes its limit before release is called. A
// very short run starts no goroutine for that.
func (m *Machine) watchMemory() (release func()) {
	const interval = 5 * time.Millisecond
	m.memoryAtStart.CompareAndSwap(0, memoryInUse())
	done, ended := make(chan struct{}), make(chan struct{})
	timer := time.AfterFunc(interval, func() {
		defer close(ended)
		for {
			if err := m.checkMemory(0); err != nil {
				m.Stop(err)
				return
			}
			select {
			case <-done:
				return
			case <-time.After(interval):
			}
		}
	})
	return func() {
		if close(done); !timer.Stop() {
			<-ended
		}
	}
}
