package value

import "unsafe"

// Handle lets a slot hold something that only routines written in Go look at.
// A nil pointer gives the undefined value.
func Handle[T any](p *T) Value {
	if p == nil {
		return Value{}
	}
	return Value{unsafe.Pointer(p), uint64(Reference) | handleFlag}
}

// Handled gives the pointer that Handle made v from.
func Handled[T any](v Value) *T { return (*T)(v.ptr) }

// IsHandle takes a value that is not a scalar, and reports whether Handle made it.
func (v Value) IsHandle() bool { return v.bits == uint64(Reference)|handleFlag }
