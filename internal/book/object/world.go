// Package object is what programs in the book's dialect need while they run:
// classes for all values, primitives, and checks.
//
// The dialect's types prove little, for it has unchecked casts, covariance and
// overrides of any signature. So the engine is never left to trust them. Each
// use of a value as a number, a string, an object or a function goes through a
// check in this package first.
package object

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A World holds the classes and routines of one program.
type World struct {
	// These are the classes that the prelude declares for built-in values.
	Object, Class, Integer, Real, String, True, False *value.Class

	codes        []code // by their ID
	classObjects map[*value.Class]value.Value
	heap         value.Heap
}

// A Shape has a letter for the mode of each parameter. A routine can take the
// arguments of a call exactly when their shapes are equal.
type Shape string

type code struct {
	shape Shape
	bare  value.Value // a closure that has captured nothing
}

// NewCode registers a routine. IDs count up from 0.
func (w *World) NewCode(name string, shape Shape) *value.Code {
	c := &value.Code{Name: name, ID: len(w.codes)}
	w.codes = append(w.codes, code{shape, (&value.Closure{Code: c}).Value()})
	return c
}

// Function gives the value of a routine that captures nothing.
func (w *World) Function(c *value.Code) value.Value { return w.codes[c.ID].bare }

// classOf gives nil for an undefined value.
func (w *World) classOf(v value.Value) *value.Class {
	switch v.Kind() {
	case value.Undefined:
		return nil
	case value.Object:
		return v.Class()
	case value.SmallInteger:
		return w.Integer
	case value.Real:
		return w.Real
	case value.String:
		return w.String
	case value.Boolean:
		if v.Bool() {
			return w.True
		}
		return w.False
	}
	return w.Object
}

// The fields of an object of class Class.
const (
	nameField = iota
	sizeField
	parentField
)

// ClassObject gives a class as a value. The parent of the root is itself.
func (w *World) ClassObject(c *value.Class) value.Value {
	if object, made := w.classObjects[c]; made {
		return object
	}
	if w.classObjects == nil {
		w.classObjects = map[*value.Class]value.Value{}
	}
	object := w.heap.NewObject(w.Class)
	w.classObjects[c] = object
	*object.Field(nameField), *object.Field(parentField) = value.Str(c.Name), object
	if c.Parent != nil {
		*object.Field(parentField) = w.ClassObject(c.Parent)
	}
	w.Complete(c)
	return object
}

// Complete must be called once a class has all its methods. Its size counts them,
// and the words that describe the class itself.
func (w *World) Complete(c *value.Class) {
	const classWords = 5
	if object, made := w.classObjects[c]; made {
		*object.Field(sizeField) = value.Int(int64(classWords + len(c.Methods)))
	}
}

// TypeError is the class of Fault for a value that is not what its type said.
const TypeError = "TypeError"

// refuse gives the error for v, the value of the expression at a span, where
// something else is wanted.
func (w *World) refuse(at ast.Span, v value.Value, wanted string) error {
	subject := diag.Quote(at)
	if at.Source == nil {
		subject = "a value that this needs"
	}
	if !v.Defined() {
		return native.Faultf(value.UndefinedError, "%s is undefined, but must be %s", subject, wanted)
	}
	found := "a function"
	if v.Kind() != value.Routine {
		found = ofClass(w.classOf(v))
	}
	return native.Faultf(TypeError, "%s is %s, but must be %s", subject, found, wanted)
}

func ofClass(c *value.Class) string { return fmt.Sprintf("a value of class %s", c.Name) }
