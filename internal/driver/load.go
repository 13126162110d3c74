package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/types"
)

// Load is like load.Loader.Load, but also takes the book's dialect, and makes the
// program ready to run.
func (in *Interpreter) Load(name string, data []byte) (*types.Module, diag.List) {
	in.library.NameProgram(name)
	name = in.loader.NameOf(name)
	if book.IsDialect(name) {
		return in.loadBook(name, data)
	}
	return in.loader.Load(name, data)
}

// Import is like Load for a module that is found by its name.
func (in *Interpreter) Import(name string) (*types.Module, diag.List) { return in.loader.Import(name) }

// Checker gives the checker, which knows all that has been loaded.
func (in *Interpreter) Checker() *types.Checker { return in.checker }

func (in *Interpreter) acceptFiles(files []*ast.File) diag.List {
	code := make([]ast.Node, len(files))
	for i, file := range files {
		code[i] = file
	}
	in.files = append(in.files, code...)
	return append(in.accept(code), in.program.CheckDeclared()...)
}

// accept takes code that the checker has passed, and makes it ready to run. It may
// still find errors.
func (in *Interpreter) accept(code []ast.Node) (problems diag.List) {
	for _, part := range code {
		in.program.Declare(part)
		problems = append(problems, in.link(part)...)
		problems = append(problems, in.expectStored(part)...)
		problems = append(problems, in.doubtLayouts(part)...)
	}
	for _, part := range code { // a goal may name a relation that a later part declares
		problems = append(problems, external.Check(in.checker.Info(), in.modes, part)...)
	}
	return problems
}

// startModules runs the modules that have not yet run.
func (in *Interpreter) startModules() error {
	return in.loader.StartModules(func(module *types.Module) error {
		_, err := in.machine.Run(in.program.Main(module))
		return err
	})
}
