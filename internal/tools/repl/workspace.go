package repl

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/types"
)

// A workspace is a session, with what it would take to build it again.
type workspace struct {
	interpreter *driver.Interpreter
	session     *driver.Session
	files       []string
	entries     []entry // oldest first

	rejected map[string]string // texts that were not accepted, for :edit, by the names that they declare
	saved    map[string]string // the files that :save may replace unasked: their texts, by absolute path
}

// An entry is a declaration or a list of imports that the session has accepted.
type entry struct {
	types.Item
	typed bool // and not loaded from a file

	// For a relation of a file that has gained rules, these are what it was made from.
	loaded *ast.RoutineDecl
	added  []string
}

func (r *repl) newWorkspace() workspace {
	in := driver.New(r.config.Driver)
	in.Trace(r.newTracer())
	return workspace{interpreter: in, session: in.NewSession(nil), rejected: map[string]string{}, saved: map[string]string{}}
}

// remember keeps the declarations and imports of an input that has been run.
func (w *workspace) remember(input *driver.Input, typed bool) {
	for _, item := range input.Items {
		if item.Decl != nil || len(item.Imports) > 0 {
			w.entries = append(w.entries, entry{Item: item, typed: typed})
		}
	}
}

// rememberLonger is remember for a relation that has gained rules.
func (w *workspace) rememberLonger(old entry, longer types.Item, rules []string) {
	e := entry{Item: longer, typed: old.typed}
	if !old.typed {
		e.loaded, e.added = cmp.Or(old.loaded, old.Decl.(*ast.RoutineDecl)), append(old.added, rules...)
	}
	w.entries = append(w.entries, e)
}

// entryOf finds the entry that declares an object, or a class of which it is a member.
func (w *workspace) entryOf(object types.Object) (entry, bool) {
	for _, e := range slices.Backward(w.entries) {
		if e.Decl != nil && holds(e.Decl.Extent(), object.Declared().Span) {
			return e, true
		}
	}
	return entry{}, false
}

// current gives the entries that later ones have not hidden.
func (w *workspace) current() []entry {
	return slices.DeleteFunc(slices.Clone(w.entries), func(e entry) bool {
		names := driver.DeclaredNames(e.Decl)
		return names != nil && !slices.ContainsFunc(names, func(name *ast.Name) bool {
			object := w.session.Scope().Lookup(name.Text)
			return object != nil && object.Declared().Span == name.Span
		})
	})
}

// loadAll reports whether every file could be loaded. One that has errors is
// remembered all the same, so that :reload tries it again.
func (r *repl) loadAll(ctx context.Context, paths []string) bool {
	loaded := true
	for _, path := range paths {
		input, diagnostics := r.checkFile(path)
		if r.run(ctx, input, diagnostics) {
			r.remember(input, false)
			r.forgetRejected(input)
			continue
		}
		loaded = false
		if r.ending != nil {
			break
		}
	}
	return loaded
}

func (r *repl) checkFile(path string) (*driver.Input, diag.List) {
	if r.config.Loading != nil {
		defer r.config.Loading(path)()
	}
	data, problem := r.config.ReadFile(path)
	if problem != nil {
		return nil, diag.List{problem}
	}
	if !r.hasFile(path) {
		r.files = append(r.files, filepath.Clean(path))
	}
	return r.session.CheckFile(path, data)
}

func (w *workspace) hasFile(path string) bool { return slices.Contains(w.files, filepath.Clean(path)) }

// firstError gives nil if there is none.
func firstError(diagnostics diag.List) *diag.Diagnostic {
	if i := slices.IndexFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error }); i >= 0 {
		return diagnostics[i]
	}
	return nil
}

func (e entry) extent() ast.Span {
	if e.Decl != nil {
		return e.Decl.Extent()
	}
	return e.Imports[0].Through(e.Imports[len(e.Imports)-1].Span)
}

func holds(whole, part ast.Span) bool {
	return whole.Source == part.Source && whole.Start <= part.Start && part.End <= whole.End
}
