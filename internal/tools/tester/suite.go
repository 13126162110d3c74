package tester

import (
	"context"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/driver"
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
func newSuite(in *driver.Interpreter, module *types.Module) *suite {
	s := &suite{in: in, module: module, session: in.NewSession(module)}
	for _, file := range module.Files {
		for _, decl := range file.Decls {
			if r, ok := decl.(*ast.RoutineDecl); ok && r.Kind == ast.Procedure && len(r.Params)+len(r.TypeParams) == 0 && strings.HasPrefix(r.Name.Text, "test") {
				s.tests = append(s.tests, r)
			}
		}
	}
	return s
}

// start gives the variables their first values. It runs the block of a module,
// but not that of a program. An error is as for driver.Interpreter.Run.
func (s *suite) start(ctx context.Context) error {
	if s.module.Files[0].IsModule {
		return s.in.Run(ctx, s.module)
	}
	program, file := *s.module, *s.module.Files[0]
	file.Main, program.Files = nil, []*ast.File{&file}
	return s.in.Run(ctx, &program)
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
