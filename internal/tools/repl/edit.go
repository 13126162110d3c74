package repl

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// This file hands text to the user's own editor. What comes back is run in a turn of its
// own, because a Ctrl-C that was meant for the editor has also ended this one.

func (r *repl) edit(_ context.Context, argument string) {
	if r.sandboxForbids(":edit") {
		return
	}
	object := r.lookUp(argument)
	paths := r.filesNamed(argument)
	switch {
	case argument == "":
		r.editText(r.last, "")
	case r.rejected[argument] != "":
		r.editText(r.rejected[argument], argument)
	case object != nil:
		r.editDefinition(argument, object)
	case len(paths) > 1:
		r.complain(":edit takes one name or one file")
	case r.exists(paths[0]) || filepath.Ext(paths[0]) == ".leda":
		r.editFile(paths[0])
	default:
		d := diag.Errorf(diag.UnknownName, ast.Span{}, "there is no name or file %q to edit", argument).Suggest(argument, r.session.Scope().Names())
		r.console.report(d.Notef("the name of a new file ends with .leda"))
	}
}

// editDefinition opens a definition where it is kept: in its file, or else in the session.
func (r *repl) editDefinition(name string, object types.Object) {
	at := object.Declared().Span
	e, isOwn := r.entryOf(object)
	switch {
	case at.Source == nil || load.InLibrary(at.Source):
		r.console.report(misuse("%q comes with LEDA, so it cannot be edited", name).Notef(":doc %s describes it", name))
	case isOwn && (e.typed || e.added != nil):
		r.editText(e.commented(), name)
	default:
		line, _ := at.Source.Position(at.Start)
		if r.savedInEditor(at.Source.Name, line) {
			r.nextTurn = func(ctx context.Context) { r.reloadFiles(ctx, filesIfChanged) }
		}
	}
}

// editFile loads a file after it has been edited.
func (r *repl) editFile(path string) {
	if !r.savedInEditor(path, 1) {
		return
	}
	r.nextTurn = func(ctx context.Context) {
		if r.importsFile(path) {
			r.reloadFiles(ctx, filesIfChanged)
		} else {
			r.loadFiles(ctx, []string{path}, filesIfChanged)
		}
	}
}

// savedInEditor runs the editor on a file. Unless the file is then to be run, it says why not.
func (r *repl) savedInEditor(path string, line int) bool {
	isSaved, err := r.runEditor(path, line)
	if err != nil {
		r.console.report(misuse("%v", err).Notef("the environment variable VISUAL or EDITOR names the editor"))
	} else if !isSaved {
		r.console.tell("nothing was saved in the editor, so nothing has changed\n")
	}
	return isSaved
}

// editText enters a text after it has been edited. The name, unless it is "", is what it defines.
func (r *repl) editText(old, name string) {
	path, err := scratchFile(old)
	if err != nil {
		r.console.report(diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot make a file for the editor: %v", err))
		return
	}
	isSaved := r.savedInEditor(path, 1)
	edited, problem := readBack(path)
	if problem != nil {
		r.console.report(problem.Notef("the file has been left where it is"))
		return
	}
	os.RemoveAll(filepath.Dir(path))
	switch {
	case edited == "":
		delete(r.rejected, name)
	case isSaved:
		r.keepEdited(edited, name)
		r.nextTurn = func(ctx context.Context) { r.enterEdited(ctx, edited) }
	case edited != strings.TrimSpace(old): // the editor has failed after writing
		r.keepEdited(edited, name)
	}
}

// scratchFile makes a file in a private folder, where an editor may also leave its backups.
func scratchFile(contents string) (path string, err error) {
	folder, err := os.MkdirTemp("", "leda-edit")
	if err != nil {
		return "", err
	}
	path = filepath.Join(folder, "input.leda")
	if contents != "" {
		contents += "\n"
	}
	earlier := time.Now().Add(-time.Minute) // so that even a prompt saving shows
	return path, cmp.Or(os.WriteFile(path, []byte(contents), 0o600), os.Chtimes(path, earlier, earlier))
}

func readBack(path string) (string, *diag.Diagnostic) {
	data, err := load.OSFiles{}.ReadFile(path)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return "", diag.Errorf(diag.UnreadableFile, ast.Span{}, "%v", err)
	}
	source, diagnostics := text.Source(path, data)
	return strings.TrimSpace(source.Text), firstError(diagnostics)
}

// keepEdited sees to it that a text can be had again, whatever becomes of it: by Up, by
// :edit, and until they have been accepted, by the names that it declares.
func (r *repl) keepEdited(edited, name string) {
	r.last = edited
	r.console.remember(edited)
	if name != "" {
		r.rejected[name] = edited
	}
	input, _, _ := parser.ParseInput(ast.NewSource("", edited))
	for _, item := range input.Items {
		for _, declared := range driver.DeclaredNames(item.Decl) {
			if declared != nil {
				r.rejected[declared.Text] = edited
			}
		}
	}
}

func (r *repl) enterEdited(ctx context.Context, edited string) {
	r.console.tell(firstPrompt + strings.ReplaceAll(edited, "\n", "\n"+laterPrompt) + "\n")
	errorsBefore := r.console.errors
	r.carryOut(ctx, edited)
	if r.console.errors > errorsBefore {
		r.console.tell("the text is not lost: :edit opens it again\n")
		return
	}
	maps.DeleteFunc(r.rejected, func(_, kept string) bool { return kept == edited })
}

// forgetRejected drops the texts for the names that an input has now declared.
func (r *repl) forgetRejected(input *driver.Input) {
	for _, item := range input.Items {
		for _, name := range driver.DeclaredNames(item.Decl) {
			delete(r.rejected, name.Text)
		}
	}
}
