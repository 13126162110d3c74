package eval

import (
	"context"
	"errors"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Diagnose gives the diagnostic for whatever has ended a run. Only an Error has a place.
func Diagnose(ending error) *diag.Diagnostic {
	if failure, ok := errors.AsType[*Error](ending); ok {
		return failure.Diagnostic
	}
	return diag.Errorf(codeOf(ending), ast.Span{}, "%v", ending)
}

func codeOf(cause error) diag.Code {
	if limit, ok := errors.AsType[native.Limit](cause); ok {
		return limit.Code
	}
	if fault, ok := errors.AsType[value.Fault](cause); ok {
		return codeOfClass(fault.Class)
	}
	switch {
	case errors.As(cause, &native.Exit{}):
		return diag.Halted
	case errors.Is(cause, native.ErrOutput):
		return diag.CannotWrite
	case errors.Is(cause, context.DeadlineExceeded):
		return diag.TimeLimit
	}
	return diag.Interrupted // whoever ends a run's context may give any cause
}

func codeOfClass(name string) diag.Code {
	switch name {
	case value.UndefinedError:
		return diag.UndefinedValue
	case value.ArithmeticError:
		return diag.Arithmetic
	case value.IndexError:
		return diag.BadIndex
	case value.MatchError:
		return diag.NoMatch
	case value.AssertionError:
		return diag.AssertionFailed
	case value.IOError:
		return diag.InputOutput
	case value.ExternalError:
		return diag.ExternalFailed
	}
	return diag.UncaughtException
}
