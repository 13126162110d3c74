package value

import "unsafe"

// A workingCopy is two adjacent slots: the copy of a rule variable that a routine
// gets for a var parameter, and a reference to the variable.
type workingCopy struct{ copied, original Value }

const copyFlag = 1 << 63

// CopyRef makes a reference to a copy, which the next slot links to its original.
func CopyRef(copied *Value) Value { return Value{unsafe.Pointer(copied), uint64(Reference) | copyFlag} }

// IsCopyRef reports whether a reference was made by CopyRef.
func (v Value) IsCopyRef() bool { return v.bits == uint64(Reference)|copyFlag }

// Original gives the reference to what a CopyRef refers to a copy of.
func (v Value) Original() Value { return (*workingCopy)(v.ptr).original }
