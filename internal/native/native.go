// Package native is the contract between the engine and the routines that are
// written in Go.
//
// The engine evaluates the arguments, refuses any that is undefined, and calls a Func
// with a Host, through which it can print, bind, allocate and call back. What the Func
// gives decides how the program goes on: with a value, a failure, an exception, or not
// at all. So the library, the operators and the extensions need no node of their own.
package native

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/leda-lang/leda/internal/rules/constraint/domain"
	"github.com/leda-lang/leda/internal/rules/terms"
	"github.com/leda-lang/leda/internal/value"
)

// A Func is a routine written in Go. It leaves no choice point.
type Func struct {
	Name string // for the printed core language

	// Run gives the routine's result. It must not keep args. A var argument
	// arrives as a reference, to be read by Target and written by Set.
	//
	// A value.Fault or a Throw is thrown in the program, and ErrFail is a
	// failure. An error from the Host must be returned at once, as it is. Any
	// other error ends the run, and cannot be caught.
	Run func(host Host, args []value.Value) (value.Value, error)

	// Quick, which may be nil, is a cheaper Run for the usual cases of a routine that changes
	// nothing. It takes one or two defined arguments, and gives the undefined value to leave
	// them to Run.
	Quick func(x, y value.Value) value.Value

	// QuickText is Quick for a routine that makes a string from two or three arguments, which may
	// be undefined. Where there are two, it gets the second twice.
	QuickText func(heap *value.Heap, x, y, z value.Value) value.Value

	// TakesUndefined lets undefined arguments through. Without it they are an
	// UndefinedError that names the argument.
	TakesUndefined bool

	// TakesIntegers lets an integer through where a real is declared, also as an
	// element of a collection, if converting it would round it.
	TakesIntegers bool

	// Backtracks must be set if Run may return ErrFail, or use Host.Assign or a
	// part of Host that runs LEDA code.
	Backtracks bool

	// Inert may be set if what Run does depends on its arguments alone, and it changes nothing
	// that the program had before. Only across those can a recursion be shown to be endless.
	// Such a routine must not hold on to a list or a variant either, since a failure may free those.
	Inert bool
}

// A Host is the running program, as a Func sees it during its call.
type Host interface {
	Streams() *Streams
	Heap() *value.Heap
	Terms() *terms.Store

	// Assign sets what ref refers to, in such a way that backtracking undoes it.
	Assign(ref, v value.Value)

	// Call runs a routine under once. It gives ErrFail if the routine fails.
	Call(routine *value.Closure, args ...value.Value) (value.Value, error)

	// Attempt is Call, but takes an exception for a failure. Either leaves nothing on the trail.
	Attempt(routine *value.Closure, args ...value.Value) (value.Value, error)

	// Each calls yield with every result of a routine, until yield gives false.
	// It then undoes the routine's bindings.
	Each(routine *value.Closure, args []value.Value, yield func(value.Value) bool) error

	// Append adds the text of v to buf as write would print it.
	Append(buf []byte, v value.Value) ([]byte, error)

	// AppendWith is Append for one of several values whose holes are numbered together.
	AppendWith(buf []byte, v value.Value, holes *value.HoleNumbers) ([]byte, error)

	// Equal compares as "=" does.
	Equal(a, b value.Value) (bool, error)

	// Reserve must be called before a large allocation. It gives an error if
	// the run is being stopped, or may not have that many more bytes.
	Reserve(bytes int64) error
}

// Streams are a program's standard input and output.
type Streams struct {
	In  *bufio.Reader
	Out *bufio.Writer

	// Watched is set where a person sees Out, so that each write should show at once.
	Watched bool

	// Typed is set where In is a terminal or the prompt's, and so must not be read ahead.
	Typed bool

	// Note is nil unless the run is traced: see trace.Note.
	Note func(text string)

	// Narrowed is nil unless the run is traced. It is told whenever the domain of a hole has
	// narrowed, even so far that the hole has been filled.
	Narrowed func(hole value.Value, from, to domain.Domain)
}

// ErrFail is the error of a routine that fails.
var ErrFail = errors.New("failure")

// A Throw is the error that throws an object of class Error.
type Throw struct{ Object value.Value }

func (t Throw) Error() string { return value.Show(t.Object) }

// An Exit is the error with which halt ends a run.
type Exit struct{ Status int }

func (e Exit) Error() string { return fmt.Sprintf("halt(%d)", e.Status) }

// Faultf makes the error that throws a predeclared class of Error.
func Faultf(class, format string, args ...any) error {
	return value.Fault{Class: class, Message: fmt.Sprintf(format, args...)}
}

// ErrOutput is wrapped by an OutputError.
var ErrOutput = errors.New("cannot write the output")

// OutputError gives the error that ends a run when standard output cannot be
// written, or nil if err is.
func OutputError(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", ErrOutput, err)
}

// WithoutQuick gives a copy of f whose every call goes through its Run, so that this can be wrapped.
func (f *Func) WithoutQuick() Func {
	plain := *f
	plain.Quick, plain.QuickText = nil, nil
	return plain
}
