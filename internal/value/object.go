package value

import (
	"slices"
	"unsafe"
)

// A Class describes its objects.
type Class struct {
	Name    string
	Parent  *Class
	Fields  []string // their names, inherited ones first
	Methods []*Code  // inherited ones first, each replaced by its override

	Equals, AsString *Code  // nil if the class has no such method
	EqualsOwner      *Class // the class that the argument of Equals must extend
}

// Extends reports whether c is other or one of its descendants.
func (c *Class) Extends(other *Class) bool {
	for ; c != nil; c = c.Parent {
		if c == other {
			return true
		}
	}
	return false
}

// Class gives the class of an object.
func (v Value) Class() *Class { return (*Class)((*Value)(v.ptr).ptr) }

// Code identifies the body of a function, procedure or relation.
type Code struct {
	Name string
	ID   int // the engine's index for it
}

// A Closure is a routine as a value.
type Closure struct {
	Code     *Code
	Captured []Value
}

// NewClosure makes a closure with room for n captured values. A small one takes
// only one allocation.
func NewClosure(code *Code, n int) *Closure {
	if n > 2 {
		return &Closure{code, make([]Value, n)}
	}
	c := new(struct {
		Closure
		room [2]Value
	})
	c.Code, c.Captured = code, c.room[:n]
	return &c.Closure
}

// Value gives c as a value.
func (c *Closure) Value() Value { return Value{unsafe.Pointer(c), uint64(Routine)} }

// isSame reports whether c and other are one routine over the same variables.
// Each mention of a routine's name makes a Closure, so addresses cannot tell.
func (c *Closure) isSame(other *Closure) bool {
	return c.Code == other.Code && slices.Equal(c.Captured, other.Captured)
}

// Closure gives the closure of a routine.
func (v Value) Closure() *Closure { return (*Closure)(v.ptr) }

// Rows is the content of a table, wherever that is kept.
type Rows interface{ Count() (int, error) }

// NewTable makes a table, which is equal only to copies of the result.
func NewTable(rows Rows) Value { return Value{unsafe.Pointer(&rows), uint64(Table)} }

// Rows gives the content of a table.
func (v Value) Rows() Rows { return *(*Rows)(v.ptr) }
