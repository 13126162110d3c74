package repl

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/types"
)

// This file builds a session again. What was typed exists nowhere else, so an entry is
// dropped only for a fault of its own, and its text can then be had back.

// A precedence says when a declaration in a file replaces a typed one of the same name.
type precedence int

const (
	filesAlways    precedence = iota // as when the user asks for the files
	filesIfChanged                   // as when they are read only because one has been edited
)

// rebuild starts again from the files as they are now, and enters again what was
// declared or added at the prompt. If a file has errors, or on Ctrl-C, it changes nothing.
func (r *repl) rebuild(ctx context.Context, first precedence) bool {
	old := r.workspace
	r.workspace = r.newWorkspace()
	if r.loadAll(ctx, old.files) && r.carryOver(ctx, old, first) {
		return true
	}
	r.workspace = old
	return false
}

// carryOver brings what was done at the prompt into a workspace that has only its files.
// Added rules come as early as they can, so that initialisers see them.
func (r *repl) carryOver(ctx context.Context, old workspace, first precedence) bool {
	r.rejected, r.saved = maps.Clone(old.rejected), maps.Clone(old.saved)
	var imports, early, typed, late []entry
	for _, e := range old.current() {
		switch {
		case e.added != nil && old.usesTyped(e.Decl):
			late = append(late, e)
		case e.added != nil:
			early = append(early, e)
		case !e.typed:
		case e.Decl == nil:
			imports = append(imports, e)
		case r.isReplaced(e, old, first):
			r.giveWay(e)
		default:
			typed = append(typed, e)
		}
	}
	if !r.reenter(ctx, imports) {
		return false
	}
	r.addAgain(ctx, early)
	if !r.reenter(ctx, typed) {
		return false
	}
	r.addAgain(ctx, late)
	return true
}

// usesTyped reports whether a declaration names one that was typed.
func (w *workspace) usesTyped(decl ast.Decl) bool {
	return slices.ContainsFunc(mentionsIn(w.interpreter.Checker().Info(), decl), func(m mention) bool {
		e, _ := w.entryOf(m.object)
		return e.typed
	})
}

// isReplaced reports whether a file's declaration takes the place of a typed entry.
func (w *workspace) isReplaced(typed entry, old workspace, first precedence) bool {
	now := w.inFiles(typed.Decl)
	return now != nil && (first == filesAlways || !slices.Equal(now, old.inFiles(typed.Decl)))
}

// inFiles gives the words of the newest loaded declaration that shares a name with decl, or nil.
func (w *workspace) inFiles(decl ast.Decl) []string {
	isShared := func(own *ast.Name) bool {
		return slices.ContainsFunc(driver.DeclaredNames(decl), func(name *ast.Name) bool { return name.Text == own.Text })
	}
	for _, e := range slices.Backward(w.entries) {
		if isLoaded := !e.typed && e.added == nil; isLoaded && slices.ContainsFunc(driver.DeclaredNames(e.Decl), isShared) {
			return words(e.text())
		}
	}
	return nil
}

// giveWay drops a typed entry for the one that a file has.
func (r *repl) giveWay(typed entry) {
	if !slices.Equal(words(typed.text()), r.inFiles(typed.Decl)) {
		name := driver.DeclaredNames(typed.Decl)[0].Text
		r.console.tell(fmt.Sprintf("%q is now as in its file; Up brings back what was typed\n", name))
		r.drop(typed.commented())
	}
}

// drop is told of each text that the session loses. A file that was saved may now
// be the only place that has it, so :save must not replace one unasked.
func (r *repl) drop(text string) {
	r.console.remember(text)
	clear(r.saved)
}

// reenter runs entries as one input, since any may need any other. It drops those that
// go wrong, and gives up if the cause lies elsewhere.
func (r *repl) reenter(ctx context.Context, entries []entry) bool {
	for len(entries) > 0 {
		problem := r.enterTogether(ctx, entries)
		if r.ending != nil {
			return false
		} else if problem == nil {
			break
		}
		i := slices.IndexFunc(entries, func(e entry) bool { return holds(e.extent(), outermostPlace(problem)) })
		if i < 0 || ctx.Err() != nil {
			r.console.report(problem)
			return false
		}
		r.dropFaulty(entries[i], problem)
		entries = slices.Delete(entries, i, i+1)
	}
	return true
}

// enterTogether gives the first error of checking or running entries, or nil.
func (r *repl) enterTogether(ctx context.Context, entries []entry) *diag.Diagnostic {
	items := make([]types.Item, len(entries))
	for i, e := range entries {
		items[i] = e.Item
	}
	input, diagnostics := r.session.CheckItems(items...)
	if input == nil {
		return firstError(diagnostics)
	}
	if err := r.execute(ctx, input); err != nil {
		return eval.Diagnose(err)
	}
	r.remember(input, true)
	return nil
}

// outermostPlace gives the place of an error, or of the first call that has led to it.
func outermostPlace(problem *diag.Diagnostic) ast.Span {
	if len(problem.Calls) == 0 {
		return problem.Span
	}
	return problem.Calls[len(problem.Calls)-1].Span
}

func (r *repl) dropFaulty(e entry, problem *diag.Diagnostic) {
	problem.Notef("so this has been dropped:\n%s", e.text())
	for i, name := range driver.DeclaredNames(e.Decl) {
		r.rejected[name.Text] = e.commented()
		if i == 0 {
			problem.Notef(":edit %s opens it", name.Text)
		}
	}
	r.console.report(problem)
	r.drop(e.commented())
}

// addAgain gives relations that have just been reloaded the rules that they had gained.
func (r *repl) addAgain(ctx context.Context, relations []entry) {
	for _, old := range relations {
		r.addRules(ctx, r.rulesLacking(old), func(rule string) {
			r.console.inform("so this has been dropped: %s", rule)
			r.drop(":add " + rule)
		})
	}
}

// rulesLacking lists the rules that a relation had gained, except those that have been
// written into its file since.
func (r *repl) rulesLacking(old entry) (lacking []string) {
	newInFile := r.loadedRules(old.loaded.Name.Text)
	for _, rule := range old.loaded.Clauses {
		newInFile[wording(rule)]--
	}
	for _, text := range old.added {
		rules := parseRules(text)
		for _, rule := range rules {
			if len(rules) > 1 { // otherwise it keeps its comments
				text = rule.Extent().Snippet()
			}
			if newInFile[wording(rule)] > 0 {
				newInFile[wording(rule)]--
			} else {
				lacking = append(lacking, text)
			}
		}
	}
	return lacking
}

// loadedRules counts the rules of a relation by their wording.
func (r *repl) loadedRules(name string) map[string]int {
	counts := map[string]int{}
	if relation, ok := r.lookUp(name).(*types.Routine); ok {
		for _, rule := range relation.Decl.Clauses {
			counts[wording(rule)]++
		}
	}
	return counts
}

func wording(rule ast.Clause) string { return strings.Join(words(rule.Extent().Snippet()), " ") }
