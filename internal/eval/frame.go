package eval

import (
	"cmp"
	"slices"
	"unsafe"

	"github.com/leda-lang/leda/internal/value"
)

// A frame is the header of an activation record. The slots follow it.
//
// Frames are laid over Values, so each part has a pointer where a Value does.
// Machine.leadsToHeap must be able to tell each part from a Value.
type frame struct {
	caller *frame
	base   uint32 // the stack's height before the frame; set only for steps
	turns  uint32 // how many last calls have taken the frame over

	site  *callSite
	depth int32 // how many calls are under way
	room  int32 // how much deeper plain nodes may nest on Go's stack

	relaysFor *frame // set only during a relayingCall
	lastCall  int64  // the site of the latest turn, in Machine.lastCalls, times lastCallUnit
}

// lastCallUnit keeps zero the byte in which a Value has its Kind.
const lastCallUnit = 1 << 8

const (
	slotSize    = unsafe.Sizeof(value.Value{})
	headerSlots = int(unsafe.Sizeof(frame{}) / slotSize)
)

// An offset locates a slot, in bytes from the start of its frame.
type offset uintptr

func offsetOf(slot int) offset { return offset(uintptr(headerSlots+slot) * slotSize) }

func (f *frame) at(o offset) *value.Value { return (*value.Value)(unsafe.Add(unsafe.Pointer(f), o)) }

// shifted gives a view of f whose slots start n further on. Only they may be used.
func (f *frame) shifted(n int) *frame {
	return (*frame)(unsafe.Add(unsafe.Pointer(f), uintptr(n)*slotSize))
}

func (f *frame) slots(n int) []value.Value {
	if n == 0 {
		return nil
	}
	return unsafe.Slice(f.at(offsetOf(0)), n)
}

// frames is the stack of frames. It grows by segments, so a slot never moves and
// references and the trail can point at it.
type frames struct {
	top      int // the height, in slots; the segment that it falls in exists
	segments []*segment
	byPlace  []int // the indexes of segments, by address; nil when out of date

	// The segment of the latest frame is kept at hand, since the next is nearly always there too.
	latest    *segment
	latestEnd int // the height just above it, or 0 if there is none

	// wipes is set where reachableMemory reads the frames. It must find neither what
	// an earlier run has left, nor a header in a segment that has been dropped.
	wipes bool
}

const (
	segmentBits  = 13
	segmentSlots = 1 << segmentBits
)

type segment [segmentSlots]value.Value

func (s *frames) reset() {
	s.top, s.byPlace = 0, nil
	s.latest, s.latestEnd = nil, 0
	s.wipeStart()
	s.wipe(1)
	s.segments = slices.Delete(s.segments, min(1, len(s.segments)), len(s.segments))
}

// wipeStart wipes the first segment, or else what a run has built would stay alive and count against
// the next. It stops at a stretch that has not been used, since all would cost more than a short run does.
func (s *frames) wipeStart() {
	const length = 128
	for from := 0; from < segmentSlots; from += length {
		stretch := (*[length]value.Value)(s.segments[0][from:])
		if *stretch == [length]value.Value{} {
			return
		}
		clear(stretch[:])
	}
}

func (s *frames) wipe(firstSegment int) {
	for i := firstSegment; s.wipes && i < len(s.segments); i++ {
		*s.segments[i] = segment{}
	}
}

// newFrame allocates size slots, the header included.
func (m *Machine) newFrame(size int) *frame { return m.allocate(size, (*Machine).allocateElsewhere) }

// allocate takes its slow path as a parameter, because the compiler counts a
// call through one as cheap enough to inline.
func (m *Machine) allocate(size int, elsewhere func(*Machine, int) *frame) *frame {
	at := m.top - m.latestEnd + segmentSlots
	if uint(at|(at+size)) >= segmentSlots { // either end is outside the latest segment
		return elsewhere(m, size)
	}
	m.top += size
	return (*frame)(unsafe.Add(unsafe.Pointer(m.latest), uintptr(at)*slotSize))
}

func (m *Machine) allocateElsewhere(size int) *frame {
	index, at := m.top>>segmentBits, m.top&(segmentSlots-1)
	if at+size >= segmentSlots {
		return m.startSegment(size)
	}
	m.keepAtHand(index)
	m.top += size
	return (*frame)(unsafe.Pointer(&m.latest[at]))
}

func (s *frames) keepAtHand(index int) {
	s.latest, s.latestEnd = s.segments[index], (index+1)<<segmentBits
}

// startSegment allocates a frame at the start of the next segment. A frame that
// is larger than a segment gets several adjacent ones.
func (m *Machine) startSegment(size int) *frame {
	first, count := m.top>>segmentBits+1, size>>segmentBits+1
	if first == len(m.segments) || count > 1 {
		m.wipe(first)
		m.segments = m.segments[:first]
		m.addSegments(count)
	}
	m.keepAtHand(first)
	m.top = first<<segmentBits + size
	return (*frame)(unsafe.Pointer(m.segments[first]))
}

func (m *Machine) addSegments(count int) {
	added := make([]segment, count)
	for i := range added {
		m.segments = append(m.segments, &added[i])
	}
	m.byPlace = nil
	m.checkStacks()
	m.noteGrowth()
}

// isDead reports whether a variable is a slot at the height top or above.
func (m *Machine) isDead(variable *value.Value, top int) bool {
	start := func(i int) uintptr { return uintptr(unsafe.Pointer(m.segments[i])) }
	if m.byPlace == nil {
		for i := range m.segments {
			m.byPlace = append(m.byPlace, i)
		}
		slices.SortFunc(m.byPlace, func(i, j int) int { return cmp.Compare(start(i), start(j)) })
	}
	address := uintptr(unsafe.Pointer(variable))
	after, _ := slices.BinarySearchFunc(m.byPlace, address+1, func(i int, a uintptr) int { return cmp.Compare(start(i), a) })
	if after == 0 {
		return false
	}
	i := m.byPlace[after-1]
	slot := (address - start(i)) / slotSize
	return slot < segmentSlots && i<<segmentBits+int(slot) >= top
}
