package native

import "github.com/leda-lang/leda/ast"

// A Placed error is shown at a Span, and not at the call of the Func that gives it.
type Placed struct {
	Span ast.Span
	Err  error
}

func (p Placed) Error() string { return p.Err.Error() }
func (p Placed) Unwrap() error { return p.Err }
