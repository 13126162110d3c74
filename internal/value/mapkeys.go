package value

import "unsafe"

// This file goes through the keys that a map had at some time. Entries are only
// added at the end and holes know when they were made, so that takes just the
// entries that there were, and the time.

type keysThen struct {
	of      *MapData
	entries []entry
	time    uint32
	order
}

// A keyPosition says how many entries, and how many restored keys, have been passed.
type keyPosition struct{ entry, restored uint32 }

func (e *entry) isHole() bool { return !e.value.Defined() }

// makeHole notes the time in the high half of the value's bits. The low half is
// for a shortcut: a later position, with nothing but holes before it.
func (e *entry) makeHole(time uint32) { e.value = Value{bits: uint64(time) << 32} }

func (e *entry) removedAt() uint32 { return uint32(e.value.bits >> 32) }
func (e *entry) shortcut() uint32  { return uint32(e.value.bits) }

func (m *MapData) keysNow() keysThen { return keysThen{m, m.entries, m.holes, m.order()} }

// Keys gives a new slice of the keys, in order.
func (m *MapData) Keys() []Value {
	keys, now, at := make([]Value, m.Len()), m.keysNow(), keyPosition{}
	for i := range keys {
		e, _ := now.next(&at)
		keys[i] = e.key
	}
	return keys
}

// Elements gives a new slice of the elements, in the order of their keys.
func (m *MapData) Elements() []Value {
	elements, now, at := make([]Value, m.Len()), m.keysNow(), keyPosition{}
	for i := range elements {
		e, _ := now.next(&at)
		elements[i] = e.value
		if e.value.IsEntryRef() {
			elements[i] = *e.value.Target()
		}
	}
	return elements
}

// KeysNow gives, in constant time, a Handle from which NextKey reads the keys that
// m has now, whatever happens to m meanwhile.
func (m *MapData) KeysNow() Value { return Handle(new(m.keysNow())) }

// NextKey takes a result of KeysNow and a position, which is 0 at first. It gives
// the key there, which is undefined at the end, and the position after it.
func (v Value) NextKey(position int64) (key Value, after int64) {
	at := keyPosition{uint32(position), uint32(position >> 32)}
	e, _ := Handled[keysThen](v).next(&at)
	return e.key, int64(at.restored)<<32 | int64(at.entry)
}

// next gives an entry with its place, or absent at the end, and moves past it. It
// merges the restored keys with the others.
func (k *keysThen) next(at *keyPosition) (entry, int64) {
	if k.isGone(at.entry) {
		at.entry = k.passHoles(at.entry)
	}
	i := int(at.entry)
	if int(at.restored) < k.restored.len() {
		place, l := unpackRestored(SetAt(setOf(k.restored), int(at.restored)))
		if i == len(k.entries) || place < k.placeOf(i) {
			at.restored++
			return entry{l.key, l.ref()}, place
		}
	}
	if i == len(k.entries) {
		return entry{}, absent
	}
	at.entry++
	return k.entries[i], k.placeOf(i)
}

// isGone reports whether there is an entry i, and it was a hole at k's time.
func (k *keysThen) isGone(i uint32) bool {
	return int(i) < len(k.entries) && k.entries[i].isHole() && k.entries[i].removedAt() <= k.time
}

// passHoles gives the end of the run of holes that starts at first. It leaves a
// shortcut there, so that a map used as a queue stays fast. A shortcut that was
// made after k's time may pass over keys that k has, so then k uses none.
func (k *keysThen) passHoles(first uint32) uint32 {
	m, end := k.of, first
	if unsafe.SliceData(k.entries) != unsafe.SliceData(m.entries) || k.time < m.shortcutsAt {
		for k.isGone(end) {
			end++
		}
		return end
	}
	for k.isGone(end) {
		end = max(end+1, k.entries[end].shortcut())
	}
	hole := &k.entries[first]
	hole.value.bits = uint64(hole.removedAt())<<32 | uint64(end)
	m.shortcutsAt = k.time
	return end
}
