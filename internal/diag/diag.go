// Package diag holds the errors and warnings that LEDA reports, and shows them
// beside the source that they are about.
//
// Every phase makes a [Diagnostic] in the same way: from a [Code], which names the
// cause, a span of source, and a message, and then adds notes with the cure. The
// message and the notes are only for people. A later phase that knows better, as
// the loader knows which module has an unknown name, goes by the code and the span.
//
// A phase gathers what it finds in a [List] and sorts that by place. A [Printer]
// then shows each with its line of source, cut to fit and with the span marked, or
// [WriteJSON] gives it to another program.
package diag

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
)

// A Severity says whether a diagnostic stops the program.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// A Diagnostic is one error or warning.
type Diagnostic struct {
	Code     Code
	Severity Severity
	Span     ast.Span // the zero Span where there is no place to show
	Message  string
	Notes    []string // shown below the source line, each after "="
	Calls    []Call   // of a run-time error, innermost first
	Fixes    []Fix    // for editors, the likeliest first

	guess string // the name that Suggest chose, if any
}

// A Call is a line in the list of calls that led to a run-time error.
type Call struct {
	Routine string   // the routine that was called
	Span    ast.Span // where it was called
	Repeats int      // how many more times the same call follows
	Omitted int      // how many other calls are left out after it
}

// Errorf makes an error at a node.
func Errorf(code Code, at ast.Node, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, Severity: Error, Span: at.Extent(), Message: fmt.Sprintf(format, args...)}
}

// Warningf makes a warning at a node.
func Warningf(code Code, at ast.Node, format string, args ...any) *Diagnostic {
	d := Errorf(code, at, format, args...)
	d.Severity = Warning
	return d
}

// Notef adds a note and returns d.
func (d *Diagnostic) Notef(format string, args ...any) *Diagnostic {
	d.Notes = append(d.Notes, fmt.Sprintf(format, args...))
	return d
}

// A List holds diagnostics in the order in which they are shown.
type List []*Diagnostic

// HasErrors reports whether anything in the list is worse than a warning.
func (l List) HasErrors() bool {
	return slices.ContainsFunc(l, func(d *Diagnostic) bool { return d.Severity == Error })
}
