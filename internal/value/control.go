package value

import "unsafe"

// This file holds the Values that the engine uses and no program can see.

// Ref makes a reference to a variable.
func Ref(variable *Value) Value { return Value{unsafe.Pointer(variable), uint64(Reference)} }

// Target gives the variable that a reference refers to, for reading.
func (v Value) Target() *Value { return (*Value)(v.ptr) }

// The flags that set some values of the kind Reference apart.
const (
	tailFlag   = 1 << (kindBits + iota) // see TailRef
	entryFlag                           // see Lend
	placeFlag                           // see Place
	handleFlag                          // see Handle
)

// IsPlainRef reports whether a reference was made by Ref. Only then may its Target
// be written directly.
func (v Value) IsPlainRef() bool { return v.bits == uint64(Reference) }

// IsUnflagged takes an object, a reference or the undefined value. It reports
// whether what lies Inside may be written directly.
func (v Value) IsUnflagged() bool { return v.bits-1 < uint64(Reference) }

// Set stores w through a reference made by Ref, CopyRef or Lend.
func (v Value) Set(w Value) { v.set(w, Value.setFlagged) }

// set takes its slow path as a parameter, as Heap.cons does.
func (v Value) set(w Value, setFlagged func(ref, w Value)) {
	if v.IsPlainRef() {
		v.Target().Store(w)
	} else {
		setFlagged(v, w)
	}
}

func (v Value) setFlagged(w Value) {
	if v.IsCopyRef() {
		*v.Target() = w
	} else {
		v.loan().set(w)
	}
}

// TailRef makes a reference to the tail of a cell that is still being built.
// Fill is all that can be done with it.
func TailRef(c *Cell) Value { return Value{unsafe.Pointer(&c.Tail), uint64(Reference) | tailFlag} }

// Fill stores w through a reference made by Ref or TailRef.
func (v Value) Fill(w Value) {
	if v.bits&tailFlag != 0 {
		*(**Cell)(v.ptr) = w.Cell()
		return
	}
	*v.Target() = w
}

// FillList is Fill for the list that starts at c. A Value's pointer lies first in it, so that
// is set in the same way for both kinds of reference.
func (v Value) FillList(c *Cell) {
	*(**Cell)(v.ptr) = c
	if v.bits&tailFlag == 0 {
		v.Target().bits = uint64(List)
	}
}

// Done is the result of a statement that has run to its end.
func Done() Value { return Value{ptr: unsafe.Pointer(&tags.done)} }

// IsDone reports whether v is Done.
func (v Value) IsDone() bool { return v.ptr == unsafe.Pointer(&tags.done) }

// Abort is what the engine passes up in place of a value when the code that
// should have made one has failed or thrown.
func Abort() Value { return Jump(0) }

// Jump makes an Abort that a loop stops, such as "break". Bits gives the code.
func Jump(code uint64) Value { return Value{unsafe.Pointer(&tags.abort), code} }

// Aborted reports whether v was made by Abort or Jump.
func (v Value) Aborted() bool { return v.ptr == unsafe.Pointer(&tags.abort) }
