package assist

import (
	"slices"

	"github.com/leda-lang/leda/ast"
)

// A meaning is what a name in a file stands for. If the name's statement does not parse,
// that is learnt from a text in which it has been mended.
type meaning struct {
	name     ast.Span  // in the file as it is
	*mention           // in the text that was checked
	analysis *analysis // of that text
}

// meaningAt gives that of the name at a position, or nil.
func (a *analysis) meaningAt(at Position) *meaning {
	if m := a.mentionAt(a.offset(at)); m != nil {
		return &meaning{m.Span, m, a}
	}
	if !slices.ContainsFunc(a.drafts, func(d draft) bool { return d.tree == a.tree && d.errors.HasErrors() }) {
		return nil
	}
	c := cursor{a.files, a.source, a.offset(at), tokensUpTo(a.source, a.offset(at))}
	name, before, isCode := c.word()
	if !isCode || checkName(name.Snippet()) != nil {
		return nil
	}
	draft, path := firstThatParses(a.source.Name, mendings(before, name, name.Snippet()))
	if draft == nil {
		return nil
	}
	mended := a.files.workspace.analyseMended(draft)
	m := mended.mentionAt(path[len(path)-1].Extent().End)
	if m == nil || m.declares() { // a new variable would have its type from the filler
		return nil
	}
	m.typ = nil // and so would a generic call
	return &meaning{name, m, mended}
}

// unmended gives the place in the file as it is of a span of the text that was checked.
// The two texts differ only around the name.
func (m *meaning) unmended(span ast.Span) ast.Span {
	if span.Source == m.Source && span.Start > m.Start {
		shift := len(m.name.Source.Text) - len(m.Source.Text)
		return ast.Span{Source: m.name.Source, Start: span.Start + shift, End: span.End + shift}
	}
	return span
}
