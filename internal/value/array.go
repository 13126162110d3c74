package value

import (
	"math/bits"
	"unsafe"
)

// ArrayData is the content of an array.
type ArrayData struct {
	Low   int64          // the index of the first element
	Items []Value        // the first elements: all of them, unless the array grew after Lend
	Index []*Constructor // the enumeration that indexes the array, or nil

	lent     bool
	spilled  int       // how many elements follow Items
	segments [][]Value // where they are; each is twice as long as the one before

	observer Observer
}

const firstSegment = 8

// NewArray makes an array of n undefined elements.
func NewArray(low int64, n int) *ArrayData { return &ArrayData{Low: low, Items: make([]Value, n)} }

// Value gives a as a value.
func (a *ArrayData) Value() Value { return Value{unsafe.Pointer(a), uint64(Array)} }

// Array gives the content of an array.
func (v Value) Array() *ArrayData { return (*ArrayData)(v.ptr) }

// Len gives the number of elements.
func (a *ArrayData) Len() int { return len(a.Items) + a.spilled }

// Lend promises that no element will move from now on. Call it before keeping
// the address of one.
func (a *ArrayData) Lend() { a.lent = true }

// At gives element i, counted from 0, or nil if there is none.
func (a *ArrayData) At(i int) *Value {
	switch {
	case uint(i) < uint(len(a.Items)):
		return &a.Items[i]
	case uint(i) >= uint(a.Len()):
		return nil
	}
	position := i - len(a.Items) + firstSegment
	segment := bits.Len(uint(position/firstSegment)) - 1
	return &a.segments[segment][position-firstSegment<<segment]
}

// Push adds an element at the end.
func (a *ArrayData) Push(v Value) {
	a.observer.tell(Int(int64(a.Len())))
	if !a.lent || len(a.Items) < cap(a.Items) {
		if len(a.Items) == cap(a.Items) { // append would add only a quarter
			a.Items = append(make([]Value, 0, max(4, 2*len(a.Items))), a.Items...)
		}
		a.Items = append(a.Items, v)
		return
	}
	if next := firstSegment << len(a.segments); a.spilled == next-firstSegment {
		a.segments = append(a.segments, make([]Value, next))
	}
	a.spilled++
	*a.At(a.Len() - 1) = v
}

// Pop removes the last element and gives it, unless a is empty.
func (a *ArrayData) Pop() (Value, bool) {
	last := a.At(a.Len() - 1)
	if last == nil {
		return Value{}, false
	}
	a.observer.tell(Int(int64(a.Len() - 1)))
	v := *last
	*last = Value{}
	if a.spilled > 0 {
		a.spilled--
	} else {
		a.Items = a.Items[:len(a.Items)-1]
	}
	return v, true
}

// Clone makes an array with the same bounds and elements, all of them in Items.
func (a *ArrayData) Clone() *ArrayData {
	clone := NewArray(a.Low, a.Len())
	clone.Index = a.Index
	n := copy(clone.Items, a.Items)
	for _, segment := range a.segments {
		n += copy(clone.Items[n:], segment)
	}
	return clone
}
