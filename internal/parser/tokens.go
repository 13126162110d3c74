package parser

import (
	"iter"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/lexer"
)

// A tree holds only the comments that document something. Tools that need them all, or
// the words between nodes, read them here. That costs a program which is only run nothing.

// A Token is a word, symbol, literal or comment as it was written.
type Token struct {
	ast.Span
	Type plexer.TokenType // one of those in package lexer
}

// Tokens yields every token of a source, which may have errors. Between them lies only
// white space, and before the first perhaps a line that starts with "#!".
func Tokens(src *ast.Source) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		for t := range lex(src.Text) {
			span := ast.Span{Source: src, Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
			if t.EOF() || !yield(Token{span, t.Type}) {
				return
			}
		}
	}
}

// A Comment is a comment in any of the three forms. Its span includes its markers.
type Comment struct {
	ast.Span

	// Before and After are the nearest tokens of code, or zero Spans where there are none.
	Before, After ast.Span

	Trails bool // it starts on the line of the code before it
}

// Text gives what the comment says, without its markers.
func (c Comment) Text() string { return docText([]string{c.Snippet()}) }

// Comments gives all the comments of a source, in order.
func Comments(src *ast.Source) []Comment {
	var comments []Comment
	var code ast.Span
	codeLine, settled := 0, 0 // comments[settled:] are still to learn what comes after them
	for t := range lex(src.Text) {
		span := ast.Span{Source: src, Start: t.Pos.Offset, End: t.Pos.Offset + len(t.Value)}
		if t.Type == lexer.Comment {
			comments = append(comments, Comment{Span: span, Before: code, Trails: t.Pos.Line == codeLine})
		} else if !t.EOF() {
			code, codeLine = span, t.Pos.Line
			for ; settled < len(comments); settled++ {
				comments[settled].After = code
			}
		}
	}
	return comments
}
