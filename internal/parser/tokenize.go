package parser

import (
	"iter"
	"reflect"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/lexer"
)

// lex yields the tokens of text, the last of which is the end of the input.
func lex(text string) iter.Seq[token] {
	return func(yield func(token) bool) {
		source, _ := lexer.Definition{}.LexString("", text)
		for {
			t, _ := source.Next() // LEDA's lexer never fails
			if !yield(t) || t.EOF() {
				return
			}
		}
	}
}

// tokenize fills the stream. It sets comments aside, and repairs or drops
// invalid tokens. It returns false if the parser has given up.
func (p *parser) tokenize() bool {
	p.written, p.misused = map[int]string{}, map[string]bool{}
	tokens := make([]token, 0, p.measure())
	last, droppedLine := &token{}, 0
	for t := range lex(p.src.Text) {
		switch {
		case p.gaveUp:
			return false
		case t.Pos.Line == droppedLine && !t.EOF():
		case t.Value == "%" && (t.Pos.Line > last.Pos.Line || is(last, ".", ";")):
			p.report(foreignComment(p.span(&t), "%"))
			droppedLine = t.Pos.Line
		case t.Type == lexer.Comment:
			p.noteComment(&t, last)
		case t.Type != lexer.Invalid || p.explainInvalid(&t):
			if p.respelt[t.Pos.Offset] {
				p.respell(&t)
			}
			p.attachComments(&t)
			tokens = append(tokens, t)
			last = &tokens[len(tokens)-1]
		}
	}
	p.tokens, p.cursor = tokens, cursorOver(tokens)
	return true
}

// cursorOver gives a cursor that shares tokens. Participle's own way, Upgrade,
// grows a copy token by token, which takes four fifths of the time of parsing a
// large file and five times the memory. So its one field is set directly.
func cursorOver(tokens []token) *plexer.PeekingLexer {
	cursor := &plexer.PeekingLexer{}
	field := reflect.ValueOf(cursor).Elem().FieldByName("tokens")
	reflect.NewAt(field.Type(), field.Addr().UnsafePointer()).Elem().Set(reflect.ValueOf(tokens))
	return cursor
}
