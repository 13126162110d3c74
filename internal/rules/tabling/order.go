package tabling

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/leda-lang/leda/internal/hashtable"
	"github.com/leda-lang/leda/internal/value"
)

// seal puts the rows in ascending order. No more can be added.
func (s *rowSet) seal() {
	s.index = hashtable.Table[int32]{}
	if s.count <= 1 {
		return
	}
	if packing := s.packing(); packing != nil {
		s.sortPacked(packing)
	} else {
		sort.Sort((*ascending)(s))
	}
}

type ascending rowSet

func (s *ascending) Len() int { return s.count }

func (s *ascending) Less(i, j int) bool {
	return slices.CompareFunc((*rowSet)(s).row(i), (*rowSet)(s).row(j), value.Compare) < 0
}

func (s *ascending) Swap(i, j int) {
	a, b := (*rowSet)(s).row(i), (*rowSet)(s).row(j)
	for column := range a {
		a[column], b[column] = b[column], a[column]
	}
}

// A field holds the integers of one column in a few bits of a word.
type field struct {
	least int64
	bits  int
}

// packing gives a field for each column, if a whole row fits in one word that way.
// Words sort several times faster than rows.
func (s *rowSet) packing() []field {
	fields, total := make([]field, s.width), 0
	for column := range fields {
		least := s.row(0)[column].Int()
		most := least
		for i := range s.count {
			v := s.row(i)[column]
			if !v.IsSmall() {
				return nil
			}
			least, most = min(least, v.Int()), max(most, v.Int())
		}
		fields[column] = field{least, bits.Len64(uint64(most - least))}
		total += fields[column].bits
		if total > 64 {
			return nil
		}
	}
	return fields
}

func (s *rowSet) sortPacked(fields []field) {
	words := make([]uint64, s.count)
	for i := range words {
		for column, v := range s.row(i) {
			words[i] = words[i]<<fields[column].bits | uint64(v.Int()-fields[column].least)
		}
	}
	slices.Sort(words)
	for i, word := range words {
		row := s.row(i)
		for column, f := range slices.Backward(fields) {
			row[column].Store(value.Int(f.least + int64(word&(1<<f.bits-1))))
			word >>= f.bits
		}
	}
}
