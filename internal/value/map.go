package value

import (
	"slices"
	"unsafe"

	"github.com/leda-lang/leda/internal/hashtable"
)

// MapData is the content of a map. Keys are defined values of one ordered type.
//
// The entries lie in the order of their keys, and a hash table finds them. An
// entry is only ever added at the end, and removing one leaves a hole that still
// has the key. When there are many holes, the map moves to new entries and leaves
// the old ones as they are. So an iteration can see the keys as they were without
// copying them: see mapkeys.go. References to entries are the job of maploan.go.
type MapData struct {
	entries []entry
	index   hashtable.Table[uint32] // of the latest entry for each key
	holes   uint32                  // which also serves as the clock of removals

	latest uint32 // the entry that was last found or added, which is often the next one wanted

	shortcutsAt uint32 // the latest time at which a hole was given a shortcut
	sharedHash  bool   // it has had a key that is not its own hash
	observer    Observer
	loans       *loans // nil unless an entry is lent
}

// The value of an entry is the element, or a reference to its loan. In a hole it
// is undefined, and its bits are put to use: see makeHole.
type entry struct{ key, value Value }

const fewestEntries = 4

// NewMap makes an empty map.
func NewMap() *MapData { return new(MapData) }

// Value gives m as a value.
func (m *MapData) Value() Value { return Value{unsafe.Pointer(m), uint64(Map)} }

// Map gives the content of a map.
func (v Value) Map() *MapData { return (*MapData)(v.ptr) }

// Len gives the number of keys.
func (m *MapData) Len() int { return len(m.entries) - int(m.holes) + m.restored().len() }

// Get gives the element for key, which is undefined if key is absent.
func (m *MapData) Get(key Value) Value {
	if m.loans == nil {
		if e := m.latestFor(key); e != nil {
			return e.value
		}
		if key.IsSmall() && m.index.Made() { // as find would, but without a call
			slot := m.index.Find(hashOfSmall(key), func(i uint32) bool { return m.entries[i].key == key })
			if slot.Free() || m.entries[slot.Item].isHole() {
				return Value{}
			}
			m.latest = slot.Item
			return m.entries[slot.Item].value
		}
	}
	e, _, _ := m.find(key)
	switch {
	case e != nil && e.value.IsEntryRef():
		return *e.value.Target()
	case e != nil:
		return e.value
	case m.restored() != nil:
		if ref := m.loanOf(key); ref.Defined() {
			return *ref.Target()
		}
	}
	return Value{}
}

// Has reports whether key has an element. Where each key is its own hash, the index alone can
// tell, which in a large map saves a wait for memory.
func (m *MapData) Has(key Value) bool {
	if !isOwnHash(key) || m.sharedHash || m.holes > 0 || m.loans != nil || !m.index.Made() {
		return m.Get(key).Defined()
	}
	slot := m.index.Find(uint32(key.bits), func(uint32) bool { return true })
	if slot.Free() {
		return false
	}
	m.latest = slot.Item
	return true
}

// Set gives key the element v. A key that was absent comes last in order. An
// undefined v removes the key.
func (m *MapData) Set(key, v Value) {
	m.observer.tell(key)
	if e := m.latestFor(key); e != nil && m.loans == nil && v.Defined() {
		e.value.Store(v)
		return
	}
	e, slot, hash := m.find(key)
	switch {
	case e == nil:
		if ref := m.loanOf(key); ref.Defined() {
			ref.loan().set(v)
		} else if v.Defined() {
			m.add(entry{key, v}, slot, hash)
		}
	case e.value.IsEntryRef():
		e.value.loan().set(v)
	case v.Defined():
		e.value.Store(v)
	default:
		m.drop(e)
	}
}

// Remove makes key absent.
func (m *MapData) Remove(key Value) { m.Set(key, Value{}) }

// Clone makes a map with the same keys, elements and order.
func (m *MapData) Clone() *MapData {
	if m.holes == 0 && m.loans == nil {
		return &MapData{entries: slices.Clone(m.entries), index: m.index.Clone(), sharedHash: m.sharedHash}
	}
	clone := NewMap()
	for _, key := range m.Keys() {
		clone.Set(key, m.Get(key))
	}
	return clone
}

func hashOfKey(key Value) uint32 {
	if key.IsSmall() {
		return hashOfSmall(key)
	}
	return uint32(Hash(key))
}

// hashOfSmall gives the number itself, if that has at most 31 bits. Keys that count up then lie
// side by side and never collide, nor do the multiples of an odd number.
func hashOfSmall(key Value) uint32 { return uint32(key.bits + key.bits>>31*golden>>32) }

