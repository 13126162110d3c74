package value

import "github.com/leda-lang/leda/internal/hashtable"

// A Spot is where a key lies in a map, or would lie. It lets one search serve for
// reading an element and then setting it, and is good until the map changes.
type Spot struct {
	m     *MapData
	key   Value
	entry *entry // nil if the key is absent
	slot  *hashtable.Slot[uint32]
	hash  uint32
}

// Find searches for key.
func (m *MapData) Find(key Value) Spot {
	e, slot, hash := m.find(key)
	return Spot{m, key, e, slot, hash}
}

// mayBeLent reports whether the element may lie outside the map. Get and Set know how
// to deal with that.
func (s *Spot) mayBeLent() bool {
	return s.m.loans != nil && (s.entry == nil || s.entry.value.IsEntryRef())
}

// Element is Get for the key of s.
func (s *Spot) Element() Value {
	switch {
	case s.mayBeLent():
		return s.m.Get(s.key)
	case s.entry == nil:
		return Value{}
	}
	return s.entry.value
}

// Set gives the key of s the element v, which must be defined.
func (s *Spot) Set(v Value) {
	switch {
	case s.mayBeLent(), s.m.observer != nil:
		s.m.Set(s.key, v)
	case s.entry == nil:
		s.m.add(entry{s.key, v}, s.slot, s.hash)
	default:
		s.entry.value.Store(v)
	}
}
