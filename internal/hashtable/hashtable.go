// Package hashtable holds the hash table behind maps, the answers of tabled
// relations and the indexes of tables.
//
// Each of those keeps its keys in an order of its own, so the table holds no key:
// only its hash, and a small item that tells the user where the key is. That is
// why Go's map will not do. Without pointers in the items, the garbage collector
// need not look at the table at all.
//
// The slots lie in one slice, whose length is a power of two. A search starts at
// the slot that the low bits of the hash pick, and goes on until it meets the item
// or a free slot. By turns it tries the next slot, which is in the cache already, and
// leaps away by an amount that depends on the whole hash. Two such steps add up to an
// odd number, so they reach every slot. Thanks to the leaps, a hash need not look
// random: an integer can be its own. The slice doubles when it is
// three quarters full. Nothing is ever removed: a user whose items have mostly
// died makes a new table.
package hashtable

import (
	"math/bits"
	"slices"
	"unsafe"
)

// A Table holds items by their hashes. The zero Table has no slots, and must be
// replaced by a New one before Find is called.
type Table[T any] struct {
	slots []Slot[T]
	used  int
}

// A Slot holds an item, or is free.
type Slot[T any] struct {
	hash uint32 // with inUse added; 0 in a free slot
	Item T
}

const inUse = 1 << 31

// golden is 2^64 over the golden ratio. The middle bits of a hash times this make its leap.
const golden = 0x9e3779b97f4a7c15

// Free reports whether s holds no item.
func (s *Slot[T]) Free() bool { return s.hash == 0 }

// New makes a table that n items fill by at most a half.
func New[T any](n int) Table[T] {
	return Table[T]{slots: make([]Slot[T], 2<<bits.Len(uint(max(n, 2)-1)))}
}

// Made reports whether t is other than the zero Table.
func (t *Table[T]) Made() bool { return t.slots != nil }

// Find gives the slot of the item that has this hash and is wanted, or else the
// free slot where it belongs. Go inlines it, and wanted with it.
func (t *Table[T]) Find(hash uint32, wanted func(T) bool) *Slot[T] {
	hash |= inUse
	for at, step := hash, uint32(1); ; step = (uint32(uint64(hash)*golden>>32) | 1) - step {
		s := &t.slots[at&uint32(len(t.slots)-1)]
		if s.hash == hash && wanted(s.Item) || s.hash == 0 {
			return s
		}
		at += step
	}
}

// Fill puts an item in the free slot that Find has just given for its hash. Any
// slot may then move.
func (t *Table[T]) Fill(free *Slot[T], hash uint32, item T) {
	*free = Slot[T]{hash | inUse, item}
	t.used++
	if 4*t.used > 3*len(t.slots) {
		t.Reserve(t.used)
	}
}

// Add is Fill for an item that is known to be new.
func (t *Table[T]) Add(hash uint32, item T) {
	t.Fill(t.Find(hash, func(T) bool { return false }), hash, item)
}

// Reserve grows t until n items fill it by at most a half.
func (t *Table[T]) Reserve(n int) {
	if 2*n <= len(t.slots) {
		return
	}
	larger := New[T](n)
	for _, s := range t.slots {
		if !s.Free() {
			*larger.Find(s.hash, func(T) bool { return false }) = s
		}
	}
	t.slots = larger.slots
}

// Filter makes a table of the items that are to be kept.
func (t *Table[T]) Filter(keep func(T) bool) Table[T] {
	kept := New[T](0)
	for _, s := range t.slots {
		if !s.Free() && keep(s.Item) {
			kept.Add(s.hash, s.Item)
		}
	}
	return kept
}

// Clone makes a table with the same items.
func (t *Table[T]) Clone() Table[T] { return Table[T]{slices.Clone(t.slots), t.used} }

// Bytes gives how much memory the slots take.
func (t *Table[T]) Bytes() int64 { return int64(len(t.slots)) * int64(unsafe.Sizeof(Slot[T]{})) }
