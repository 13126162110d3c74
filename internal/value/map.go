package value

import (
	"math/bits"
	"slices"
	"unsafe"
)

// MapData is the content of a map: a chained hash table whose entries lie in
// the order of their insertion. Keys are defined values of one ordered type.
type MapData struct {
	entries []entry
	buckets []link // a power of two, and twice the room for entries
	holes   int    // entries that have been removed
	lent    []loan
	spent   int // the work that the loans have cost since the last Recall
}

// A loan is a variable that Lend has made for a key.
type loan struct {
	key     Value
	element *Value
}

// A link is one more than an index into entries. Zero ends a chain.
type link uint32

// An entry is a hole if its key is undefined. Once it is lent, its value is a
// Reference to the variable that holds the element, and it stays until Recall,
// because the trail may yet write there.
type entry struct {
	key, value Value
	hash       uint32
	next       link
}

const fewestBuckets = 4

func (e *entry) isLent() bool {
	return e.value.bits == uint64(Reference) && e.value.Kind() == Reference
}

// element gives the place of the element. It is undefined if the key is absent.
func (e *entry) element() *Value {
	if e.isLent() {
		return e.value.Target()
	}
	return &e.value
}

// NewMap makes an empty map.
func NewMap() *MapData { return new(MapData) }

// Value gives m as a value.
func (m *MapData) Value() Value { return Value{unsafe.Pointer(m), uint64(Map)} }

// Map gives the content of a map.
func (v Value) Map() *MapData { return (*MapData)(v.ptr) }

// Len gives the number of keys. It looks at each element that has been lent.
func (m *MapData) Len() int {
	n := len(m.entries) - m.holes
	m.spent += len(m.lent)
	for _, l := range m.lent {
		if !l.element.Defined() {
			n--
		}
	}
	return n
}

// Get gives the element for key, which is undefined if key is absent.
func (m *MapData) Get(key Value) Value {
	if e, _ := m.find(key); e != nil {
		return *e.element()
	}
	return Value{}
}

// Set gives key the element v. A key that was absent comes last in order. An
// undefined v removes the key.
func (m *MapData) Set(key, v Value) {
	if !v.Defined() {
		m.Remove(key)
		return
	}
	switch e, hash := m.find(key); {
	case e == nil:
		m.add(entry{key: key, value: v, hash: hash})
	case e.isLent():
		*m.lendAgain(e) = v
	default:
		e.value.Store(v)
	}
}

// Remove makes key absent.
func (m *MapData) Remove(key Value) {
	switch e, _ := m.find(key); {
	case e == nil:
	case e.isLent():
		*e.element() = Value{}
	default:
		m.drop(e)
	}
}

// Lend gives an address for the element of key that stays good until Recall. The key
// is present exactly while the value there is defined. A key that is absent now
// comes last in order.
func (m *MapData) Lend(key Value) *Value {
	e, hash := m.find(key)
	if e != nil && e.isLent() {
		return m.lendAgain(e)
	}
	element := new(Value)
	m.lent, m.spent = append(m.lent, loan{key, element}), m.spent+loanCost
	if e == nil {
		m.add(entry{key: key, value: Ref(element), hash: hash})
	} else {
		*element, e.value = e.value, Ref(element)
	}
	return element
}

// loanCost is set so that loans that are no longer needed cannot pile up.
const loanCost = 8

// Overdue reports whether the loans have cost enough to pay for a Recall, for
// which the caller must look at the given number of places.
func (m *MapData) Overdue(places int) bool { return m.spent > 4*(places+len(m.lent))+1024 }

// Recall ends the loans of the elements that are not in use any more.
func (m *MapData) Recall(inUse map[*Value]bool) {
	m.lent, m.spent = slices.DeleteFunc(m.lent, func(l loan) bool {
		if inUse[l.element] {
			return false
		}
		if e, _ := m.find(l.key); l.element.Defined() {
			e.value = *l.element
		} else {
			m.drop(e)
		}
		return true
	}), 0
}

// lendAgain gives the element of a lent entry, which it moves last if absent.
func (m *MapData) lendAgain(e *entry) *Value {
	element := e.value.Target()
	if !element.Defined() && e != &m.entries[len(m.entries)-1] {
		moved := *e
		m.drop(e)
		m.add(moved)
	}
	return element
}

// Keys gives a new slice of the keys, in order.
func (m *MapData) Keys() []Value {
	keys := make([]Value, 0, len(m.entries)-m.holes)
	for i := range m.entries {
		if e := &m.entries[i]; e.element().Defined() {
			keys = append(keys, e.key)
		}
	}
	return keys
}

// Clone makes a map with the same keys, elements and order.
func (m *MapData) Clone() *MapData {
	clone := NewMap()
	clone.rebuild(m.Len())
	for _, e := range m.entries {
		if e.value = *e.element(); e.value.Defined() {
			clone.add(e)
		}
	}
	return clone
}

// find gives the entry for key, or nil, and the key's hash.
func (m *MapData) find(key Value) (*entry, uint32) {
	var hash uint32
	if key.IsSmall() {
		// Neighbouring numbers get neighbouring buckets, which suits the cache.
		hash = uint32(key.bits + mix(0, key.bits>>6))
	} else {
		hash = uint32(Hash(key))
	}
	if len(m.buckets) == 0 {
		return nil, hash
	}
	for at := *m.bucket(hash); at != 0; {
		e := &m.entries[at-1]
		if e.hash == hash && (e.key == key || Equal(e.key, key)) {
			return e, hash
		}
		at = e.next
	}
	return nil, hash
}

func (m *MapData) bucket(hash uint32) *link { return &m.buckets[hash&uint32(len(m.buckets)-1)] }

// add puts e last. Any entry may move.
func (m *MapData) add(e entry) {
	if len(m.entries) == cap(m.entries) {
		m.rebuild((len(m.entries) - m.holes) * 3 / 2)
	}
	first := m.bucket(e.hash)
	e.next = *first
	m.entries = append(m.entries, e)
	*first = link(len(m.entries))
}

// drop makes e a hole. Any entry may move.
func (m *MapData) drop(e *entry) {
	at := m.bucket(e.hash)
	for &m.entries[*at-1] != e {
		at = &m.entries[*at-1].next
	}
	*at, *e = e.next, entry{}
	m.holes++
	if left := len(m.entries) - m.holes; m.holes > 3*left+16 {
		m.rebuild(2 * left)
	}
}

// rebuild closes the holes, and makes room for at least n entries in all.
func (m *MapData) rebuild(n int) {
	size := 1 << bits.Len(uint(max(n, fewestBuckets)-1))
	old := m.entries
	m.entries, m.buckets, m.holes = make([]entry, 0, size), make([]link, 2*size), 0
	for _, e := range old {
		if e.key.Defined() {
			m.add(e)
		}
	}
}
