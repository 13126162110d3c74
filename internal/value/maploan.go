package value

import "unsafe"

// This file has the references to entries, which var arguments and the trail need.
//
// Entries move, so the element of such an entry lies apart, in a loan. Reading
// through the reference is like reading any variable. But the reference has a flag,
// so that whatever writes through it lets the map know, and the map can then add or
// remove the key.
//
// Each key that is present has a place, a number that grows along the map's order.
// The trail notes the place of a loan as well as its element. When undoing takes a
// key back to an earlier place, there is no room for it among the entries. It waits
// in a tree of restored keys until the map is next rebuilt.

// A loan is the variable of one key, whether that is present or not.
type loan struct {
	element Value // first, so that it is the Target of a reference to the loan
	place   Value // points at the map, and has the place above placeFlag
	key     Value
}

const (
	absent     = 0            // as a place
	placeShift = 2 * kindBits // clear of the flags
)

type loans struct {
	byKey MapData // of handles to them
	kept  int     // by the latest Recall
	order
}

// An order gives places to a map's keys.
type order struct {
	places   []int64 // of the entries that were there at the latest rebuild
	base     int64   // any other entry i has the place base+i
	restored *tree   // of the results of packRestored
}

func (o *order) placeOf(i int) int64 {
	if i < len(o.places) {
		return o.places[i]
	}
	return o.base + int64(i)
}

func (m *MapData) order() order {
	if m.loans == nil {
		return order{base: absent + 1}
	}
	return m.loans.order
}

func (m *MapData) restored() *tree {
	if m.loans == nil {
		return nil
	}
	return m.loans.restored
}

// packRestored makes the list [place, loan], which a tree orders by the place.
func packRestored(place int64, l *loan) Value { return NewList([]Value{Int(place), l.ref()}) }

func unpackRestored(pair Value) (int64, *loan) {
	return pair.Cell().Head.Int(), pair.Cell().Tail.Head.loan()
}

// IsEntryRef reports whether v is a reference to an entry of a map.
func (v Value) IsEntryRef() bool {
	return v.bits == uint64(Reference)|entryFlag && v.Kind() == Reference
}

// IsPlace reports whether v is what the variable that Place gives holds.
func (v Value) IsPlace() bool {
	return v.bits&(1<<placeShift-1) == uint64(Reference)|placeFlag && v.Kind() == Reference
}

func (v Value) loan() *loan { return (*loan)(v.ptr) }

func (l *loan) ref() Value      { return Value{unsafe.Pointer(l), uint64(Reference) | entryFlag} }
func (l *loan) owner() *MapData { return (*MapData)(l.place.ptr) }
func (l *loan) at() int64       { return int64(l.place.bits >> placeShift) }

func (l *loan) setPlace(place int64) {
	l.place.bits = uint64(Reference) | placeFlag | uint64(place)<<placeShift
}

// loanOf gives the reference to the loan of key, or the undefined value.
func (m *MapData) loanOf(key Value) Value {
	if m.loans == nil {
		return Value{}
	}
	if handle := m.loans.byKey.Get(key); handle.Defined() {
		return Handled[loan](handle).ref()
	}
	return Value{}
}

// Lend gives the reference to the entry for key, which is good until Recall. It
// changes neither the keys nor their order.
func (m *MapData) Lend(key Value) Value {
	e, _, _ := m.find(key)
	if e != nil && e.value.IsEntryRef() {
		return e.value
	}
	if m.loans == nil {
		m.loans = &loans{order: m.order()}
	}
	byKey := &m.loans.byKey
	known, free, hash := byKey.find(key)
	if known != nil {
		return Handled[loan](known.value).ref()
	}
	l := &loan{place: m.Value(), key: key}
	byKey.add(entry{key, Handle(l)}, free, hash)
	l.setPlace(absent)
	if e != nil {
		l.key = e.key // which may be the other zero
		l.element, e.value = e.value, l.ref()
		l.setPlace(m.loans.placeOf(int(m.latest)))
	}
	return l.ref()
}

func (l *loan) set(v Value) {
	m := l.owner()
	m.observer.tell(l.key)
	switch {
	case !v.Defined():
		l.withdraw()
	case l.at() == absent:
		_, slot, hash := m.find(l.key)
		m.add(entry{l.key, l.ref()}, slot, hash)
		l.setPlace(m.loans.placeOf(len(m.entries) - 1))
	}
	l.element = v
}

// withdraw takes the key out of the map's order, if it is there.
func (l *loan) withdraw() {
	if l.at() == absent {
		return
	}
	m := l.owner()
	if e, _, _ := m.find(l.key); e != nil {
		m.drop(e)
	} else {
		m.loans.restored = m.loans.restored.remove(packRestored(l.at(), l))
	}
	l.setPlace(absent)
}

// Place gives the variable that holds the place of an entry, for the trail to note.
// Only RestorePlace may write to it.
func (v Value) Place() *Value { return &v.loan().place }

// RestorePlace gives a variable that came from Place an earlier value, and so moves
// the key back to where it was then.
func RestorePlace(variable *Value, old Value) {
	l := (*loan)(unsafe.Add(unsafe.Pointer(variable), -int(unsafe.Offsetof(loan{}.place))))
	m := l.owner()
	m.observer.tell(l.key)
	if l.place == old {
		return
	}
	l.withdraw()
	l.place = old
	if l.at() != absent {
		m.loans.restored = m.loans.restored.insert(packRestored(l.at(), l))
	}
}

// Overdue reports whether there are enough new loans to pay for a Recall, for which
// the caller must look at the given number of variables.
func (m *MapData) Overdue(variables int) bool {
	const fewest = 256
	return m.loans != nil && m.loans.byKey.Len() > 2*m.loans.kept+variables+fewest
}

// Recall ends the loans whose elements are not in use, so that they cannot pile up.
func (m *MapData) Recall(inUse map[*Value]bool) {
	lent := m.loans.byKey.entries
	m.loans.byKey = MapData{}
	for _, old := range lent {
		l := Handled[loan](old.value)
		if inUse[&l.element] || !l.end() {
			m.loans.byKey.Set(l.key, old.value)
		}
	}
	m.loans.kept = m.loans.byKey.Len()
	if m.loans.kept == 0 {
		m.loans = nil
	}
}

// end puts the element back in its entry. It reports false for a restored key,
// which has none.
func (l *loan) end() bool {
	if l.at() == absent {
		return true
	}
	e, _, _ := l.owner().find(l.key)
	if e != nil {
		e.value = l.element
	}
	return e != nil
}
