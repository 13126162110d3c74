package eval

import (
	"fmt"
	"math"
	"runtime"
	"runtime/metrics"
	"sync"
	"time"

	"github.com/leda-lang/leda/internal/diag"
)

// A run's memory is checked before each large allocation, and at the first poll
// after each tick of a timer. The run does that itself, so it stands still
// meanwhile.
//
// A check starts from an estimate, which is cheap and never too low, since it
// takes in garbage and what others have allocated. Only if that is too high does
// the check measure. Where the program has the process to itself, that is a
// collection of garbage. Otherwise it is a walk over all that the program reaches.

// A memoryAccount is what a Machine knows of its memory. Sizes are in bytes.
type memoryAccount struct {
	overhead  int64 // the part of a whole process's heap that is not the program's
	measured  int64 // at the latest measuring
	allocated int64 // by the process, from its start until then
	stacksDue int64 // the stacksGrowth at which the stacks are next checked

	// A program that is over its limit may run again, since it may free memory.
	// But if it keeps growing instead, it is spent.
	firstExcess int64 // what was measured as it went over; 0 if it is not over
	runIsNew    bool  // the run has not been checked yet
	spent       bool
}

// mostOverhead bounds the heap that the interpreter and the program's text may
// take free of charge.
const mostOverhead = 12 << 20

// processMemory gives the size of Go's heap and stacks, garbage included, and how
// much has ever been allocated.
func processMemory() (inUse, allocated int64) {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"}, {Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(samples)
	return int64(samples[0].Value.Uint64() + samples[1].Value.Uint64()), int64(samples[2].Value.Uint64())
}

func newMemoryAccount(limits Limits) memoryAccount {
	account := memoryAccount{stacksDue: math.MaxInt64}
	if limits.measuresReach() {
		_, account.allocated = processMemory()
	}
	return account
}

func (m *Machine) estimateMemory() int64 {
	inUse, allocated := processMemory()
	if !m.limits.WholeProcess {
		return min(inUse, m.memory.measured+allocated-m.memory.allocated+m.goStackSize())
	}
	if m.memory.overhead == 0 {
		m.memory.overhead = min(inUse, mostOverhead)
	}
	return inUse - m.memory.overhead
}

func (m *Machine) measureMemory() int64 {
	a := &m.memory
	if m.limits.WholeProcess {
		m.heap.DropBatches()
		runtime.GC()
		a.measured = m.estimateMemory()
	} else {
		a.measured = m.reachableMemory()
		_, a.allocated = processMemory()
	}
	switch limit := m.limits.Memory; {
	case a.measured <= limit:
		a.firstExcess = 0
	case a.firstExcess == 0:
		a.firstExcess = a.measured
	case a.runIsNew && a.measured > a.firstExcess+limit/4:
		a.spent = true
	}
	return a.measured
}

// memoryIsDue reports whether the run may have passed its limit. One that is close
// to it gets some slack, or it would do little but be measured.
func (m *Machine) memoryIsDue() bool {
	limit := m.limits.Memory
	return m.memory.spent || m.estimateMemory() > max(limit, m.memory.measured+limit/8)
}

// checkMemory gives an error if the run has passed its limit.
func (m *Machine) checkMemory() error {
	if m.limits.Memory == 0 {
		return nil
	}
	defer func() { m.memory.runIsNew = false }()
	if m.memory.spent || m.memoryIsDue() && m.measureMemory() > m.limits.Memory {
		return m.outOfMemory()
	}
	return m.checkRoomForStacks()
}

// checkRoom gives an error unless the run has room for more bytes.
func (m *Machine) checkRoom(more int64) error {
	switch limit := m.limits.Memory; {
	case limit == 0 && more > largestAllocation:
		return Limitf(diag.MemoryLimit, "this value would take more than %s of memory", showSize(largestAllocation))
	case limit == 0:
		return nil
	case more > limit || m.estimateMemory()+more > limit && m.measureMemory()+more > limit:
		return m.outOfMemory()
	}
	return nil
}

// The sizes of a choice point and of an entry of the trail, and what tidying the
// trail takes for each entry.
const (
	choicePointSize = 40
	heapHeightSize  = 16
	trailEntrySize  = 24
	tidyingSize     = 32
)

func (m *Machine) choicePointsSize() int64 {
	if m.failureFrees {
		return int64(m.choices.Height()) * (choicePointSize + heapHeightSize)
	}
	return int64(m.choices.Height()) * choicePointSize
}

// stacksGrowth gives the memory that the choice points and the trail take for a
// moment as they grow, on top of their own.
func (m *Machine) stacksGrowth() int64 {
	return m.choicePointsSize() + int64(m.choices.Trailed())*(trailEntrySize+tidyingSize)
}

// checkRoomForStacks looks ahead, because the stacks grow without asking. For that
// moment they may take the run somewhat past its limit.
func (m *Machine) checkRoomForStacks() error {
	growth := m.stacksGrowth()
	if growth <= m.memory.stacksDue {
		return nil
	}
	m.memory.stacksDue = growth + growth/16
	return m.checkRoom(growth - m.stacksAllowance())
}

func (m *Machine) stacksAllowance() int64 { return m.limits.Memory/4 + 4<<20 }

func (m *Machine) outOfMemory() error { return MemoryLimitError(m.limits.Memory) }

// MemoryLimitError gives the error for a limit on memory that has been reached.
func MemoryLimitError(limit int64) error {
	return Limitf(diag.MemoryLimit, "the program needs more memory than its limit of %s", showSize(limit))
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

// watchMemory has the run check its memory now and then, until release is called.
// A run that is too short for that checks at its start, if the runs before it may
// have taken too much.
func (m *Machine) watchMemory() (release func()) {
	const interval = 4 * time.Millisecond
	m.memory.stacksDue, m.memory.runIsNew = m.stacksAllowance(), m.memoryIsDue()
	if m.memory.runIsNew {
		m.callAway()
	}
	var mutex sync.Mutex
	var timer *time.Timer // nil once released
	mutex.Lock()
	defer mutex.Unlock()
	timer = time.AfterFunc(interval, func() {
		mutex.Lock()
		defer mutex.Unlock()
		if timer != nil {
			m.callAway()
			timer.Reset(interval)
		}
	})
	return func() {
		mutex.Lock()
		defer mutex.Unlock()
		timer.Stop()
		timer = nil
	}
}
