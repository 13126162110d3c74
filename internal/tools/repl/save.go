package repl

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/wholefile"
)

func (r *repl) save(_ context.Context, argument string)     { r.saveAs(argument, false) }
func (r *repl) saveOver(_ context.Context, argument string) { r.saveAs(argument, true) }

func (r *repl) saveAs(argument string, mayReplace bool) {
	if r.sandboxForbids(":save") {
		return
	}
	path := expandHome(strings.Trim(argument, `'"`))
	if filepath.Ext(path) == "" {
		path += ".leda"
	}
	if problem := r.objectionToSaving(path); problem != nil {
		r.console.report(problem)
		return
	}
	p := r.asProgram()
	text := p.text()
	if problem := p.verify(r.config.Driver, path, text); problem != nil {
		if problem.Code == diag.UnknownModule {
			problem.Notef("a program looks for its modules beside itself, so save it there")
		}
		r.console.report(problem.Notef("so nothing has been saved"))
		return
	}
	if problem := r.write(path, text, mayReplace); problem != nil {
		r.console.report(problem)
		return
	}
	r.console.tell("saved " + path + "\n")
	r.remarkOn(p)
}

// sandboxForbids reports a command that would reach out of the sandbox, if there is one.
func (r *repl) sandboxForbids(command string) bool {
	if r.config.Driver.Sandbox {
		r.console.report(diag.Errorf(diag.Sandbox, ast.Span{}, "the sandbox does not allow %s", command))
	}
	return r.config.Driver.Sandbox
}

func (r *repl) objectionToSaving(path string) *diag.Diagnostic {
	switch {
	case len(r.entries) == 0:
		return misuse("nothing has been declared, so there is nothing to save")
	case filepath.Base(path) == ".leda":
		return misuse(":save needs the name of a file")
	case book.IsDialect(path):
		return misuse("%s would be taken for a program in the book's dialect", path).Notef("end its name with .leda")
	case r.importsFile(path):
		return misuse("%s is a module that the session imports", path).Notef("save under another name")
	}
	return nil
}

// importsFile reports whether a path is of a module that the session imports, itself or
// through others.
func (r *repl) importsFile(path string) bool {
	modules := slices.Clone(r.session.Scope().Module().Imports)
	for i := 0; i < len(modules); i++ {
		if slices.ContainsFunc(modules[i].Files, func(file *ast.File) bool { return r.sameFile(file.Source.Name, path) }) {
			return true
		}
		for _, imported := range modules[i].Imports {
			if !slices.Contains(modules, imported) {
				modules = append(modules, imported)
			}
		}
	}
	return false
}

func (r *repl) sameFile(a, b string) bool {
	first, firstErr := r.config.Driver.Library.Files.Stat(a)
	second, secondErr := r.config.Driver.Library.Files.Stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

// locate gives the path by which any program would find a file.
func (r *repl) locate(path string) (string, error) {
	path, err := r.config.Driver.Library.Files.Locate(path)
	if err != nil {
		return "", err
	}
	return filepath.Abs(path)
}

// write replaces a file only if it may, or if the file is as this session has saved it.
func (r *repl) write(path, text string, mayReplace bool) *diag.Diagnostic {
	located, err := r.locate(path)
	if err == nil {
		err = wholefile.Create(located, []byte(text))
	}
	if errors.Is(err, fs.ErrExist) {
		if !mayReplace && !wholefile.Holds(located, text) && !wholefile.Holds(located, r.saved[located]) {
			return diag.Errorf(diag.CannotWrite, ast.Span{}, "%s exists already, and holds something that this session has not saved", path).
				Notef("save under another name, or type :save! %s to replace all of it, with any main block", path)
		}
		err = wholefile.Replace(located, []byte(text))
	}
	if err != nil {
		return diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot write %s: %v", path, cmp.Or(errors.Unwrap(err), err))
	}
	r.saved[located] = text
	return nil
}

// remarkOn says how a saved program differs from the session.
func (r *repl) remarkOn(p *program) {
	for _, remark := range p.remarks {
		r.console.inform("note: %s", remark)
	}
	if names := p.changeable(); names != nil {
		r.console.inform("note: values are not saved, so these will start afresh: %s", strings.Join(names, ", "))
	}
	if p.hasStoredTables() {
		r.console.inform("note: the rows of stored tables stay in this session's database, which --db can name")
	}
}
