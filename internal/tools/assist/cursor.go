package assist

import (
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/formatted"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/lexer"
)

// A cursor is a place where the user is typing. Finding it needs no check of the file.
type cursor struct {
	files  *snapshot
	source *ast.Source
	offset int
	tokens []parser.Token // those that start before it
}

func (w *Workspace) cursorAt(file string, at Position) cursor {
	c := cursor{files: w.newSnapshot()}
	data, _ := c.files.ReadFile(file)
	c.source, _ = text.Source(filepath.Clean(file), data)
	c.offset = min(c.files.asSaved(file).Offset(at), len(c.source.Text))
	c.tokens = tokensUpTo(c.source, c.offset)
	if closer := c.closerOfBraces(); closer != "" {
		c.source = ast.NewSource(c.source.Name, c.source.Text[:c.offset]+closer+c.source.Text[c.offset:])
		c.tokens = tokensUpTo(c.source, c.offset)
	}
	return c
}

// touched gives the token that the cursor is in or just after, if there is one.
func (c cursor) touched() (t parser.Token, found bool) {
	if n := len(c.tokens); n > 0 && c.tokens[n-1].End >= c.offset {
		return c.tokens[n-1], true
	}
	return t, false
}

// closerOfBraces gives what to put at the cursor, if it is between the braces of a formatted
// string that is not yet one for the lexer. Otherwise it gives "".
func (c cursor) closerOfBraces() string {
	t, found := c.touched()
	if !found || t.Type != lexer.Invalid || !formatted.Starts(t.Snippet()) {
		return ""
	}
	before, after := c.source.Text[t.Start:c.offset], c.source.Text[c.offset:t.End]
	for _, closer := range []string{filler, filler + "}", filler + "}" + before[min(1, len(before)):min(2, len(before))]} {
		if whole := before + closer + after; formatted.Starts(whole) && formatted.Split(whole).Fault == formatted.None {
			return closer
		}
	}
	return ""
}

// word gives the name or keyword that is being typed, which may be empty, and the tokens
// before that. It reports false inside a comment or a literal.
func (c cursor) word() (word ast.Span, before []parser.Token, isCode bool) {
	word, before = ast.Span{Source: c.source, Start: c.offset, End: c.offset}, c.tokens
	t, found := c.touched()
	switch isInside := t.End > c.offset; {
	case found && (t.Type == lexer.Name || t.Type == lexer.Keyword):
		return t.Span, before[:len(before)-1], true
	case found && t.Snippet() == ".":
		before = append(before[:len(before)-1:len(before)-1], parser.Token{Span: t.Span, Type: lexer.Selector})
	case !found, t.Type == lexer.Symbol && !isInside:
	case t.Type == lexer.FormattedText && !isInside && strings.HasSuffix(t.Snippet(), "{"):
	default:
		return word, nil, false
	}
	for next := range parser.Tokens(ast.NewSource("", c.source.Text[c.offset:min(c.offset+longestName, len(c.source.Text))])) {
		if next.Start == 0 && next.Type == lexer.Name {
			word.End += next.End
		}
		break
	}
	return word, before, true
}

// longestName bounds, in bytes, the look for the rest of a name.
const longestName = 200
