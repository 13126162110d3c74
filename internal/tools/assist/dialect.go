package assist

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// A survey is what the checker of the book's dialect has made of a file.
type survey struct {
	sources     []*ast.Source // the file, and then those that it includes
	mentions    []book.Mention
	diagnostics diag.List
}

// analyseDialect is analyse for the book's dialect. The mentions are those of the
// included files too.
func (a *analysis) analyseDialect(file string) {
	found := a.files.survey(file)
	if found.diagnostics.HasErrors() && isForIncluding(found.sources[0]) {
		if asPart, isIncluded := a.files.surveyAsIncluded(file); isIncluded {
			found = asPart
		}
	}
	a.source, a.diagnostics = found.sources[0], found.diagnostics
	for _, m := range found.mentions {
		name := m.Span.Snippet()
		first := &described{Declaration: types.Declaration{Name: name, Span: m.First}}
		object := &described{types.Declaration{Name: name, Span: m.Declared}, m.Heading}
		a.listed = append(a.listed, mention{Span: m.Span, text: name, object: object, symbol: a.symbolOf(first)})
	}
}

func (s *snapshot) survey(file string) survey {
	data, _ := s.ReadFile(file)
	source, decoding := text.Source(filepath.Clean(file), data)
	sources := []*ast.Source{source}
	if decoding.HasErrors() {
		return survey{sources: sources, diagnostics: decoding}
	}
	includes := load.New(load.Config{Files: s, Path: s.workspace.config.Path}).IncludesOf(source)
	mentions, diagnostics := book.Survey(source, func(d *syntax.Include) (*ast.Source, diag.List) {
		included, problems := includes.Find(d)
		if included != nil {
			sources = append(sources, included)
		}
		return included, problems
	})
	return survey{sources, mentions, append(decoding, diagnostics...)}
}

// isForIncluding reports whether a source is declarations alone, with no syntax error.
func isForIncluding(source *ast.Source) bool {
	_, errors := syntax.Parse(source, syntax.Included)
	return errors == nil
}

// surveyAsIncluded surveys a file as a part of the first program nearby that includes it,
// and which may declare what the file uses. It keeps only the file's own diagnostics.
func (s *snapshot) surveyAsIncluded(file string) (_ survey, isIncluded bool) {
	folder := filepath.Dir(file)
	candidates, _ := s.mayImport(file, []region{{folder, 0}, {filepath.Dir(folder), 0}}) // two are never too many
	for _, candidate := range candidates[1:] {
		whole := s.survey(candidate)
		i := slices.IndexFunc(whole.sources, func(source *ast.Source) bool { return s.key(source.Name) == s.key(file) })
		if i > 0 && !isForIncluding(whole.sources[0]) {
			own := slices.DeleteFunc(whole.diagnostics, func(d *diag.Diagnostic) bool { return d.Span.Source != whole.sources[i] })
			return survey{whole.sources[i:], whole.mentions, own}, true
		}
	}
	return survey{}, false
}
