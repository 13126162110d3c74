package driver

import (
	"context"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A Suite is the tests of a program or module: its top-level procedures that have
// no parameters, and whose names start with "test".
type Suite struct {
	Tests []*ast.RoutineDecl // in order

	module  *types.Module
	session *Session
}

// NewSuite finds the tests in what Load has accepted.
func (in *Interpreter) NewSuite(module *types.Module) *Suite {
	s := &Suite{module: module, session: in.NewSession(module)}
	for _, file := range module.Files {
		for _, decl := range file.Decls {
			if r, ok := decl.(*ast.RoutineDecl); ok && r.Kind == ast.Procedure && len(r.Params)+len(r.TypeParams) == 0 && strings.HasPrefix(r.Name.Text, "test") {
				s.Tests = append(s.Tests, r)
			}
		}
	}
	return s
}

// Start gives the variables their first values. It runs the block of a module,
// but not that of a program. An error is as for Interpreter.Run.
func (s *Suite) Start(ctx context.Context) error {
	if s.module.Files[0].IsModule {
		return s.session.in.Run(ctx, s.module)
	}
	program, file := *s.module, *s.module.Files[0]
	file.Main, program.Files = nil, []*ast.File{&file}
	return s.session.in.Run(ctx, &program)
}

// Run runs one test. An error is as for Interpreter.Run.
func (s *Suite) Run(ctx context.Context, test *ast.RoutineDecl) error {
	name := *test.Name
	input, diagnostics := s.session.CheckItems(types.Item{Expr: &ast.Call{Span: name.Span, Callee: &name}})
	if input == nil {
		return diagnostics
	}
	return s.session.Run(ctx, input, func(*Answers) {})
}
