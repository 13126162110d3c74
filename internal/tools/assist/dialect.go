package assist

import (
	"path/filepath"

	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// analyseDialect is analyse for the book's dialect. The mentions are those of the
// included files too.
func (a *analysis) analyseDialect(file string, data []byte) {
	a.source, a.diagnostics = text.Source(filepath.Clean(file), data)
	if a.diagnostics.HasErrors() {
		return
	}
	loader := load.New(load.Config{Files: a.files, Path: a.files.workspace.config.Path})
	mentions, diagnostics := book.Survey(a.source, loader.IncludesOf(a.source).Find)
	a.diagnostics = append(a.diagnostics, diagnostics...)
	for _, m := range mentions {
		name := m.Span.Snippet()
		first := &described{Declaration: types.Declaration{Name: name, Span: m.First}}
		object := &described{types.Declaration{Name: name, Span: m.Declared}, m.Heading}
		a.listed = append(a.listed, mention{Span: m.Span, text: name, object: object, symbol: a.symbolOf(first)})
	}
}
