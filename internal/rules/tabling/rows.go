package tabling

import (
	"unsafe"

	"github.com/leda-lang/leda/internal/hashtable"
	"github.com/leda-lang/leda/internal/value"
)

// A rowSet holds distinct rows of one width, numbered in order of arrival.
type rowSet struct {
	width, count int
	first        []value.Value          // the first rowsPerChunk rows, end to end
	chunks       [][]value.Value        // the others, likewise, so that growing never copies many
	index        hashtable.Table[int32] // of row numbers; not made while the rows are few

	// exact keeps apart rows that are equal but not value.Alike.
	exact bool
}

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
	if !s.index.Made() {
		return s.addToFew(row)
	}
	hash := hashOf(row)
	slot := s.index.Find(hash, func(i int32) bool { return s.same(s.row(int(i)), row) })
	if !slot.Free() {
		return int(slot.Item), false
	}
	s.index.Fill(slot, hash, int32(s.count))
	s.push(row)
	return s.count - 1, true
}

func (s *rowSet) addToFew(row []value.Value) (number int, added bool) {
	for i := range s.count {
		if s.same(s.row(i), row) {
			return i, false
		}
	}
	s.push(row)
	if s.count > mostUnhashed {
		s.index = hashtable.New[int32](s.count)
		for i := range s.count {
			s.index.Add(hashOf(s.row(i)), int32(i))
		}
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
	return int64(s.count*s.width)*int64(unsafe.Sizeof(value.Value{})) + s.index.Bytes()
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
