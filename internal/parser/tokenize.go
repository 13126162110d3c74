package parser

import (
	"iter"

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

// tokenize fills the stream. It returns false if the parser has given up.
func (p *parser) tokenize() bool {
	p.written, p.misused = map[int]string{}, map[string]bool{}
	p.measure()
	if p.gaveUp {
		return false
	}
	source, _ := lexer.Definition{}.LexString("", p.src.Text)
	code := &factFilter{sieve: &sieve{parser: p, source: source}}
	p.cursor, _ = plexer.Upgrade(code) // which never fails
	p.tokens = p.cursor.Range(0, plexer.RawCursor(code.passed))
	return !p.gaveUp
}

// A sieve passes on only the tokens of code. It sets comments
// aside, and repairs or drops invalid tokens.
type sieve struct {
	parser      *parser
	source      plexer.Lexer
	last        token // that was passed on
	droppedLine int
}

func (s *sieve) next() token {
	t, _ := s.source.Next()
	for !t.EOF() && !s.keeps(&t) {
		t, _ = s.source.Next()
	}
	if s.parser.respelt[t.Pos.Offset] {
		s.parser.respell(&t)
	}
	s.parser.attachComments(&t)
	s.last = t
	return t
}

func (s *sieve) keeps(t *token) bool {
	switch p := s.parser; {
	case p.gaveUp, t.Pos.Line == s.droppedLine:
	case t.Value == "%" && (t.Pos.Line > s.last.Pos.Line || !endsOperand(&s.last)):
		p.report(foreignComment(p.span(t), "%"))
		s.droppedLine = t.Pos.Line
	case t.Type == lexer.Comment:
		p.noteComment(t, &s.last)
	default:
		return t.Type != lexer.Invalid || p.explainInvalid(t)
	}
	return false
}

// endsOperand reports whether an arithmetic operator could follow t.
func endsOperand(t *token) bool {
	return t.Type != lexer.Keyword && t.Type != lexer.Symbol || is(t, ")", "]")
}
