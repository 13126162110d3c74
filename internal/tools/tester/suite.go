package tester

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/types"
)

// A suite is the tests of a program or module: its top-level procedures that have
// no parameters, and whose names start with "test".
type suite struct {
	tests    []*ast.RoutineDecl                    // in order
	rejected map[*ast.RoutineDecl]*diag.Diagnostic // the routines that cannot be run, and why

	in      *driver.Interpreter
	module  *types.Module
	session *driver.Session
}

// newSuite finds the tests in what Load has accepted.
func newSuite(in *driver.Interpreter, module *types.Module, only *regexp.Regexp) *suite {
	s := &suite{in: in, module: module, session: in.NewSession(module)}
	s.rejected = map[*ast.RoutineDecl]*diag.Diagnostic{}
	for _, file := range module.Files {
		decls := slices.Clone(file.Decls)
		for _, routine := range in.LeftOut() {
			if routine.Decl.Source.Name == file.Source.Name {
				decls, s.rejected[routine.Decl] = append(decls, routine.Decl), routine.Cause
			}
		}
		slices.SortStableFunc(decls, func(a, b ast.Decl) int { return a.Extent().Start - b.Extent().Start })
		s.tests = append(s.tests, testsAmong(decls, only)...)
	}
	return s
}

func (s *suite) testsIn(file *ast.File) []*ast.RoutineDecl {
	return slices.DeleteFunc(slices.Clone(s.tests), func(test *ast.RoutineDecl) bool { return test.Source.Name != file.Source.Name })
}

func (s *suite) isRejected(test *ast.RoutineDecl) bool { return s.rejected[test] != nil }

// testsAmong takes declarations that may have syntax errors. Only may be nil.
func testsAmong(decls []ast.Decl, only *regexp.Regexp) (tests []*ast.RoutineDecl) {
	for _, decl := range decls {
		r, ok := decl.(*ast.RoutineDecl)
		if !ok || r.Kind != ast.Procedure || r.Name == nil || len(r.Params)+len(r.TypeParams) > 0 {
			continue
		}
		if strings.HasPrefix(r.Name.Text, "test") && (only == nil || only.MatchString(r.Name.Text)) {
			tests = append(tests, r)
		}
	}
	return tests
}

// start gives the variables their first values. It runs the block of a module,
// but not that of a program. An error is as for driver.Interpreter.Run.
func (s *suite) start(ctx context.Context) error {
	return s.in.Run(ctx, load.WithoutMainBlock(s.module))
}

// run runs one test. An error is as for driver.Interpreter.Run.
func (s *suite) run(ctx context.Context, test *ast.RoutineDecl) error {
	name := *test.Name
	input, diagnostics := s.session.CheckItems(types.Item{Expr: &ast.Call{Span: name.Span, Callee: &name}})
	if input == nil {
		return diagnostics
	}
	return s.session.Run(ctx, input, func(*driver.Answers) {})
}
