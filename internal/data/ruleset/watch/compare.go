package watch

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// This file compares values with their copies, and brings those up to date.

// replace notes that n has now where it had old. Equal values count as no change.
func (w *Watcher) replace(n *node, old, now value.Value) {
	if old == now {
		return
	}
	w.drop(n, old)
	w.hold(n, now)
	if !w.isAsBefore(old, now) {
		w.noteChange(n)
	}
}

// isAsBefore reports whether now equals old, or has only new holes for some of its empty
// ones. Otherwise a rule that assigns a copy would fire for ever.
func (w *Watcher) isAsBefore(old, now value.Value) bool {
	switch {
	case !old.Defined() || !now.Defined():
		return old.Defined() == now.Defined()
	case w.meetsHoles:
		return terms.Alike(old, now, w.isNew)
	}
	return value.Equal(old, now)
}

// isNew reports whether no variable led to a hole at the last look.
func (w *Watcher) isNew(hole value.Value) bool {
	n := w.nodes[hole]
	return n == nil || n.parts == nil
}

// Agree reports whether two values are equal, but for holes to which no variable leads.
func (w *Watcher) Agree(a, b value.Value) bool {
	return w.isAsBefore(a, b) && (!w.meetsHoles || w.isAsBefore(b, a))
}

func (w *Watcher) noteChange(n *node) {
	if last := len(w.changed) - 1; last < 0 || w.changed[last] != n {
		w.changed = append(w.changed, n)
	}
}

func (w *Watcher) compareVariables() {
	for i := range w.variables {
		v := &w.variables[i]
		now := *v.Place
		if !v.Immutable {
			w.replace(&v.node, v.last, now)
		} else if now != v.last && !value.Equal(v.last, now) {
			w.noteChange(&v.node)
		}
		v.last = now
	}
}

func (w *Watcher) compareTables() {
	w.tables = slices.DeleteFunc(w.tables, isReleased)
	for _, n := range w.tables {
		if version := table.Of(n.value).Version(); version != n.version {
			n.version = version
			w.noteChange(n)
		}
	}
}

func (w *Watcher) compareParts(parts []part) {
	for _, p := range parts {
		switch {
		case p.of.released:
		case p.index == toldKeys:
			w.compareKeys(p.of)
		case p.index == toldTail:
			w.compareTail(p.of)
		case p.index < min(len(p.of.parts), p.of.length()): // any other is in the tail
			w.comparePart(p.of, p.index)
		}
	}
}

func (w *Watcher) comparePart(n *node, i int) {
	now := *n.place(i)
	w.replace(n, n.parts[i], now)
	n.parts[i] = now
}

// compareTail compares the elements that have been pushed or popped.
func (w *Watcher) compareTail(n *node) {
	length := n.length()
	if length != len(n.parts) {
		w.noteChange(n)
	}
	for len(n.parts) > length {
		w.drop(n, pop(&n.parts))
	}
	n.parts = append(n.parts, make([]value.Value, length-len(n.parts))...)
	for i := n.shortest; i < length; i++ {
		w.comparePart(n, i)
		w.noteAlias(n, i)
	}
	n.isTold, n.shortest = false, length
}

// compareKeys compares the entries that have been set.
func (w *Watcher) compareKeys(n *node) {
	m := n.value.Map()
	if n.reordered {
		w.compareMap(n)
	} else {
		for _, key := range n.keys.Keys() {
			w.replace(n, n.entries.Get(key), m.Get(key))
			n.entries.Set(key, m.Get(key))
		}
	}
	n.isTold, n.reordered, n.keys = false, false, value.NewMap()
}

// compareMap compares all the entries, and their order.
func (w *Watcher) compareMap(n *node) {
	m := n.value.Map()
	oldKeys, keys := n.entries.Keys(), m.Keys()
	if !slices.EqualFunc(oldKeys, keys, value.Equal) {
		w.noteChange(n)
	}
	for _, key := range keys {
		w.replace(n, n.entries.Get(key), m.Get(key))
	}
	for _, key := range oldKeys {
		if !m.Get(key).Defined() {
			w.drop(n, n.entries.Get(key))
		}
	}
	n.entries = m.Clone()
}

// compareStores compares all the elements, fields and fillings.
func (w *Watcher) compareStores() {
	for _, n := range w.stores {
		if n.released {
			continue
		}
		for i := n.nextDifference(0); i < len(n.parts); i = n.nextDifference(i + 1) {
			w.comparePart(n, i)
		}
	}
}

// nextDifference gives the first part from i on that is not as in the copy, or else
// the number of parts.
func (n *node) nextDifference(i int) int {
	if n.value.Kind() == value.Array {
		for items := n.value.Array().Items; i < len(items) && items[i] == n.parts[i]; {
			i++
		}
	}
	for i < len(n.parts) && *n.place(i) == n.parts[i] {
		i++
	}
	return i
}
