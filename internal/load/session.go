package load

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// This file serves a session, whose inputs do not come through Load.

// Importing calls check, which has the checker take an input. It gives the modules
// that the input has caused to be loaded, and their diagnostics before those of check.
func (l *Loader) Importing(check func() diag.List) ([]*types.Module, diag.List) {
	l.diagnostics = nil
	waiting := len(l.unstarted)
	l.report(check()...)
	return slices.Clone(l.unstarted[waiting:]), l.diagnostics
}

// Open gives the imports and declarations of a program or module as an input, without
// its main block. Done must be called once that has been checked. Later inputs can
// import the modules beside the file.
//
// A module with extend rules is imported instead, since only that puts them in force.
func (l *Loader) Open(name string, data []byte) (items []types.Item, diagnostics diag.List, done func()) {
	u := l.readUnit(l.NameOf(name), data)
	unlisted := slices.DeleteFunc(slices.Clone(l.homes), func(home string) bool { return slices.Contains(l.config.Path, home) })
	l.config.Path = append(unlisted, l.config.Path...)
	items = itemsOf(u.files)
	if u.name != "" && slices.ContainsFunc(items, isExtension) {
		first := u.files[0]
		itself := &ast.Import{Span: first.Name.Span, Module: first.Name}
		items = []types.Item{{Imports: append(slices.Clone(first.Imports), itself)}}
	} else {
		l.importing = []*unit{u}
	}
	return items, u.pending, func() { l.importing = nil }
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
