package driver

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// CheckFile is Check for the imports and declarations of a program or module.
// Its main block is left out. Later inputs can import the modules beside it.
//
// A module with extend rules is imported instead, since only that puts them in force.
func (s *Session) CheckFile(name string, data []byte) (*Input, diag.List) {
	in := s.in
	if book.IsDialect(name) {
		d := diag.Errorf(ast.Span{}, "%s is in the book's dialect, which cannot be loaded into a session", name)
		return nil, diag.List{d.Notef(`"leda run" runs such a program`)}
	}
	u := in.readUnit(name, data)
	if !slices.Contains(in.config.Path, in.home) {
		in.config.Path = append([]string{in.home}, in.config.Path...)
	}
	items := itemsOf(u.files)
	if first := u.files[0]; u.name != "" && slices.ContainsFunc(items, isExtension) {
		itself := &ast.Import{Span: first.Name.Span, Module: first.Name}
		items = []types.Item{{Imports: append(slices.Clone(first.Imports), itself)}}
	} else {
		in.importing = []*unit{u}
		defer func() { in.importing = nil }()
	}
	in.diagnostics = nil
	in.report(u.pending...)
	return s.check(func() (*types.Input, diag.List) { return s.scope.Check(items...) })
}

func itemsOf(files []*ast.File) (items []types.Item) {
	for _, file := range files {
		items = append(items, types.Item{Imports: file.Imports})
		for _, decl := range file.Decls {
			items = append(items, types.Item{Decl: decl})
		}
	}
	return items
}

func isExtension(item types.Item) bool {
	_, is := item.Decl.(*ast.ExtendDecl)
	return is
}
