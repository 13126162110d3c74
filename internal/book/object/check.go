package object

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Each check takes one value, that of the expression at a span.

type body = func(native.Host, []value.Value) (value.Value, error)

func checking(name string, run body) *native.Func {
	return &native.Func{Name: name, Run: run, TakesUndefined: true}
}

// Instance makes the check that passes on only a value of a class.
func (w *World) Instance(class *value.Class, at ast.Span) *native.Func {
	return checking("instance", func(_ native.Host, args []value.Value) (value.Value, error) {
		if !w.classOf(args[0]).Extends(class) {
			return value.Value{}, w.refuse(at, args[0], ofClass(class))
		}
		return args[0], nil
	})
}

// Boolean makes the check that passes on only a boolean. In a condition, an
// undefined value counts as false.
func (w *World) Boolean(at ast.Span, isCondition bool) *native.Func {
	return checking("boolean", func(_ native.Host, args []value.Value) (value.Value, error) {
		switch v := args[0]; {
		case v.IsBoolean():
			return v, nil
		case isCondition && !v.Defined():
			return value.Bool(false), nil
		}
		return value.Value{}, w.refuse(at, args[0], "true or false")
	})
}

// Callable makes the check that passes on only a function of a shape.
func (w *World) Callable(shape Shape, at ast.Span, wanted string) *native.Func {
	return checking("callable", func(_ native.Host, args []value.Value) (value.Value, error) {
		v := args[0]
		if v.Kind() != value.Routine {
			return value.Value{}, w.refuse(at, v, wanted)
		}
		if code := v.Closure().Code; w.codes[code.ID].shape != shape {
			return value.Value{}, misfit(code)
		}
		return v, nil
	})
}

func misfit(code *value.Code) error {
	return native.Faultf(TypeError, "the parameters of %s differ from those that this call is for, in number or in byRef and byName", code.Name)
}

// A Selector picks a method out of the objects of the class that first declares
// it, for a call of some shape.
type Selector struct {
	Class *value.Class
	Index int
	Shape Shape
}

// Method makes the check that gives the receiver's method. Unless it is bound, it
// is a function that takes the receiver first, and that no program may see.
func (w *World) Method(s Selector, at ast.Span, bound bool) *native.Func {
	return checking("method", func(_ native.Host, args []value.Value) (value.Value, error) {
		class := w.classOf(args[0])
		if !class.Extends(s.Class) {
			return value.Value{}, w.refuse(at, args[0], "a value with the method "+s.Class.Methods[s.Index].Name)
		}
		method := class.Methods[s.Index]
		switch {
		case w.codes[method.ID].shape != s.Shape:
			return value.Value{}, misfit(method)
		case bound:
			return (&value.Closure{Code: method, Captured: []value.Value{args[0]}}).Value(), nil
		}
		return w.Function(method), nil
	})
}

// ClassOf makes the check that gives the class of a value, as a value.
func (w *World) ClassOf(at ast.Span) *native.Func {
	return checking("classOf", func(_ native.Host, args []value.Value) (value.Value, error) {
		if !args[0].Defined() {
			return value.Value{}, w.refuse(at, args[0], "a value of some class")
		}
		return w.ClassObject(w.classOf(args[0])), nil
	})
}

// Is makes the check that reports whether a value is of a class.
func (w *World) Is(class *value.Class, at ast.Span) *native.Func {
	return checking("is", func(_ native.Host, args []value.Value) (value.Value, error) {
		if !args[0].Defined() {
			return value.Value{}, w.refuse(at, args[0], `a value for "is" to test`)
		}
		return value.Bool(w.classOf(args[0]).Extends(class)), nil
	})
}
