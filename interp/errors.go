package interp

import (
	"errors"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Errors to look for with errors.Is.
var (
	// ErrRejected is a program, query or call that did not pass the checker.
	ErrRejected = errors.New("interp: rejected before it ran")

	// ErrFailed is a failure with no choice point to go back to.
	ErrFailed = errors.New("interp: failed")

	// ErrLimit is a run that reached one of its [Limits].
	ErrLimit = errors.New("interp: limit reached")

	// ErrBusy is a Program that is running, or that has open [Rows].
	ErrBusy = errors.New("interp: the program is running, or has Rows that are not closed")
)

// An Error is an error at a place in LEDA code. Where it can, it wraps its cause:
// [ErrRejected], [ErrFailed], [ErrLimit], the cause of a context that ended, or the
// error of a routine from Go.
type Error struct {
	File         string // empty where there is no place
	Line, Column int    // from 1
	Class        string // of an exception that nothing caught, such as "IndexError"
	Message      string

	text  string
	cause error
}

// Error gives the error as the command leda shows it: with its source line, and
// the calls that led to it or the other errors that the checker found.
func (e *Error) Error() string { return e.text }

// Unwrap gives the cause, or nil.
func (e *Error) Unwrap() error { return e.cause }

// An ExitError is the error of a run that called halt. The process goes on.
type ExitError struct{ Status int }

func (e *ExitError) Error() string { return fmt.Sprintf("halt(%d)", e.Status) }

func newError(d *diag.Diagnostic, cause error) *Error {
	e := &Error{Message: asWritten(d.Message), text: asWritten(d.Error()), cause: cause}
	if source := d.Span.Source; source != nil {
		e.File = source.Name
		e.Line, e.Column = source.Position(d.Span.Start)
	}
	return e
}

func rejection(diagnostics diag.List) *Error {
	first := slices.IndexFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error })
	e := newError(diagnostics[first], ErrRejected)
	e.text = asWritten(diagnostics.Error())
	return e
}

// runError puts an error of the engine in this package's terms.
func runError(err error) error {
	if exit, ok := errors.AsType[native.Exit](err); ok {
		return &ExitError{exit.Status}
	}
	ended, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err
	}
	e := newError(ended.Diagnostic, ended.Cause)
	if throw, ok := errors.AsType[native.Throw](err); ok {
		e.Class, e.cause = throw.Object.Class().Name, ended.Origin
		e.Message = asWritten(ended.Thrown)
	} else if errors.Is(err, native.ErrFail) {
		e.cause = ErrFailed
	} else if errors.Is(err, native.ErrLimit) {
		e.cause = ErrLimit
	}
	return e
}

// plain gives an error of a conversion without its class, for Go code to see.
func plain(place string, err error) error {
	if fault, ok := errors.AsType[value.Fault](err); ok {
		return fmt.Errorf("interp: %s: %s", place, fault.Message)
	}
	return err
}
