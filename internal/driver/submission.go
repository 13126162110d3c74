package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// LoadAgainst is like load.Loader.LoadAgainst, and makes the tests ready to run. Only
// the tests can then catch the failure of one of their own checks, and it is an error to
// fail past one in the statement after the "do" of an every.
func (in *Interpreter) LoadAgainst(submission, tests load.File) (*types.Module, diag.List) {
	for _, name := range []string{submission.Name, tests.Name} {
		if book.IsDialect(name) {
			return nil, diag.List{diag.Errorf(diag.WrongDialect, ast.Span{}, "%s is in the book's dialect, which has no tests", name)}
		}
	}
	in.library.NameProgram(tests.Name)
	tests.Name = in.loader.NameOf(tests.Name)
	in.machine.GuardAssertions(func(thrownAt, handler ast.Span) bool {
		isCheck := in.loader.IsOfTests(thrownAt.Source) || load.IsLibraryModule(thrownAt.Source, "testing")
		return !isCheck || in.loader.IsOfTests(handler.Source)
	})
	in.program.RequireSuccess(in.loader.Grading().MustSucceed)
	return in.loader.LoadAgainst(submission, tests)
}

// LeftOut is like load.Loader.LeftOut.
func (in *Interpreter) LeftOut() []load.LeftOut { return in.loader.LeftOut() }

// TestsSkipAt reports whether a call is one that the tests themselves make of skipTest,
// after LoadAgainst. They may also come to call it under a name of the submission's.
func (in *Interpreter) TestsSkipAt(call ast.Span) bool {
	if !in.loader.IsOfTests(call.Source) {
		return false
	}
	for name, object := range in.checker.Info().Objects {
		if usage.IsInside(name, call) && isSkipTest(object) {
			return true
		}
	}
	return false
}

func isSkipTest(object types.Object) bool {
	r, ok := object.(*types.Routine)
	return ok && r.Name == "skipTest" && load.IsLibraryModule(r.Span.Source, "testing")
}
