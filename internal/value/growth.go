package value

import "unsafe"

// An array or a map that is full moves to twice the room. This file tells the
// engine beforehand, so that it can keep to a limit on memory.

// largeCount is the number of elements below which growth is not worth telling.
const largeCount = 1 << 14

// Growth gives the bytes by which the next Push will enlarge a, if they are many.
func (a *ArrayData) Growth() int64 {
	switch {
	case a.Len() < largeCount || len(a.Items) < cap(a.Items):
		return 0
	case !a.lent:
		return int64(len(a.Items)) * int64(unsafe.Sizeof(Value{}))
	case a.spilled == firstSegment<<len(a.segments)-firstSegment:
		return int64(a.spilled) * int64(unsafe.Sizeof(Value{}))
	}
	return 0
}

// IsFull reports whether m is large, and has no room for another key.
func (m *MapData) IsFull() bool {
	return len(m.entries) == cap(m.entries) && len(m.entries) >= largeCount
}

// Growth gives the bytes by which a map that IsFull grows if key gets an element.
func (m *MapData) Growth(key Value) int64 {
	if m.Get(key).Defined() {
		return 0
	}
	return int64(m.Len()) * int64(unsafe.Sizeof(entry{}))
}

// CloneSize gives the bytes that a clone of an array or a map takes, if they are many.
func CloneSize(v Value) int64 {
	switch {
	case v.Kind() == Array && v.Array().Len() >= largeCount:
		return int64(v.Array().Len()) * int64(unsafe.Sizeof(Value{}))
	case v.Kind() == Map && v.Map().Len() >= largeCount:
		return int64(v.Map().Len())*int64(unsafe.Sizeof(entry{})) + v.Map().index.Bytes()
	}
	return 0
}
