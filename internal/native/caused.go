package native

import "github.com/leda-lang/leda/internal/diag"

// A Caused error throws Fault. If nothing catches that exception, the run's error
// tells of Origin, which LEDA code never sees.
type Caused struct{ Fault, Origin error }

func (c Caused) Error() string { return c.Fault.Error() }
func (c Caused) Unwrap() error { return c.Fault }

// An Explanation is an Origin that gives the run's error a code and notes of its own.
type Explanation struct {
	Code  diag.Code
	Notes []string
}

// Advise gives a fault a note, which is shown if nothing catches it.
func Advise(fault error, code diag.Code, note string) error {
	return Caused{fault, Explanation{code, []string{note}}}
}

func (e Explanation) Error() string { return string(e.Code) }
