package diag

import (
	"strings"

	"github.com/leda-lang/leda/ast"
)

// Quote gives the text of a span for use in a message: in quotes, on one line,
// and cut short if it is long. An empty span is that of an argument which is not written.
func Quote(span ast.Span) string {
	if span.Snippet() == "" {
		return "the argument"
	}
	return `"` + Abridged(span) + `"`
}

// Abridged is Quote without the quotes.
func Abridged(span ast.Span) string {
	const longest = 40
	text := span.Snippet()
	text = strings.Join(strings.Fields(text[:min(len(text), 16*longest)]), " ")
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return text
}
