package native

import (
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/value"
)

// A Caused error throws Fault. If nothing catches that exception, the run's error
// tells of Origin, which LEDA code never sees.
type Caused struct{ Fault, Origin error }

func (c Caused) Error() string { return c.Fault.Error() }
func (c Caused) Unwrap() error { return c.Fault }

// An Explanation is an Origin that gives the run's error a code and notes of its own.
type Explanation struct {
	Code     diag.Code // "" for that of the exception's class
	Notes    []string
	Operands []value.Value
}

// Advise gives a fault a note, which is shown if nothing catches it.
func Advise(fault error, code diag.Code, note string) error {
	return Caused{fault, Explanation{Code: code, Notes: []string{note}}}
}

// WithOperands gives a fault the values that have caused it, from which a cure can be worked out.
func WithOperands(fault error, operands ...value.Value) error {
	return Caused{fault, Explanation{Operands: operands}}
}

func (e Explanation) Error() string { return string(e.Code) }
