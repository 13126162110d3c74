// Package diag holds the errors and warnings that LEDA reports, and shows them
// beside the source that they are about.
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
	Severity Severity
	Span     ast.Span // the zero Span where there is no place to show
	Message  string
	Notes    []string // shown below the source line, each after "="
	Calls    []Call   // of a run-time error, innermost first
}

// A Call is a line in the list of calls that led to a run-time error.
type Call struct {
	Routine string   // the routine that was called
	Span    ast.Span // where it was called
	Repeats int      // how many more times the same call follows
	Omitted int      // how many other calls are left out after it
}

// Errorf makes an error at a node.
func Errorf(at ast.Node, format string, args ...any) *Diagnostic {
	return &Diagnostic{Severity: Error, Span: at.Extent(), Message: fmt.Sprintf(format, args...)}
}

// Warningf makes a warning at a node.
func Warningf(at ast.Node, format string, args ...any) *Diagnostic {
	d := Errorf(at, format, args...)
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
