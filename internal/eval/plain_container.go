package eval

import (
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// This file has the nodes for arrays, maps and strings.

func isArray(v value.Value) bool { return v.Bits() == uint64(value.Array) }

type element struct{ binary }

func (n *element) eval(f *frame) value.Value {
	a := n.x.get(f)
	if a.Aborted() {
		return a
	}
	index := n.y.get(f)
	if isArray(a) && index.IsSmall() {
		array := a.Array()
		if i := uint64(index.Int() - array.Low); i < uint64(len(array.Items)) {
			return array.Items[i]
		}
	}
	if item := n.find(f, a, index); item != nil {
		return *item
	}
	return value.Abort()
}

// find gives an element of a, or else throws and gives nil.
func (n *element) find(f *frame, a, index value.Value) *value.Value {
	if n.refuses(f, a, index) {
		return nil
	}
	array := a.Array()
	if i := uint64(index.Int() - array.Low); index.IsSmall() && i < uint64(array.Len()) {
		return array.At(int(i))
	}
	name, low, high := diag.Quote(n.source.Args[0].Extent()), value.Int(array.Low), value.Int(array.Low+int64(array.Len())-1)
	if array.Len() == 0 {
		n.throwAbout(f, a, index, value.IndexError, "index %s is outside %s, which is empty", showIndex(array, index), name)
	} else {
		n.throwAbout(f, a, index, value.IndexError, "index %s is outside %s, whose bounds are %s..%s", showIndex(array, index), name, showIndex(array, low), showIndex(array, high))
	}
	return nil
}

func showIndex(array *value.ArrayData, index value.Value) string {
	if index.IsSmall() && index.Bits() < uint64(len(array.Index)) {
		return array.Index[index.Int()].Name
	}
	return value.Show(index)
}

type elementRef struct{ element }

func (n *elementRef) eval(f *frame) value.Value {
	a := n.x.get(f)
	if a.Aborted() {
		return a
	}
	index := n.y.get(f)
	found := itemAt(&a, &index, 0)
	if found == &nowhere {
		found = n.find(f, a, index)
		if found == nil {
			return value.Abort()
		}
	}
	a.Array().Lend()
	return value.Ref(found)
}

type setElement struct {
	element
	z operand
}

func (n *setElement) eval(f *frame) value.Value {
	a := n.x.get(f)
	if a.Aborted() {
		return a
	}
	index := n.y.get(f)
	if index.Aborted() {
		return index
	}
	v := n.z.get(f)
	if v.Aborted() {
		return v
	}
	if isArray(a) && index.IsSmall() {
		array := a.Array()
		if i := uint64(index.Int() - array.Low); i < uint64(len(array.Items)) {
			array.Items[i].Store(v)
			return value.Done()
		}
	}
	item := n.find(f, a, index)
	if item == nil {
		return value.Abort()
	}
	*item = v
	return value.Done()
}

type entry struct{ binary }

func (n *entry) eval(f *frame) value.Value {
	m, key, ok := n.both(f)
	if !ok {
		return value.Abort()
	}
	v := m.Map().Get(key)
	if !v.Defined() {
		n.m.lastMissed = missedKey{n.source, m, key}
		n.m.heap.Keep()
	}
	return v
}

// A missedKey is kept for the error that follows if the entry is computed with.
type missedKey struct {
	source         *ir.Apply
	container, key value.Value
}

type entryRef struct{ binary }

func (n *entryRef) eval(f *frame) value.Value {
	m, key, ok := n.both(f)
	if !ok {
		return value.Abort()
	}
	if m.Map().IsFull() && !n.hasRoom(f, m.Map().Growth(key)) {
		return value.Abort()
	}
	n.m.recallLoans(m.Map())
	n.m.heap.Keep() // the map has the key from now on
	return m.Map().Lend(key)
}

type setEntry struct {
	binary
	z operand
}

func (n *setEntry) eval(f *frame) value.Value {
	m := n.x.get(f)
	key := n.second(f, m)
	if key.Aborted() {
		return key
	}
	v := n.z.get(f)
	if v.Aborted() || n.refuses(f, m, key) {
		return value.Abort()
	}
	if m.Map().IsFull() && !n.hasRoom(f, m.Map().Growth(key)) {
		return value.Abort()
	}
	m.Map().Set(key, v)
	return value.Done()
}

type length struct{ unary }

func (n *length) eval(f *frame) value.Value {
	v := n.x.get(f)
	var count int
	switch value.Kind(v.Bits()) {
	case value.Array:
		count = v.Array().Len()
	case value.String:
		count = v.Len()
	case value.List:
		count = n.m.heap.Lists().Len(v.Cell())
	case value.Set:
		count = v.SetLen()
	case value.Map:
		count = v.Map().Len()
	case value.Table:
		var err error
		count, err = v.Rows().Count()
		if err != nil {
			return n.raise(f, err)
		}
	default:
		return n.rejectArg(f, 0, v)
	}
	return value.Int(int64(count))
}

type concat struct{ binary }

func (n *concat) eval(f *frame) value.Value {
	const worthChecking = 1 << 16
	a, b, ok := n.both(f)
	if !ok {
		return value.Abort()
	}
	if b.Len() > worthChecking {
		if err := n.m.reserve(int64(a.ByteLen()) + int64(b.ByteLen())); err != nil {
			return n.raise(f, err)
		}
	}
	return n.m.heap.Concat(a, b)
}

type character struct{ binary }

func (n *character) eval(f *frame) value.Value {
	s := n.x.get(f)
	index := n.second(f, s)
	if i := index.Bits() - 1; index.IsSmall() && i < uint64(s.Len()) {
		return s.Substring(int(i), int(i)+1)
	}
	if n.refuses(f, s, index) {
		return value.Abort()
	}
	return n.throwAbout(f, s, index, value.IndexError, "index %s is outside %s, whose length is %d", value.Show(index), value.Show(s), s.Len())
}

type push struct{ binary }

func (n *push) eval(f *frame) value.Value {
	array := n.x.get(f)
	v := n.second(f, array)
	if !isArray(array) || v.Aborted() {
		n.refuses(f, array, v)
		return value.Abort()
	}
	if growth := array.Array().Growth(); growth > 0 && !n.hasRoom(f, growth) {
		return value.Abort()
	}
	array.Array().Push(v)
	return value.Done()
}
