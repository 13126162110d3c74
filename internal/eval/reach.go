package eval

import (
	"unsafe"

	"github.com/leda-lang/leda/internal/value"
)

// reachableMemory gives the bytes that the program can reach.
func (m *Machine) reachableMemory() int64 {
	reach := value.NewReach()
	reach.AddSealed(unsafe.Pointer(m), unsafe.Sizeof(*m))
	for _, s := range m.segments {
		reach.AddSealed(unsafe.Pointer(s), unsafe.Sizeof(*s))
	}
	for height := range m.top {
		if word := m.segments[height>>segmentBits][height&(segmentSlots-1)]; m.leadsToHeap(word) {
			reach.AddValue(word)
		}
	}
	for variable, old := range m.choices.Entries() {
		reach.AddValue(value.Ref(variable))
		if m.leadsToHeap(old) {
			reach.AddValue(old)
		}
	}
	reach.Add(m.program)
	stacks := m.choicePointsSize() + int64(m.choices.Trailed())*trailEntrySize
	return reach.Bytes() + stacks + m.goStackSize()
}

// goStackSize gives about what the callbacks under way take on Go's stack.
func (m *Machine) goStackSize() int64 { return int64(m.callbacks) * 1500 }

// leadsToHeap reports whether a word of the stack of frames is a value with memory
// of its own. It may be a word of a header instead, even in a slot, which holds what
// was left there until it is first set. The first such word points at a frame, the
// second at a site, which starts with its Machine, and the third has no Kind.
//
//go:norace
//go:nocheckptr
func (m *Machine) leadsToHeap(word value.Value) bool {
	if !word.Defined() || word.Kind() < value.BigInteger || m.isDead(word.Target(), 0) {
		return false
	}
	start := unsafe.Pointer(word.Target())
	isSite := uintptr(start)%unsafe.Alignof(m) == 0 && *(*uintptr)(start) == uintptr(unsafe.Pointer(m))
	return !isSite
}
