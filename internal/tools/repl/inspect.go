package repl

import (
	"context"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/doc"
	"github.com/leda-lang/leda/types"
)

// This file holds the commands that look at the session and change nothing.

func (r *repl) showType(ctx context.Context, text string) {
	screen := r.console.screen
	switch object := r.lookUp(text).(type) {
	case *types.Routine:
		screen.line(text + " : " + object.Signature.String())
		return
	case *types.Builtin, *types.TypeName, *types.Module:
		r.doc(ctx, text) // these have no type of their own
		return
	}
	r.inputs++
	input, diagnostics := r.session.Check(r.source(text))
	r.console.report(diagnostics...)
	if input == nil {
		return
	}
	defer r.session.Discard(input)
	switch {
	case len(input.Items) == 1 && input.Items[0].Expr != nil:
		screen.line(input.Items[0].Expr.Extent().Snippet() + " : " + r.session.TypeOf(input.Items[0].Expr).String())
	case len(input.Items) == 1 && input.Items[0].Query != nil:
		screen.line(typesOf(input.Items[0].Query, r.session.VariablesOf(input.Items[0].Query)))
	default:
		r.complain("only an expression or a query has a type, and this is neither")
	}
}

func typesOf(query ast.Expr, variables []*types.Var) string {
	if len(variables) == 0 {
		return query.Extent().Snippet() + " : boolean"
	}
	parts := make([]string, len(variables))
	for i, v := range variables {
		parts[i] = v.Name + " : " + v.Type.String()
	}
	return strings.Join(parts, ", ")
}

// lookUp gives what a name denotes, or nil. The name may be that of a module, a
// type or a variable, followed by "." and one of its members.
func (r *repl) lookUp(path string) types.Object {
	scope := r.session.Scope()
	dot := strings.LastIndexByte(path, '.')
	if dot < 0 {
		return scope.Lookup(path)
	}
	var members []types.Object
	switch owner := r.lookUp(path[:dot]).(type) {
	case *types.Module:
		return owner.Exports[path[dot+1:]]
	case *types.TypeName:
		members = scope.Members(owner.Type)
	case *types.Var:
		members = scope.Members(owner.Type)
	}
	for _, member := range members {
		if member.Declared().Name == path[dot+1:] {
			return member
		}
	}
	return nil
}

func (r *repl) reportUnknown(name string) {
	d := diag.Errorf(diag.UnknownName, ast.Span{}, "unknown name %q", name)
	d.Suggest(name, r.session.Scope().Names())
	r.console.report(d)
}

func (r *repl) list(_ context.Context, name string) {
	screen := r.console.screen
	if name == "" {
		for _, e := range r.current() {
			screen.line(e.text())
		}
		return
	}
	switch object := r.lookUp(name).(type) {
	case nil:
		r.reportUnknown(name)
	case *types.Module:
		for _, file := range object.Files {
			screen.line(strings.TrimSpace(file.Source.Text))
		}
	default:
		if decl := r.declarationOf(object); decl != nil {
			screen.line(sourceOf(decl))
		} else {
			r.complain("%q is predeclared, so it has no source; :doc %[1]s describes it", name)
		}
	}
}

// declarationOf finds the declaration that holds the name of an object, or nil.
func (r *repl) declarationOf(object types.Object) ast.Decl {
	if routine, ok := object.(*types.Routine); ok {
		return routine.Decl
	}
	if e, isOwn := r.entryOf(object); isOwn {
		return e.Decl
	}
	var decls []ast.Decl
	for modules := slices.Clone(r.session.Scope().Module().Imports); len(modules) > 0; modules = modules[1:] {
		for _, file := range modules[0].Files {
			decls = append(decls, file.Decls...)
		}
		modules = append(modules, modules[0].Accumulates...)
	}
	for _, decl := range decls {
		if holds(decl.Extent(), object.Declared().Span) {
			return decl
		}
	}
	return nil
}

// doc describes a name of the session, or else one that could be imported.
func (r *repl) doc(_ context.Context, name string) {
	if object := r.lookUp(name); object != nil {
		r.console.screen.line(doc.Describe(object))
	} else if text, _ := doc.Lookup(r.config.Driver, name); text != "" {
		r.console.screen.line(text)
	} else {
		r.reportUnknown(name)
	}
}
