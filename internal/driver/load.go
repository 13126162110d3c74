package driver

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// A sourceFile is a file that has been read but not decoded.
type sourceFile struct {
	name string
	data []byte
}

// Load checks the program or module in data, whose file is called name, and the
// modules that it imports. One file of a module's folder brings the others with
// it. The result is nil if the diagnostics hold an error, and nothing of the
// attempt is then remembered.
func (in *Interpreter) Load(name string, data []byte) (*types.Module, diag.List) {
	if book.IsDialect(name) {
		return in.loadBook(filepath.Clean(name), data)
	}
	return in.loading(func() *types.Module { return in.check(in.readUnit(name, data)) })
}

// readUnit parses a file that the user has named, with the rest of its module.
func (in *Interpreter) readUnit(name string, data []byte) *unit {
	in.home = filepath.Dir(name)
	path := filepath.Clean(name)
	file, diagnostics := parseFile(sourceFile{path, data})
	u := &unit{path: path, files: []*ast.File{file}, pending: diagnostics}
	if file.IsModule && file.Name != nil {
		u.name = file.Name.Text
		return in.withSiblings(u)
	}
	return u
}

// Import is like Load for a module that is found by its name.
func (in *Interpreter) Import(name string) (*types.Module, diag.List) {
	return in.loading(func() *types.Module { return in.importModule(&ast.Name{Text: name}) })
}

func (in *Interpreter) loading(load func() *types.Module) (*types.Module, diag.List) {
	in.diagnostics = nil
	waiting := len(in.unstarted)
	module := load()
	if module == nil {
		in.unload(slices.Clone(in.unstarted[waiting:]))
	}
	return module, in.diagnostics
}

// withSiblings gives the whole module of which u is one file.
func (in *Interpreter) withSiblings(u *unit) *unit {
	file, folder := u.files[0], filepath.Dir(u.path)
	isNamedForIt := filepath.Base(u.path) == u.name+extension
	if filepath.Ext(u.path) != extension || in.config.Files == nil {
		return u
	}
	if filepath.Base(keyOf(folder)) == u.name {
		whole, _ := in.readModule(file.Name, folder)
		if whole != nil && (!isNamedForIt || len(whole.files) > 1 && !slices.ContainsFunc(whole.files, func(f *ast.File) bool { return !whole.declares(f) })) {
			in.home = filepath.Join(folder, "..")
			return whole
		}
	}
	if !isNamedForIt {
		u.pending = append(u.pending, diag.Warningf(file.Name, "nothing can import module %q from a file called %s", u.name, filepath.Base(u.path)).
			Notef("a module has the name of its file, or of the folder that holds its files"))
	}
	return u
}

func (in *Interpreter) report(diagnostics ...*diag.Diagnostic) {
	suggestImports(diagnostics)
	in.diagnostics = append(in.diagnostics, diagnostics...)
}

// check gives nil if a unit or its imports have errors.
func (in *Interpreter) check(u *unit) *types.Module {
	before := len(in.diagnostics)
	failed := func() bool { return u.broken || in.diagnostics[before:].HasErrors() }
	if in.report(u.pending...); failed() {
		return nil
	}
	in.importing = append(in.importing, u)
	module, diagnostics := in.checker.Check(u.files)
	in.importing = in.importing[:len(in.importing)-1]
	if in.report(diagnostics...); !failed() {
		for _, file := range u.files {
			in.accept(file)
		}
		for _, file := range u.files {
			in.checkExternalGoals(file)
		}
		in.report(in.program.CheckTabling()...)
	}
	if failed() {
		in.forgetClasses(u)
		return nil
	}
	return module
}

// forgetClasses keeps the methods of a rejected unit from being taken for
// overrides by code that is loaded later.
func (in *Interpreter) forgetClasses(u *unit) {
	info := in.checker.Info()
	info.Classes = slices.DeleteFunc(info.Classes, func(class *types.ClassDef) bool {
		return class.Decl != nil && slices.ContainsFunc(u.files, func(file *ast.File) bool { return file.Source == class.Decl.Source })
	})
}

func parseFile(file sourceFile) (*ast.File, diag.List) {
	source, decoding := text.Source(file.name, file.data)
	tree, syntax := parser.ParseFile(source)
	return tree, append(decoding, syntax...)
}
