package trace

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
)

// A Variable names a slot of a frame, or else a Global.
type Variable struct {
	Name   string
	Slot   int
	Global *value.Value

	// IsField is set if it stands for the field with this Index, of the object that is there.
	IsField bool
	Index   int
}

// A Routine describes the code that a Frame runs.
type Routine struct {
	Name     string // empty for code that nothing calls, such as a main block
	Params   []Variable
	Function bool
	Wanted   []int // the slots of parameters that hold nothing until the exit

	InLibrary bool
	IsPass    bool // over the rules of a tabled relation
}

// isUnnamed reports whether Name is a description, such as "a byName argument".
func (r *Routine) isUnnamed() bool { return strings.Contains(r.Name, " ") }

// A Frame is one call, or else other code that carries on with its caller's call.
// The two then have one Number, and only the outer is seen to start and end.
type Frame struct {
	*Routine
	notation
	Number int
	Caller *Frame

	depth int
	call  string    // with the arguments that it had then
	from  *Probe    // the caller's statement or goal
	began []reading // of from
	site  ast.Span  // of the call, or else of from
	slots []*value.Value

	innerExit *Event       // of the code that has carried on with this call
	library   *libraryCall // nil unless it IsHidden

	// noted holds the values with which a step began, in case it fails without a test.
	noted struct {
		step   *Probe
		values string
	}

	// borrowed names the variables that belong to others: those behind var
	// parameters, and the fields and elements to which the code took references.
	borrowed []alias
	scope    []Variable // as it was when the frame last ran
}

type alias struct {
	name     string
	variable *value.Value
	taken    *Probe // nil for a parameter
}

// Continues reports whether f carries on with its caller's call.
func (f *Frame) Continues() bool { return f.Caller != nil && f.Caller.Number == f.Number }

// address gives where a variable's value lies.
func (f *Frame) address(v Variable) *value.Value {
	variable := v.Global
	if variable == nil {
		variable = f.slots[v.Slot]
	}
	if variable.Kind() == value.Reference {
		variable = variable.Target()
	}
	if !v.IsField {
		return variable
	}
	if object := variable.Resolved(); object.Kind() == value.Object {
		return object.Field(v.Index)
	}
	return &value.Value{}
}

// Variables yields the name and the value of each variable in scope.
func (f *Frame) Variables(yield func(name, text string) bool) {
	for name, v := range f.Values {
		if !yield(name, f.show(v)) {
			return
		}
	}
}

// Values is Variables, for a sink that looks into the values. It must not change them.
func (f *Frame) Values(yield func(name string, v value.Value) bool) {
	if f.IsHidden() {
		return
	}
	for _, v := range f.scope {
		if !yield(v.Name, *f.address(v)) {
			return
		}
	}
}

// Show gives the text that the trace has for a value. If mutable is not nil, that gives the
// text of each array, map and object.
func (f *Frame) Show(v value.Value, mutable func(value.Value) string) string {
	n := f.notation
	n.printer.Mutable = mutable
	return n.show(v)
}

// nameOf gives the name that a variable has where it was declared, or "".
func (f *Frame) nameOf(variable *value.Value) string {
	if i := slices.IndexFunc(f.borrowed, func(a alias) bool { return a.variable == variable }); i >= 0 {
		return f.borrowed[i].name
	}
	if i := slices.IndexFunc(f.scope, func(v Variable) bool { return f.address(v) == variable }); i >= 0 {
		return f.scope[i].Name
	}
	return ""
}

// borrow keeps only the latest reference that each place in the code has taken.
func (f *Frame) borrow(a alias) {
	isOutdated := func(old alias) bool { return old.taken == a.taken || old.taken != nil && old.variable == a.variable }
	f.borrowed = append(slices.DeleteFunc(f.borrowed, isOutdated), a)
}

// heading gives the call with the present values of its arguments. An undefined
// variable appears by its name.
func (f *Frame) heading(atExit bool) string {
	if f.isUnnamed() && len(f.Params) == 0 {
		return f.Name
	}
	args := make([]string, len(f.Params))
	for i, param := range f.Params {
		variable := f.address(param)
		switch {
		case !atExit && slices.Contains(f.Wanted, param.Slot):
			args[i] = "_"
		case variable.Defined() || variable == f.slots[param.Slot]:
			args[i] = f.show(*variable)
		default:
			args[i] = "_"
			if j := slices.IndexFunc(f.borrowed, func(a alias) bool { return a.variable == variable }); j >= 0 {
				args[i] = f.borrowed[j].name
			}
		}
	}
	return f.Name + "(" + strings.Join(args, ", ") + ")"
}

// apart lists the frames that lead only to from, innermost first, and those
// that lead only to to, outermost first.
func apart(from, to *Frame) (left, entered []*Frame) {
	for from != to {
		if to == nil || from != nil && from.depth >= to.depth {
			left, from = append(left, from), from.Caller
		} else {
			entered, to = append(entered, to), to.Caller
		}
	}
	slices.Reverse(entered)
	return left, entered
}

// A notation is how values are written.
type notation struct{ printer value.Printer }

// show gives a short text of v on one line. It runs no asString method, which
// might change what the program does.
func (n notation) show(v value.Value) string { return printable(n.printer.Show(v)) }
