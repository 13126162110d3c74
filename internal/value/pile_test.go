package value

import (
	"math/rand/v2"
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
	"unsafe"
)

// A pileModel knows what a Heap has built, and which of that no Release may have taken back.
type pileModel struct {
	Heap
	inUse  []numbered // oldest first
	kept   int        // how many of those
	points []modelPoint
	serial int64
}

// A numbered is the head of a cell or the words of a variant, with what was put in each.
type numbered struct {
	words  []*Value
	serial int64
}

type modelPoint struct {
	height Height
	inUse  int
}

func (m *pileModel) build(random *rand.Rand) {
	m.serial++
	made := numbered{serial: m.serial}
	if random.IntN(2) == 0 {
		made.words = []*Value{&m.Cons(Value{}, EmptyCell()).Head}
	} else {
		size := 2 + random.IntN(largestBatched+2)
		room := unsafe.Slice(m.RoomForVariant(size), size)
		made.words = []*Value{&room[0], &room[size-1]}
	}
	for _, word := range made.words {
		*word = Int(m.serial)
	}
	m.inUse = append(m.inUse, made)
}

func (m *pileModel) failTo(t *testing.T, point int) {
	back := m.points[point]
	remaining := max(back.inUse, m.kept)
	checkNumbers(t, m.inUse[remaining:])
	m.Release(back.height)
	m.points, m.inUse = m.points[:point], m.inUse[:remaining]
}

func checkNumbers(t *testing.T, all []numbered) {
	t.Helper()
	for _, made := range all {
		for _, word := range made.words {
			if *word != Int(made.serial) {
				t.Fatalf("value %d has been overwritten while it was in use", made.serial)
			}
		}
	}
}

func TestReleaseTakesOnlyWhatIsNewerAndNotKept(t *testing.T) {
	for seed := range uint64(6) {
		random, m := rand.New(rand.NewPCG(seed, 0)), &pileModel{}
		m.Wipes = seed%2 == 0
		for range 1500 {
			switch roll := random.IntN(100); {
			case roll < 40:
				for range random.IntN(1 << random.IntN(11)) {
					m.build(random)
				}
			case roll < 68:
				m.points = append(m.points, modelPoint{m.Height(), len(m.inUse)})
			case roll < 92 && len(m.points) > 0:
				m.failTo(t, max(0, len(m.points)-1-random.IntN(2)))
			case roll < 96:
				m.EndList()
			case roll < 99:
				m.Keep()
				m.kept = len(m.inUse)
			default:
				m.DropBatches()
			}
		}
		checkNumbers(t, m.inUse)
	}
}

// failOver builds so many cells, and releases them.
func failOver(h *Heap, cells int) {
	start := h.Height()
	for range cells {
		h.Cons(Int(1), EmptyCell())
	}
	h.Release(start)
}

func TestRepeatedSearchNeedsNoNewMemory(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(-1)) // a collection might show growth, and end the holding
	var heap Heap
	search := func() { failOver(&heap, 20*cellsPerBatch) }
	for range 20 {
		search()
	}
	if allocations := testing.AllocsPerRun(10, search); allocations > 2 {
		t.Errorf("a search over 20 batches allocates %v times", allocations)
	}
}

func TestHeldBatchesDoNotHoardLargeDeadValues(t *testing.T) {
	var heap Heap
	for range 3 {
		failOver(&heap, 300*cellsPerBatch)
	}
	before := liveBytes()
	for i := range 250 * cellsPerBatch { // 32 MB in all
		heap.Cons(Str(strings.Repeat("x", 2000)), EmptyCell())
		if i%(40*cellsPerBatch) == 0 {
			runtime.GC()
		}
	}
	if live := liveBytes() - before; live > 4<<20 {
		t.Errorf("%d bytes are live", live)
	}
	runtime.KeepAlive(&heap)
}
