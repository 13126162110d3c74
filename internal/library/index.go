package library

import (
	"weak"

	"github.com/leda-lang/leda/internal/value"
)

// listIndexes keeps an index for each long list that is searched again and again.
// A list never changes, so its first cell identifies it. No list is kept alive from here.
type listIndexes[Index any] struct {
	entries map[weak.Pointer[value.Cell]]*indexEntry[Index]
	weight  int // of the entries: one each, and the length of each list that has an index
	limit   int // the weight at which to drop the entries of lists that are gone
}

type indexEntry[Index any] struct {
	searches int
	weight   int
	index    Index
}

const (
	shortestIndexed     = 32
	searchesBeforeIndex = 16 // which together cost about as much as building one
)

// of gives the index of a list that is about to be searched, if one is worth having.
func (x *listIndexes[Index]) of(list *value.Cell, build func(*value.Cell) Index) (index Index, ok bool) {
	if isShorter(list, shortestIndexed) {
		return index, false
	}
	entry := x.entryOf(list)
	entry.searches++
	if entry.searches == searchesBeforeIndex {
		length := list.Len()
		entry.index = build(list)
		entry.weight += length
		x.weight += length
	}
	return entry.index, entry.searches >= searchesBeforeIndex
}

func isShorter(list *value.Cell, length int) bool {
	for ; length > 0 && !list.Empty(); length-- {
		list = list.Tail
	}
	return length > 0
}

func (x *listIndexes[Index]) entryOf(list *value.Cell) *indexEntry[Index] {
	key := weak.Make(list)
	if entry := x.entries[key]; entry != nil {
		return entry
	}
	if x.weight >= x.limit {
		x.sweep()
	}
	entry := &indexEntry[Index]{weight: 1}
	x.entries[key] = entry
	x.weight++
	return entry
}

func (x *listIndexes[Index]) sweep() {
	const slack = 1024
	live := map[weak.Pointer[value.Cell]]*indexEntry[Index]{}
	x.weight = 0
	for key, entry := range x.entries {
		if key.Value() != nil {
			live[key] = entry
			x.weight += entry.weight
		}
	}
	x.entries, x.limit = live, x.weight+len(live)+slack
}
