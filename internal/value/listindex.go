package value

import (
	"math"
	"runtime"
	"unsafe"
	"weak"

	"github.com/leda-lang/leda/internal/hashtable"
)

// A ListIndex finds the length of a long list, or a cell far along it, without
// walking all the way. The zero ListIndex is ready for use, by one goroutine at a time.
//
// Cells have no room for that, and most lists are never asked. So the index keeps
// milestones beside the lists that are: about one cell in 32, picked by its address,
// gets a note of its distance from the end. That distance is the same for every list
// that shares the cell, so a list that grows or shrinks at the front keeps its
// milestones. A question walks to the first one, jumps from milestone to milestone,
// and walks the rest.
//
// A milestone points at its cell weakly, so the index keeps no list alive.
type ListIndex struct {
	milestones hashtable.Table[*milestone] // by the hash of the cell's address
	heap       *Heap                       // that must not use a marked cell again; may be nil

	// Setting milestones costs much more than walking. So it waits until long walks
	// have earned it, and a program that asks each list only once loses little.
	credit int

	made        int    // since the latest look at the garbage collector
	collections uint64 // how many there had been then
}

// The milestones of a list are a random-access stack, as in Eugene Myers, "An
// applicative random-access stack": beside the next, each points at one further on,
// in such a way that any is reached in a logarithmic number of hops.
type milestone struct {
	cell       weak.Pointer[Cell]
	length     int // of the list that starts at the cell
	rank       int // how many milestones follow
	next, jump *milestone
}

const (
	shortList   = 16 // so many cells are counted without a look for milestones
	spacingBits = 5
	longWalk    = 2 << spacingBits
	leastCredit = 1024
	markingCost = 8 // for each cell, in steps of a walk
)

// hash goes round by the golden ratio from one cell to the next in memory, which
// spaces the milestones evenly.
func (c *Cell) hash() uint32 {
	const perByte = golden / uint64(unsafe.Sizeof(Cell{}))
	return uint32(uint64(uintptr(unsafe.Pointer(c))) * perByte >> 32)
}

func (c *Cell) mayBeMilestone() bool { return c.hash()>>(32-spacingBits) == 0 }

// Len counts the elements of the list that starts at c.
func (x *ListIndex) Len(c *Cell) int {
	for n := range shortList {
		if c.Empty() {
			return n
		}
		c = c.Tail
	}
	return shortList + x.longLen(c)
}

func (x *ListIndex) longLen(c *Cell) int {
	_, steps, reached := x.walk(c, math.MaxInt)
	x.earn(c, steps)
	if reached == nil {
		return steps
	}
	return steps + reached.length
}

// Drop gives the list that starts n cells after c, which is empty if c has no more.
func (x *ListIndex) Drop(c *Cell, n int) *Cell {
	if n > longWalk {
		stop, steps, reached := x.walk(c, n)
		x.earn(c, steps)
		c, n = stop, n-steps
		if reached != nil {
			wanted := reached.length - n
			nearest := reached.lastWith(wanted)
			c, n = nearest.cell.Value(), nearest.length-wanted
			runtime.KeepAlive(stop) // and so the cell of nearest
		}
	}
	for ; n > 0 && !c.Empty(); n-- {
		c = c.Tail
	}
	return c
}

// walk goes along a list for at most limit steps, to its end or its first milestone.
func (x *ListIndex) walk(c *Cell, limit int) (stop *Cell, steps int, reached *milestone) {
	for ; steps < limit && !c.Empty(); c, steps = c.Tail, steps+1 {
		if c.mayBeMilestone() && x.milestones.Made() {
			slot := x.milestones.Find(c.hash(), func(m *milestone) bool { return m.cell.Value() == c })
			if !slot.Free() {
				return c, steps, slot.Item
			}
		}
	}
	return c, steps, nil
}

// lastWith gives the last milestone from m on that has at least the given length.
func (m *milestone) lastWith(length int) *milestone {
	for m.next != nil && m.next.length >= length {
		if m.jump.length >= length {
			m = m.jump
		} else {
			m = m.next
		}
	}
	return m
}

// earn counts a walk from c, and if the time has come sets the milestones there.
func (x *ListIndex) earn(c *Cell, steps int) {
	if steps > longWalk {
		x.credit += steps
		if x.credit > leastCredit {
			x.credit = -markingCost * x.mark(c)
		}
	}
}

// mark sets the milestones that a list lacks, and gives how many cells it has passed.
func (x *ListIndex) mark(c *Cell) int {
	x.tidy()
	if x.heap != nil {
		x.heap.Keep()
	}
	_, steps, next := x.walk(c, math.MaxInt)
	length := steps
	if next != nil {
		length += next.length
	}
	var added []*milestone
	var hashes []uint32
	for i := range steps {
		if c.mayBeMilestone() {
			added = append(added, &milestone{cell: weak.Make(c), length: length - i})
			hashes = append(hashes, c.hash())
		}
		c = c.Tail
	}
	for i := len(added) - 1; i >= 0; i-- {
		added[i].standBefore(next)
		x.milestones.Add(hashes[i], added[i])
		next = added[i]
	}
	x.made += len(added)
	return steps
}

// standBefore links m to the next milestone, which may be nil. Where that one's jump
// and the jump after it are equally long, m's passes over both.
func (m *milestone) standBefore(next *milestone) {
	if next == nil {
		m.jump = m
		return
	}
	m.rank, m.next, m.jump = next.rank+1, next, next
	if far := next.jump; next.rank-far.rank == far.rank-far.jump.rank {
		m.jump = far.jump
	}
}

// tidy forgets the milestones of dead lists, at most once for each collection of garbage.
func (x *ListIndex) tidy() {
	const worthLooking = 256
	if !x.milestones.Made() {
		x.milestones = hashtable.New[*milestone](0)
	}
	if x.made < worthLooking {
		return
	}
	if collections := readMetric("/gc/cycles/total:gc-cycles"); collections != x.collections {
		x.milestones = x.milestones.Filter(func(m *milestone) bool { return m.cell.Value() != nil })
		x.collections = collections
	}
	x.made = 0
}