func isOwnHash(key Value) bool { return key.IsSmall() && key.bits < 1<<31 }

// latestFor gives the latest entry if that is the one for key, and otherwise nil. A program often
// tests for a key, reads its element and then sets it, and only the first of those need search.
// That is safe because at most one entry of a key is not a hole.
func (m *MapData) latestFor(key Value) *entry {
	if int(m.latest) < len(m.entries) {
		if e := &m.entries[m.latest]; e.key == key && !e.isHole() {
			return e
		}
	}
	return nil
}

// Direct gives the element for key, if that is present and may be read or given a defined
// value directly. Otherwise it gives nil.
func (m *MapData) Direct(key Value) *Value {
	if e, _, _ := m.find(key); e != nil && m.loans == nil && m.observer == nil {
		return &e.value
	}
	return nil
}

// Latest is Direct for a key that needs no search, and gives nil for any other. Go inlines it.
func (m *MapData) Latest(key Value) *Value {
	if e := m.latestFor(key); e != nil && m.loans == nil && m.observer == nil {
		return &e.value
	}
	return nil
}

// find gives the entry for key, or nil if there is none or a hole. With nil it also gives
// the key's hash, and its slot. An empty map may have no slots.
// An entry that it gives is then the latest.
func (m *MapData) find(key Value) (e *entry, slot *hashtable.Slot[uint32], hash uint32) {
	if e := m.latestFor(key); e != nil {
		return e, nil, 0
	}
	switch {
	case !m.index.Made():
		return nil, nil, 0
	case key.IsSmall(): // a search that calls nothing is twice as fast
		hash = hashOfSmall(key)
		slot = m.index.Find(hash, func(i uint32) bool { return m.entries[i].key == key })
	default:
		slot, hash = m.search(key)
	}
	if slot.Free() || m.entries[slot.Item].isHole() {
		return nil, slot, hash
	}
	m.latest = slot.Item
	return &m.entries[slot.Item], slot, hash
}

// search is the part of find for keys that are not small integers.
func (m *MapData) search(key Value) (slot *hashtable.Slot[uint32], hash uint32) {
	if key.Kind() != String {
		hash = uint32(Hash(key))
		return m.index.Find(hash, func(i uint32) bool { return Equal(m.entries[i].key, key) }), hash
	}
	text := key.Text()
	hash = uint32(hashOfText(text))
	return m.index.Find(hash, func(i uint32) bool { return m.entries[i].key.Text() == text }), hash
}

// add puts e last, given what find has said of its key. Any entry may move.
func (m *MapData) add(e entry, slot *hashtable.Slot[uint32], hash uint32) {
	if len(m.entries) == cap(m.entries) {
		m.makeRoom()
		_, slot, hash = m.find(e.key)
	}
	if slot.Free() {
		m.index.Fill(slot, hash, uint32(len(m.entries)))
	} else {
		slot.Item = uint32(len(m.entries))
	}
	m.sharedHash = m.sharedHash || !isOwnHash(e.key)
	m.latest, m.entries = uint32(len(m.entries)), append(m.entries, e)
}

func (m *MapData) makeRoom() {
	if len(m.entries) == 0 || int(m.holes) > len(m.entries)/4 {
		m.rebuild()
		return
	}
	m.entries = append(make([]entry, 0, 2*len(m.entries)), m.entries...)
	m.index.Reserve(cap(m.entries))
}

// drop makes e a hole. Any entry may move.
func (m *MapData) drop(e *entry) {
	m.holes++
	e.makeHole(m.holes)
	if int(m.holes) > 3*m.Len()+16 {
		m.rebuild()
	}
}

// rebuild moves to new entries, with no holes and with room for as many again.
func (m *MapData) rebuild() {
	old, size := m.keysNow(), max(fewestEntries, 2*m.Len())
	entries, index := make([]entry, 0, size), hashtable.New[uint32](size)
	var places []int64
	if m.loans != nil {
		places = make([]int64, 0, m.Len())
	}
	for at := (keyPosition{}); ; {
		e, place := old.next(&at)
		if place == absent {
			break
		}
		index.Add(hashOfKey(e.key), uint32(len(entries)))
		entries = append(entries, e)
		if m.loans != nil {
			places = append(places, place)
		}
	}
	if m.loans != nil {
		m.loans.order = order{places: places, base: old.placeOf(len(old.entries))}
	}
	m.entries, m.index, m.holes, m.shortcutsAt = entries, index, 0, 0
}
