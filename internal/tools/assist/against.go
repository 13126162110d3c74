package assist

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
)

// Tests for "leda test --against" use the names of a program that only the command line
// gives. For an editor, a comment does: "// leda:against ../solution/homework.leda".

const againstMarker = "leda:against"

// An againstComment names the program that a file of tests is checked against.
type againstComment struct {
	start, end int
	path       string // as it is written
	fault      error  // why that cannot be used, or nil
}

func (c againstComment) in(source *ast.Source) ast.Span {
	return ast.Span{Source: source, Start: c.start, End: c.end}
}

func findAgainst(file load.File) (_ againstComment, found bool) {
	source, _ := text.Source(file.Name, file.Data)
	if !strings.Contains(source.Text, againstMarker) {
		return againstComment{}, false
	}
	for _, comment := range parser.Comments(source) {
		if path, isMarked := strings.CutPrefix(strings.TrimSpace(comment.Text()), againstMarker+" "); isMarked {
			return againstComment{start: comment.Start, end: comment.End, path: strings.TrimSpace(path)}, true
		}
	}
	return againstComment{}, false
}

// load checks a file, against the program that it names if it does.
func (a *analysis) load(in *driver.Interpreter, file load.File) {
	if comment, found := findAgainst(file); found {
		solution, fault := a.readSolution(file.Name, comment.path)
		comment.fault = fault
		a.against = comment
		if fault == nil {
			a.module, a.diagnostics = in.LoadAgainst(solution, file)
			return
		}
	}
	a.module, a.diagnostics = in.Load(file.Name, file.Data)
}

func (a *analysis) readSolution(tests, written string) (load.File, error) {
	path := filepath.FromSlash(written)
	if !filepath.IsAbs(path) {
		path = filepath.Join(filepath.Dir(tests), path)
	}
	if book.IsDialect(path) {
		return load.File{}, errors.New("it is in the book's dialect, which has no tests")
	}
	if a.files.key(path) == a.files.key(tests) {
		return load.File{}, errors.New("it is this very file")
	}
	data, err := a.files.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return load.File{}, errors.New("there is no such file; the path starts at the folder of this one")
	}
	return load.File{Name: path, Data: data}, err
}

// explainAgainst reports a comment that is of no use, and suggests one where it may be missing.
func (a *analysis) explainAgainst() {
	if c := a.against; c.fault != nil {
		d := diag.Errorf(diag.UnreadableFile, c.in(a.source), "cannot check these tests against %s: %v", c.path, c.fault)
		a.diagnostics = slices.Insert(a.diagnostics, 0, d)
	}
	isTesting := func(imp *ast.Import) bool { return imp.Module != nil && imp.Module.Text == "testing" }
	if a.against.path != "" || a.tree.Main != nil || !slices.ContainsFunc(a.tree.Imports, isTesting) {
		return
	}
	for _, d := range a.diagnostics {
		if d.Code == diag.UnknownName || d.Code == diag.UnknownType {
			d.Notef(`if these tests are for "leda test --against", name your solution in a comment: // %s PATH`, againstMarker)
		}
	}
}
