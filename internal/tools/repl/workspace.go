package repl

import (
	"cmp"
	"context"
	"fmt"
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
	return workspace{interpreter: in, session: in.NewSession(nil)}
}

func (w *workspace) remember(input *driver.Input, typed bool) {
	for _, item := range input.Items {
		if item.Decl != nil || len(item.Imports) > 0 {
			w.entries = append(w.entries, entry{Item: item, typed: typed})
		}
	}
}

// rememberLonger is remember for a relation that has gained a rule.
func (w *workspace) rememberLonger(old entry, longer types.Item, rule string) {
	e := entry{Item: longer, typed: old.typed}
	if !old.typed {
		e.loaded, e.added = cmp.Or(old.loaded, old.Decl.(*ast.RoutineDecl)), append(old.added, rule)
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

// rebuild starts again from the files as they are now, and enters again what was
// declared or added at the prompt. If the files have errors, it changes nothing.
func (r *repl) rebuild(ctx context.Context) bool {
	old := r.workspace
	r.workspace = r.newWorkspace()
	if !r.loadAll(ctx, old.files) {
		r.workspace = old
		return false
	}
	var typed, longer []entry
	for _, e := range old.current() {
		switch {
		case e.added != nil:
			longer = append(longer, e)
		case e.typed && r.declaresAny(e.Decl):
			r.console.tell(fmt.Sprintf("%q is now as in its file, and not as it was typed\n", driver.DeclaredNames(e.Decl)[0].Text))
		case e.typed:
			typed = append(typed, e)
		}
	}
	r.reenter(ctx, typed)
	for _, e := range longer {
		r.addAgain(ctx, e)
	}
	return true
}

// declaresAny reports whether the session has its own meaning for a name of decl.
func (w *workspace) declaresAny(decl ast.Decl) bool {
	return slices.ContainsFunc(driver.DeclaredNames(decl), func(name *ast.Name) bool {
		return slices.ContainsFunc(w.entries, func(e entry) bool {
			return slices.ContainsFunc(driver.DeclaredNames(e.Decl), func(own *ast.Name) bool { return own.Text == name.Text })
		})
	})
}

// reenter runs entries as one input, since any may need any other. It drops
// those that have errors.
func (r *repl) reenter(ctx context.Context, entries []entry) {
	for len(entries) > 0 {
		items := make([]types.Item, len(entries))
		for i, e := range entries {
			items[i] = e.Item
		}
		input, diagnostics := r.session.CheckItems(items...)
		if input != nil {
			if r.run(ctx, input, nil) {
				r.remember(input, true)
			}
			return
		}
		problem := firstError(diagnostics)
		i := max(0, slices.IndexFunc(entries, func(e entry) bool { return holds(e.extent(), problem.Span) }))
		r.console.report(problem.Notef("so this has been dropped:\n%s", entries[i].text()))
		entries = slices.Delete(entries, i, i+1)
	}
}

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
