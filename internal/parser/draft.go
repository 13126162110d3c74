package parser

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// ParseDraft is ParseFile for a text that is still being written. Even where there are
// errors, the checker can take the file: it holds what could be read, and each of its
// nodes has the parts that the checker relies on. It must not be run.
func ParseDraft(src *ast.Source) (*ast.File, diag.List) {
	file, diagnostics := ParseFile(src)
	if slices.ContainsFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Code == diag.TooLarge }) {
		return &ast.File{Span: file.Span}, diagnostics
	}
	if len(diagnostics) > 0 {
		ast.Inspect(file, makeWhole)
	}
	return file, diagnostics
}

// makeWhole drops the children of n that are of no use, and supplies those that it lacks.
func makeWhole(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.File:
		n.Decls = slices.DeleteFunc(n.Decls, isNameless)
	case *ast.ClassDecl:
		n.Members = slices.DeleteFunc(n.Members, isNameless)
	case *ast.RoutineDecl:
		n.Decls = slices.DeleteFunc(n.Decls, isNameless)
		if !n.Short {
			n.Result = resultFor(n.Kind, n.Result, n.Heading)
		}
	case *ast.RoutineType:
		n.Result = resultFor(n.Kind, n.Result, n.Span)
	case *ast.Try:
		n.Handlers = slices.DeleteFunc(n.Handlers, func(h *ast.Handler) bool { return h.Var == nil })
	}
	return true
}

func isNameless(decl ast.Decl) bool {
	switch decl := decl.(type) {
	case *ast.RoutineDecl:
		return decl.Name == nil
	case *ast.ClassDecl:
		return decl.Name == nil
	case *ast.TableDecl:
		return decl.Name == nil
	case *ast.ExtendDecl:
		return decl.Relation == nil
	}
	return false
}

// resultFor gives a result to functions, and only to them. One that was left out is a
// type that nothing declares, which the checker lets fit everywhere.
func resultFor(kind ast.RoutineKind, written ast.Type, heading ast.Span) ast.Type {
	switch {
	case kind != ast.Function:
		return nil
	case written != nil:
		return written
	}
	heading.Start = heading.End
	return &ast.NamedType{Span: heading, Name: &ast.Name{Span: heading, Text: "?"}}
}
