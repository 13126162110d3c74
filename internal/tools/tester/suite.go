package tester

import (
	"context"
	"regexp"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/types"
)

// A suite is the tests of a program or module: its top-level procedures that have
// no parameters, and whose names start with "test".
type suite struct {
	tests []*ast.RoutineDecl // in order

	in      *driver.Interpreter
	module  *types.Module
	session *driver.Session
}

// newSuite finds the tests in what Load has accepted.
func newSuite(in *driver.Interpreter, module *types.Module, only *regexp.Regexp) *suite {
	s := &suite{in: in, module: module, session: in.NewSession(module)}
	for _, file := range module.Files {
		s.tests = append(s.tests, testsIn(file, only)...)
	}
	return s
}

// testsIn gives the tests of a file, which may have syntax errors. Only may be nil.
func testsIn(file *ast.File, only *regexp.Regexp) (tests []*ast.RoutineDecl) {
	for _, decl := range file.Decls {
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
