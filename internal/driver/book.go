package driver

import (
	"context"
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// A bookProgram is a program in the book's dialect. It shares nothing with the
// Interpreter's other code, and has a machine of its own while it runs.
type bookProgram struct {
	*book.Program
	sources map[string]*ast.Source // by the keys of their files
}

// loadBook is Load for the book's dialect. The module is empty, and only stands
// for the program.
func (in *Interpreter) loadBook(name string, data []byte) (*types.Module, diag.List) {
	source, diagnostics := text.Source(name, data)
	if diagnostics.HasErrors() {
		return nil, diagnostics
	}
	p := &bookProgram{sources: map[string]*ast.Source{keyOf(name): source}}
	program, found := book.Translate(source, func(d *syntax.Include) (*ast.Source, diag.List) { return in.include(p, d) })
	if diagnostics = append(diagnostics, found...); program == nil {
		return nil, diagnostics
	}
	if p.Program = program; in.books == nil {
		in.books = map[*types.Module]*bookProgram{}
	}
	module, _ := in.checker.Check([]*ast.File{{Span: ast.Span{Source: source}}})
	in.books[module] = p
	return module, diagnostics
}

// include looks beside the including file, and then along the path.
func (in *Interpreter) include(p *bookProgram, d *syntax.Include) (*ast.Source, diag.List) {
	if in.config.Sandbox && !(filepath.IsLocal(d.File) && book.IsDialect(d.File)) {
		return nil, diag.List{diag.Errorf(d, "in the sandbox, an include must name a .led file inside the folders that are searched")}
	}
	if in.config.Files == nil {
		return nil, diag.List{diag.Errorf(d, `there are no files here, so only "std.led" can be included`)}
	}
	folders := slices.Concat([]string{filepath.Dir(d.Source.Name)}, in.config.Path)
	for _, folder := range folders {
		name := filepath.Join(folder, d.File)
		if filepath.IsAbs(d.File) {
			name = filepath.Clean(d.File)
		}
		if source := p.sources[keyOf(name)]; source != nil {
			return source, nil
		}
		data, err := in.config.Files.ReadFile(name)
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return nil, diag.List{diag.Errorf(d, "cannot include this file: %v", err)}
		}
		source, diagnostics := text.Source(name, data)
		if !diagnostics.HasErrors() {
			p.sources[keyOf(name)] = source
		}
		return source, diagnostics
	}
	return nil, diag.List{diag.Errorf(d, "there is no file %q to include", d.File).
		Notef("it was looked for in %s", strings.Join(folders, ", ")).Notef("-I FOLDER adds a folder to look in")}
}

func (in *Interpreter) runBook(ctx context.Context, p *bookProgram) error {
	defer func(own *eval.Machine) { in.machine = own }(in.machine)
	program := p.Program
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
