package assume

import (
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Constants makes the fresh constants of one interpreter.
type Constants struct{ made int }

// Fresh gives a new constant at each call, which prints as name.
func (c *Constants) Fresh(name string) *native.Func {
	return &native.Func{Name: "fresh", Run: func(native.Host, []value.Value) (value.Value, error) {
		c.made++
		return value.Fresh(name, c.made), nil
	}}
}

// Snapshot takes a Context and references to variables. It gives a record of them
// and of the variables that the Context's rules share, for Confined.
//
// A variable whose entry in mayChangeInside is false is looked at again only if
// it has been given another value.
func Snapshot(mayChangeInside []bool) *native.Func {
	return onContext("snapshot", func(c *Context, refs []value.Value) value.Value {
		var older []olderVariable
		for i, ref := range refs {
			older = append(older, olderVariable{ref.Target(), *ref.Target(), mayChangeInside[i]})
		}
		for _, v := range c.sharedVariables() {
			kind := v.Place.Kind()
			isContainer := kind == value.Array || kind == value.Map || kind == value.Object
			older = append(older, olderVariable{v.Place, *v.Place, isContainer || v.HasHoles})
		}
		return value.Handle(&older)
	})
}

type olderVariable struct {
	place           *value.Value
	was             value.Value
	mayChangeInside bool
}

// Confined takes a fresh constant and an earlier Snapshot, and fails if one of
// those variables now holds the constant.
func Confined() *native.Func {
	return &native.Func{Name: "confined", Backtracks: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		for _, v := range *value.Handled[[]olderVariable](args[1]) {
			if *v.place == v.was && !v.mayChangeInside {
				continue
			}
			for c := range value.VariantsIn(*v.place) {
				if c == args[0].Constructor() {
					return value.Value{}, native.ErrFail
				}
			}
		}
		return value.Value{}, nil
	}}
}
