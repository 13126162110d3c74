package eval

import "github.com/leda-lang/leda/internal/value"

// This file puts variables on the trail. An entry of a map needs more than other
// variables do, because its key has a place in the map's order.

// assign sets what ref refers to, in such a way that backtracking undoes it.
func (m *Machine) assign(ref, v value.Value) {
	if ref.IsPlainRef() {
		m.choices.Assign(ref.Target(), v)
		return
	}
	if ref.IsCopyRef() { // what failure undoes is safe for the original too
		m.choices.Assign(ref.Target(), v)
		m.assign(ref.Original(), v)
		return
	}
	m.save(ref)
	ref.Set(v)
}

// save makes backtracking restore what ref refers to.
func (m *Machine) save(ref value.Value) {
	if !ref.IsPlainRef() {
		m.choices.UndoWith(restore)
		m.choices.Save(ref.Place())
	}
	m.choices.Save(ref.Target())
}

func restore(variable *value.Value, old value.Value) {
	if old.IsPlace() {
		value.RestorePlace(variable, old)
	} else {
		*variable = old
	}
}

// recallLoans now and then gives a map back the entries that neither the trail nor
// a frame refers to.
func (m *Machine) recallLoans(lender *value.MapData) {
	if !lender.Overdue(m.top + m.choices.Trailed()) {
		return
	}
	inUse := map[*value.Value]bool{}
	for variable, old := range m.choices.Entries() {
		inUse[variable] = true
		if old.IsEntryRef() {
			inUse[old.Target()] = true
		}
	}
	for height := range m.top {
		if v := m.segments[height>>segmentBits][height&(segmentSlots-1)]; v.IsEntryRef() {
			inUse[v.Target()] = true
		}
	}
	lender.Recall(inUse)
}
