package assist

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/lexer"
	"github.com/leda-lang/leda/types"
)

// A renaming changes the mentions of one symbol, or of one alias.
type renaming struct {
	target    *mention
	name      string
	concerned []*analysis
	edits     map[string][]diag.Edit // by the real path of their file, in order
}

// Renamable gives the range of the name at a position, or says why no new name would do.
func (w *Workspace) Renamable(file string, at Position) (Range, error) {
	a := w.analysis(file)
	target, err := a.renamable(at)
	if err != nil {
		return Range{}, err
	}
	return a.files.locate(target.Span).Range, nil
}

func (a *analysis) renamable(at Position) (*mention, error) {
	if a.isDialect() {
		return nil, errors.New("names cannot be changed in the book's dialect")
	}
	m := a.mentionAt(a.offset(at))
	if m == nil || m.text == "_" {
		return nil, errors.New("there is no declared name here")
	}
	_, isModule := m.object.(*types.Module)
	switch declared := m.renamed(); {
	case declared.name != "":
		return nil, fmt.Errorf("%q is predeclared, so it keeps its name", m.text)
	case inLibrary(declared.file):
		return nil, fmt.Errorf("%q is declared in the standard library, so it keeps its name", m.text)
	case isModule && declared == m.symbol:
		return nil, fmt.Errorf(`%q goes with the name of its file; an importer can give a module another with "as"`, m.text)
	}
	return m, nil
}

// renamed gives what a new name for m is given to: its alias if it has one.
func (m *mention) renamed() symbol { return cmp.Or(m.alias, m.symbol) }

// Rename gives, in order, the edits that change the name at a position wherever it has that
// meaning. If that could change what any program means, it gives an error that says how.
func (w *Workspace) Rename(file string, at Position, name string) ([]Edit, error) {
	w.Refresh()
	a := w.analysis(file)
	target, err := a.renamable(at)
	if err != nil {
		return nil, err
	}
	name = norm.NFC.String(name)
	r := &renaming{target: a.leaderOf(target, name), name: name, edits: map[string][]diag.Edit{}}
	if r.name == target.text {
		return nil, nil
	}
	if err := checkName(r.name); err != nil {
		return nil, err
	}
	r.concerned, err = w.concerned(a, target, target.renamed())
	if err != nil {
		return nil, err
	}
	edits := r.collect()
	for _, check := range []func(*analysis) error{requireNoErrors, r.checkOutsideUse, r.verify} {
		for _, a := range r.concerned {
			if err := check(a); err != nil {
				return nil, err
			}
		}
	}
	return edits, nil
}

// leaderOf gives m, or the parameter that m has its name from, if only so can m take a new
// one: no other rule variable starts with a small letter.
func (a *analysis) leaderOf(m *mention, name string) *mention {
	first, _ := utf8.DecodeRuneInString(name)
	if m.namesake == (symbol{}) || unicode.IsUpper(first) || first == '_' {
		return m
	}
	return a.mentionAt(m.namesake.offset)
}

func checkName(name string) error {
	if keyword.IsReserved(name) {
		return fmt.Errorf("%q is a reserved word, so it cannot be used as a name", name)
	}
	tokens := slices.Collect(parser.Tokens(ast.NewSource("", name)))
	if len(tokens) != 1 || tokens[0].Type != lexer.Name || tokens[0].Snippet() != name || name == "_" {
		return fmt.Errorf(`%q is not a name: that is a letter or "_", and then letters, digits and "_"`, name)
	}
	return nil
}

func (r *renaming) changes(m *mention) bool {
	return m.renamed() == r.target.renamed() || m.namesake == r.target.renamed()
}

func (r *renaming) collect() (edits []Edit) {
	for _, a := range r.concerned {
		for _, m := range a.mentions() {
			if key := a.files.key(m.Source.Name); r.changes(&m) {
				edit := diag.Replace(m.Span, r.name)
				r.edits[key] = append(r.edits[key], edit)
				edits = append(edits, Edit{a.files.locate(m.Span), r.name})
			}
		}
	}
	slices.SortFunc(edits, func(a, b Edit) int { return compareLocations(a.Location, b.Location) })
	return edits
}

// requireNoErrors is needed because an error can hide a use.
func requireNoErrors(a *analysis) error {
	if d := firstError(a.withoutFollowOns()); d != nil {
		return fmt.Errorf("a use of the name could be missed until the error%s is mended: %s", where(d.Span), d.Message)
	}
	return nil
}

func firstError(diagnostics diag.List) *diag.Diagnostic {
	if i := slices.IndexFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error }); i >= 0 {
		return diagnostics[i]
	}
	return nil
}

// where gives " on line 3 of main.leda", or "" for no place.
func where(span ast.Span) string {
	if span.Source == nil {
		return ""
	}
	line, _ := span.Source.Position(span.Start)
	return fmt.Sprintf(" on line %d of %s", line, filepath.Base(span.Source.Name))
}
