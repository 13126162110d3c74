package driver

import (
	"context"
	"errors"
	"path/filepath"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// loadBook is Load for the book's dialect. The module is empty, and only stands
// for the program, which shares nothing with the Interpreter's other code.
func (in *Interpreter) loadBook(name string, data []byte) (*types.Module, diag.List) {
	source, diagnostics := text.Source(filepath.Clean(name), data)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	program, found := book.Translate(source, in.loader.IncludesOf(source).Find)
	diagnostics = append(diagnostics, found...)
	if program == nil {
		return nil, diagnostics
	}
	module, _ := in.checker.Check([]*ast.File{{Span: ast.Span{Source: source}}})
	in.books[module] = program
	return module, diagnostics
}

// runBook gives the program a machine of its own.
func (in *Interpreter) runBook(ctx context.Context, program *book.Program) error {
	defer func(own *eval.Machine) { in.machine = own }(in.machine)
	if in.tracer != nil {
		program = program.Traced(in.tracer)
	}
	in.machine = in.newMachine(program)
	err := in.running(ctx, func() error {
		_, err := in.machine.Run(program.Main)
		return err
	})
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		book.Locate(failure.Diagnostic)
	}
	return err
}
