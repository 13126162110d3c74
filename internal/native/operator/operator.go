// Package operator holds, as routines written in Go, the operations of the
// language that are too slow or too rare to need a node of the engine.
//
// Each function here is called once, during translation, with what the types have told
// it. It gives a native.Func, which the translation puts in the core language, and
// which does the rest each time that it is run.
package operator

import (
	"slices"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// pure makes a Func that cannot go wrong and needs no host.
func pure(name string, f func(args []value.Value) value.Value) *native.Func {
	return &native.Func{Name: name, Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) { return f(args), nil }}
}

// Fault throws a predeclared class of Error.
func Fault(class, message string) *native.Func {
	return Throw(value.Fault{Class: class, Message: message})
}

// Throw throws what an error stands for.
func Throw(fault error) *native.Func {
	return &native.Func{Name: "fault", Inert: true, Run: func(native.Host, []value.Value) (value.Value, error) {
		return value.Value{}, fault
	}}
}

// NoArm throws the error of a case that has no arm for its argument.
func NoArm() *native.Func {
	return &native.Func{Name: "noArm", Inert: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Value{}, native.Faultf(value.MatchError, "no arm of the case matches %s", value.Show(args[0]))
	}}
}

// Identical is "==" in generic code.
func Identical() *native.Func {
	return &native.Func{Name: "identical", Backtracks: true, Inert: true, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if args[0].Kind() == value.Object {
			return value.Bool(args[0] == args[1]), nil
		}
		equal, err := host.Equal(args[0], args[1])
		return value.Bool(equal), err
	}}
}

// CopyRef takes a reference to a slot, and gives the value.CopyRef to it.
func CopyRef() *native.Func {
	return pure("copyRef", func(args []value.Value) value.Value { return value.CopyRef(args[0].Target()) })
}

// Differs reports whether two values are anything but copies of one, bit for bit.
func Differs() *native.Func {
	differs := pure("differs", func(args []value.Value) value.Value { return value.Bool(args[0] != args[1]) })
	differs.TakesUndefined = true
	return differs
}

// InstanceOf tests whether an object is of a class or below it.
func InstanceOf(class *value.Class) *native.Func {
	return pure("instanceOf", func(args []value.Value) value.Value { return value.Bool(args[0].Class().Extends(class)) })
}

// BindMethod makes a closure of an object's method.
func BindMethod(slot int) *native.Func {
	return pure("bindMethod", func(args []value.Value) value.Value {
		closure := &value.Closure{Code: args[0].Class().Methods[slot], Captured: []value.Value{args[0]}}
		return closure.Value()
	})
}

// Unrelated tests whether variables may be bound in any order. They must all be
// different, and none an entry of a map, whose keys show in which order they came.
func Unrelated() *native.Func {
	return pure("unrelated", func(refs []value.Value) value.Value {
		for i, ref := range refs {
			if !ref.IsPlainRef() || slices.Contains(refs[:i], ref) {
				return value.Bool(false)
			}
		}
		return value.Bool(true)
	})
}
