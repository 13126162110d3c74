package driver

import (
	"errors"

	"github.com/leda-lang/leda/internal/cure"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/load"
)

// advise adds the cure to a run-time error, and returns it.
func (in *Interpreter) advise(err error) error {
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err
	}
	code := in.files
	if in.inputs != nil {
		code = append(in.inputs(), code...)
	}
	cure.Advise(failure, in.checker.Info(), code)
	return err
}

// blameCaller moves a run-time error that arose in the standard library to the
// call that the user wrote, and returns it.
func blameCaller(err error) error {
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok || !load.InLibrary(failure.Diagnostic.Span.Source) {
		return err
	}
	d := failure.Diagnostic
	for i, call := range d.Calls {
		if load.InLibrary(call.Span.Source) {
			continue
		}
		if d.Code == diag.UndefinedValue { // it names a variable of the library
			d.Notef(`that is inside %s; "leda doc %[1]s" shows its parameters`, call.Routine)
		}
		d.Span, d.Calls = call.Span, d.Calls[i+1:]
		break
	}
	return err
}
