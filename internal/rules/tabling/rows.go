package tabling

import (
	"unsafe"

	"github.com/leda-lang/leda/internal/value"
)

// A rowSet holds distinct rows of one width, numbered in order of arrival.
type rowSet struct {
	width, count int
	first        []value.Value   // the first rowsPerChunk rows, end to end
	chunks       [][]value.Value // the others, likewise, so that growing never copies many
	slots        []slot          // a hash table with linear probing; nil while the rows are few

	// exact keeps apart rows that are equal but not value.Alike.
	exact bool
}

// A slot is empty if its row, which is counted from 1, is 0.
type slot struct{ hash, row uint32 }

const (
	mostUnhashed = 8
	rowsPerChunk = 1 << 8
)

func (s *rowSet) row(i int) []value.Value {
	chunk := s.first
	if i >= rowsPerChunk {
		chunk, i = s.chunks[i/rowsPerChunk-1], i%rowsPerChunk
	}
	return chunk[i*s.width : (i+1)*s.width]
}

// add gives the number of a row, and reports whether it had to be added.
func (s *rowSet) add(row []value.Value) (number int, added bool) {
	if s.slots == nil {
		for i := range s.count {
			if s.same(s.row(i), row) {
				return i, false
			}
		}
	} else {
		hash, mask := hashOf(row), uint32(len(s.slots)-1)
		at := hash & mask
		for ; s.slots[at].row != 0; at = (at + 1) & mask {
			if i := int(s.slots[at].row - 1); s.slots[at].hash == hash && s.same(s.row(i), row) {
				return i, false
			}
		}
		s.slots[at] = slot{hash, uint32(s.count + 1)}
	}
	if s.push(row); s.count > max(mostUnhashed, len(s.slots)/4*3) {
		s.rehash()
	}
	return s.count - 1, true
}

func (s *rowSet) push(row []value.Value) {
	if s.count < rowsPerChunk {
		s.first = append(s.first, row...)
	} else {
		if s.count%rowsPerChunk == 0 {
			s.chunks = append(s.chunks, make([]value.Value, rowsPerChunk*s.width))
		}
		copy(s.row(s.count), row)
	}
	s.count++
}

// bytes is about how much memory the rows take.
func (s *rowSet) bytes() int64 {
	return int64(s.count*s.width)*int64(unsafe.Sizeof(value.Value{})) + int64(len(s.slots))*int64(unsafe.Sizeof(slot{}))
}

func (s *rowSet) rehash() {
	old := s.slots
	if old == nil {
		for i := range s.count {
			old = append(old, slot{hashOf(s.row(i)), uint32(i + 1)})
		}
	}
	s.slots = make([]slot, max(4*mostUnhashed, 2*len(s.slots)))
	mask := uint32(len(s.slots) - 1)
	for _, full := range old {
		if full.row != 0 {
			at := full.hash & mask
			for s.slots[at].row != 0 {
				at = (at + 1) & mask
			}
			s.slots[at] = full
		}
	}
}

func hashOf(row []value.Value) uint32 {
	const oddMultiplier = 0xd6e8feb86659fd93
	var hash uint64
	for _, v := range row {
		word := v.Bits()
		if !v.IsSmall() {
			word = value.Hash(v)
		}
		hash = (hash ^ word) * oddMultiplier
		hash ^= hash >> 32
	}
	return uint32(hash * oddMultiplier >> 32)
}

func (s *rowSet) same(a, b []value.Value) bool {
	for i := range a {
		if a[i] != b[i] && (!value.Equal(a[i], b[i]) || s.exact && !value.Alike(a[i], b[i])) {
			return false
		}
	}
	return true
}
