package value

import "unsafe"

// An Attachment is what constraints keep with a Hole. Its header points at one, or is nil.
type Attachment interface {
	// Version is different whenever the constraints on the hole are. It is undefined for none.
	Version() Value
}

// Attach gives an empty Hole an Attachment for good. The hole then counts as older than
// any choice point, so that its filling is always noted.
func (v Value) Attach(a *Attachment) {
	(*Value)(v.ptr).ptr = unsafe.Pointer(a)
	v.Filling().bits = 0
}

// Attachment gives that of a Hole, or nil.
func (v Value) Attachment() Attachment {
	if a := (*Attachment)((*Value)(v.ptr).ptr); a != nil {
		return *a
	}
	return nil
}

// Constraints gives the Version of a Hole's Attachment, or the undefined value.
func (v Value) Constraints() Value {
	if a := v.Attachment(); a != nil {
		return a.Version()
	}
	return Value{}
}

// HoleOf gives the Hole that has a Filling.
func HoleOf(filling *Value) Value {
	return Value{unsafe.Add(unsafe.Pointer(filling), -int(unsafe.Sizeof(Value{}))), uint64(Hole)}
}

// A Pointer is a *T that is laid out as a Value of no Kind, so that the trail can restore it.
type Pointer[T any] struct {
	To *T
	_  uint64
}

// AsVariable gives p as the trail takes it.
func (p *Pointer[T]) AsVariable() *Value { return (*Value)(unsafe.Pointer(p)) }
