package eval

import "github.com/leda-lang/leda/internal/value"

// This file puts on the trail the variables that need more than their old value.

// assignFlagged is assign for a reference that is not plain.
func (m *Machine) assignFlagged(ref, v value.Value) {
	if ref.IsCopyRef() { // what failure undoes is safe for the original too
		m.choices.Assign(ref.Target(), v)
		m.assign(ref.Original(), v)
		return
	}
	// An entry of a map also has a place in the order of the keys.
	m.choices.UndoWith(restore)
	m.choices.Save(ref.Place())
	m.choices.Save(ref.Target())
	ref.Set(v)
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
