// Package value holds the values of LEDA programs, with their equality, order
// and printing.
//
// A Value is two words and carries its own kind, so generic code needs no
// copies. The accessors do not check that kind: the type checker has. They do
// require a defined value.
package value

import (
	"math"
	"unsafe"
)

// A Value is any value of LEDA. The zero Value is undefined.
//
// In a scalar, ptr points at a tag and bits is the number. In any other value,
// ptr points at the data and the low byte of bits is the Kind. Reach.followValue
// knows the type of that data, so a new form of it must be added there.
type Value struct {
	ptr  unsafe.Pointer
	bits uint64
}

// A Kind tells the representations apart.
type Kind uint8

// The kinds of value.
const (
	Undefined Kind = iota
	SmallInteger
	Real
	Boolean
	BigInteger // outside the range of int64
	String
	List
	Variant
	Set
	Map
	Array
	Object
	Routine
	Table
	Reference // to a variable; only frames hold these
	Hole      // see hole.go
	Open
)

const kindBits = 8

// tags is never written. The addresses of its elements matter, and that a nil pointer lies
// where a Hole has its filling: see Resolved.
var tags struct {
	integer, real, boolean, abort, done uintptr
	_                                   [HoleWords]Value
}

// Kind gives the kind of v.
func (v Value) Kind() Kind {
	switch {
	case v.IsSmall():
		return SmallInteger
	case v.IsReal():
		return Real
	case v.IsBoolean():
		return Boolean
	}
	return Kind(v.bits)
}

// Defined reports whether v is anything but nil.
func (v Value) Defined() bool { return v.ptr != nil }

// Int makes an integer.
func Int(n int64) Value { return Value{unsafe.Pointer(&tags.integer), uint64(n)} }

// IsSmall reports whether v is an integer that fits in an int64.
func (v Value) IsSmall() bool { return v.ptr == unsafe.Pointer(&tags.integer) }

// Int gives the number of a small integer.
func (v Value) Int() int64 { return int64(v.bits) }

// Small gives the number of v, and reports whether v is a small integer.
func (v Value) Small() (int64, bool) { return v.Int(), v.IsSmall() }

// Step adds to a small integer, which the caller knows will stay small.
func (v *Value) Step(by int64) { v.bits += uint64(by) }

// SetToSum sets *v to n + by, for a by of at most 62 bits. It reports false, and leaves rubbish,
// unless n is a small integer that has at most 62 bits too.
func (v *Value) SetToSum(n *Value, by int64) bool {
	*v = Value{unsafe.Pointer(&tags.integer), n.bits + uint64(by)}
	return n.ptr == unsafe.Pointer(&tags.integer) && n.bits+1<<62 < 1<<63
}

// Float makes a real.
func Float(x float64) Value { return Value{unsafe.Pointer(&tags.real), math.Float64bits(x)} }

// IsReal reports whether v is a real.
func (v Value) IsReal() bool { return v.ptr == unsafe.Pointer(&tags.real) }

// Float gives the number of a real.
func (v Value) Float() float64 { return math.Float64frombits(v.bits) }

// Real gives the number of v, and reports whether v is a real.
func (v Value) Real() (float64, bool) { return v.Float(), v.IsReal() }

// Bool makes a boolean.
func Bool(b bool) Value {
	var bits uint64
	if b {
		bits = 1
	}
	return Value{unsafe.Pointer(&tags.boolean), bits}
}

// IsBoolean reports whether v is a boolean.
func (v Value) IsBoolean() bool { return v.ptr == unsafe.Pointer(&tags.boolean) }

// Bool gives the truth of a boolean.
func (v Value) Bool() bool { return v.bits != 0 }

// HasTagOf reports whether v is of the same kind as a small integer, a real or a boolean.
func (v Value) HasTagOf(scalar Value) bool { return v.ptr == scalar.ptr }

// Bits gives the second word of v. Two small integers, two booleans, or two
// constructors of one variant are the same exactly when their Bits are.
func (v Value) Bits() uint64 { return v.bits }

// Store sets *v to w. It skips the pointer, and so the garbage collector's
// write barrier, where a number replaces another of its kind.
func (v *Value) Store(w Value) {
	if v.ptr != w.ptr {
		v.ptr = w.ptr
	}
	v.bits = w.bits
}
