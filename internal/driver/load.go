package driver

import (
	"path/filepath"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// Load checks the program in data, whose file is called name, and the modules
// that it imports. The result is nil if the diagnostics hold an error.
func (in *Interpreter) Load(name string, data []byte) (*types.Module, diag.List) {
	if book.IsDialect(name) {
		return in.loadBook(filepath.Clean(name), data)
	}
	in.diagnostics, in.home = nil, filepath.Dir(name)
	module := in.check([]sourceFile{{filepath.Clean(name), data}})
	return module, in.diagnostics
}

func (in *Interpreter) report(diagnostics ...*diag.Diagnostic) {
	in.diagnostics = append(in.diagnostics, diagnostics...)
}

// check takes the files of one module or program. It gives nil if they, or their
// imports, have errors.
func (in *Interpreter) check(sources []sourceFile) *types.Module {
	before := len(in.diagnostics)
	failed := func() bool { return in.diagnostics[before:].HasErrors() }
	var files []*ast.File
	for _, source := range sources {
		files = append(files, in.parse(source))
	}
	if failed() {
		return nil
	}
	in.importing = append(in.importing, sources[0].name)
	module, diagnostics := in.checker.Check(files)
	in.importing = in.importing[:len(in.importing)-1]
	if in.report(diagnostics...); in.diagnostics.HasErrors() {
		return nil
	}
	for _, file := range files {
		in.accept(file)
	}
	for _, file := range files {
		in.checkExternalGoals(file)
	}
	if in.report(in.program.CheckTabling()...); failed() {
		return nil
	}
	return module
}

func (in *Interpreter) parse(file sourceFile) *ast.File {
	source, decoding := text.Source(file.name, file.data)
	tree, syntax := parser.ParseFile(source)
	in.report(append(decoding, syntax...)...)
	return tree
}
