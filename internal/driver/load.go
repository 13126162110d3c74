package driver

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// Load checks the program in data, whose file is called name. The module is nil
// if the diagnostics hold an error.
func (in *Interpreter) Load(name string, data []byte) (*types.Module, diag.List) {
	in.diagnostics = nil
	file := in.parse(name, data)
	if in.diagnostics.HasErrors() {
		return nil, in.diagnostics
	}
	module, diagnostics := in.checker.Check([]*ast.File{file})
	if in.diagnostics = append(in.diagnostics, diagnostics...); in.diagnostics.HasErrors() {
		return nil, in.diagnostics
	}
	in.program.Declare(file)
	return module, in.diagnostics
}

func (in *Interpreter) parse(name string, data []byte) *ast.File {
	source, decoding := text.Source(name, data)
	file, syntax := parser.ParseFile(source)
	in.diagnostics = append(append(in.diagnostics, decoding...), syntax...)
	return file
}

func (in *Interpreter) importModule(name *ast.Name) *types.Module {
	in.diagnostics = append(in.diagnostics, diag.Errorf(name, "there is no module %q", name.Text))
	return nil
}
