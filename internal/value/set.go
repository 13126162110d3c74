package value

import (
	"slices"
	"unsafe"
)

// emptySet gives the empty set an address. It is never written.
var emptySet tree

// EmptySet gives the set without elements.
func EmptySet() Value { return Value{unsafe.Pointer(&emptySet), uint64(Set)} }

func setOf(t *tree) Value {
	if t == nil {
		return EmptySet()
	}
	return Value{unsafe.Pointer(t), uint64(Set)}
}

func (v Value) tree() *tree {
	if t := (*tree)(v.ptr); t != &emptySet {
		return t.sorted()
	}
	return nil
}

// NewSet makes a set of the items, which may repeat and come in any order. It
// neither keeps nor changes the slice.
func NewSet(items []Value) Value {
	if len(items) > 1 {
		items = slices.Clone(items)
		slices.SortFunc(items, Compare)
		items = slices.CompactFunc(items, Equal)
	}
	return setOf(treeOfSorted(items))
}

// SetLen gives the number of elements of a set.
func (v Value) SetLen() int { return (*tree)(v.ptr).size }

// SetHas reports whether x is in the set s.
func SetHas(s, x Value) bool {
	if t := (*tree)(s.ptr); t.growth != nil && !t.growth.hasEnded() && isHashed(x) {
		return t.growth.has(x, t.size)
	}
	return s.tree().has(x)
}

// SetAt gives the element of s that has i smaller ones. There must be one.
func SetAt(s Value, i int) Value {
	for t := s.tree(); ; {
		switch smaller := t.left.len(); {
		case i < smaller:
			t = t.left
		case i > smaller:
			t, i = t.right, i-smaller-1
		default:
			return t.item
		}
	}
}

// SetItems gives the elements of a set in ascending order.
func SetItems(s Value) []Value { return s.tree().appendItems(make([]Value, 0, s.SetLen())) }

func (t *tree) appendItems(items []Value) []Value {
	if t == nil {
		return items
	}
	return t.right.appendItems(append(t.left.appendItems(items), t.item))
}

// Union gives a + b.
func Union(a, b Value) Value {
	if a.SetLen() < b.SetLen() {
		a, b = b, a
	}
	t, x := (*tree)(a.ptr), (*tree)(b.ptr).item
	switch {
	case b.SetLen() != 1 || !t.mayGrow(x):
		return setOf(union(a.tree(), b.tree()))
	case SetHas(a, x):
		return a
	}
	return setOf(t.grown(x))
}

// Difference gives a - b.
func Difference(a, b Value) Value { return setOf(difference(a.tree(), b.tree())) }

// Intersection gives a * b.
func Intersection(a, b Value) Value { return setOf(intersection(a.tree(), b.tree())) }

// Subset reports whether every element of a is in b.
func Subset(a, b Value) bool {
	return a == b || a.SetLen() <= b.SetLen() && allIn(a.tree(), b)
}

func allIn(t *tree, s Value) bool {
	return t == nil || SetHas(s, t.item) && allIn(t.left, s) && allIn(t.right, s)
}

func union(a, b *tree) *tree {
	if a.len() < b.len() {
		a, b = b, a
	}
	switch {
	case b == nil || a == b:
		return a
	case b.size == 1:
		return a.insert(b.item)
	}
	less, _, greater := b.split(a.item)
	return join(union(a.left, less), a.item, union(a.right, greater))
}

func difference(a, b *tree) *tree {
	switch {
	case a == nil || a == b:
		return nil
	case b == nil:
		return a
	case b.size == 1:
		return a.remove(b.item)
	}
	less, _, greater := a.split(b.item)
	return merge(difference(less, b.left), difference(greater, b.right))
}

func intersection(a, b *tree) *tree {
	switch {
	case a == nil || b == nil:
		return nil
	case a == b:
		return a
	}
	less, found, greater := b.split(a.item)
	left, right := intersection(a.left, less), intersection(a.right, greater)
	if found {
		return join(left, a.item, right)
	}
	return merge(left, right)
}
