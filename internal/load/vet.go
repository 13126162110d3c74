package load

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/vet"
	"github.com/leda-lang/leda/types"
)

// This file adds the warnings of package vet to what the checker has found.

// vetted is for a program or a module. One of the library is left to its tests, and one
// that was broken before it came to the checker has errors enough.
func (l *Loader) vetted(u *unit, module *types.Module, checked diag.List, wasBroken bool) diag.List {
	if wasBroken || InLibrary(u.files[0].Source) {
		return checked
	}
	code := make([]ast.Node, len(u.files))
	for i, file := range u.files {
		code[i] = file
		if u.against != nil && !checked.HasErrors() {
			checked = append(checked, l.Grading().AvoidableChecks(file)...)
		}
	}
	isOpen := func(name string) bool { return module.Exports[name] != nil || u.name == "" && u.files[0].Main == nil }
	return l.withWarnings(checked, code, isOpen)
}

// VettedInput is for the code of an input of a session, whose names any later input may use.
func (l *Loader) VettedInput(checked diag.List, code []ast.Node) diag.List {
	return l.withWarnings(checked, code, func(string) bool { return true })
}

func (l *Loader) withWarnings(found diag.List, code []ast.Node, isOpen func(name string) bool) diag.List {
	if found.HasErrors() {
		found = append(found, vet.Layout(code)...)
	} else {
		found = append(found, vet.Meaning(vet.Unit{Code: code, Info: l.checker.Info(), IsOpen: isOpen, InLibrary: InLibrary})...)
	}
	found.Sort()
	return found
}
