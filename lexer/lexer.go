// Package lexer splits LEDA source into tokens for a participle grammar.
//
// The scanner skips white space, lets the next character or two choose the kind of
// token, and takes the longest text of that kind. A word is a Keyword if it is
// reserved; the other words of the grammar are Names, which the parser knows by their
// place. No token depends on those before it, except within a formatted string.
//
// Lexing never fails. Text that is no token of the language comes out as an
// Invalid token, so that the parser can explain it and go on. The value of a
// token is its text exactly as written, quotes and comment markers included.
package lexer

import (
	"io"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/internal/formatted"
)

// The types of token.
const (
	Name     lexer.TokenType = iota + 1
	Keyword                  // a reserved word
	Integer                  // decimal digits, or others after 0x or 0b
	Real                     // digits with a fraction or an exponent
	String                   // in single or double quotes
	Symbol                   // an operator or a punctuation mark
	Selector                 // a "." with a name directly after it
	Comment                  // in any of the three forms
	Invalid                  // a stray character, a malformed number, or an unclosed string or comment

	// FormattedText is a piece of a formatted string with what delimits it, such as f'a{ or
	// }b'. The tokens of an expression come between two pieces.
	FormattedText
)

// Definition is LEDA's lexer.Definition. It expects UTF-8 with lines that end
// in "\n".
type Definition struct{}

// Symbols names the types of token for use in a grammar.
func (Definition) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Name": Name, "Keyword": Keyword, "Integer": Integer, "Real": Real,
		"String": String, "Symbol": Symbol, "Selector": Selector, "Comment": Comment, "Invalid": Invalid,
		"FormattedText": FormattedText,
	}
}

// Lex reads all of r and returns a lexer over it.
func (d Definition) Lex(filename string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	if err != nil {
		return nil, err
	}
	return d.LexString(filename, string(text))
}

// LexString returns a lexer over text. The error is always nil.
func (Definition) LexString(filename, text string) (lexer.Lexer, error) {
	s := &scanner{rest: text, pos: lexer.Position{Filename: filename, Line: 1, Column: 1}}
	if strings.HasPrefix(text, "#!") {
		s.advance(lineLength(text))
	}
	return s, nil
}

type scanner struct {
	rest string
	pos  lexer.Position

	texts []formatted.Range // the pieces of formatted strings that are still to come, the next last
}

func (s *scanner) Next() (lexer.Token, error) {
	s.skipSpace()
	if s.rest == "" {
		return lexer.EOFToken(s.pos), nil
	}
	kind, length := s.measure()
	token := lexer.Token{Type: kind, Value: s.rest[:length], Pos: s.pos}
	s.advance(length)
	return token, nil
}

func (s *scanner) skipSpace() {
	for {
		blanks := 0 // which are nearly all of it, and cheap to count
		for blanks < len(s.rest) && s.rest[blanks] == ' ' {
			blanks++
		}
		s.pos.Column += blanks
		s.pos.Offset += blanks
		s.rest = s.rest[blanks:]
		next, size := utf8.DecodeRuneInString(s.rest)
		isVisibleASCII := ' ' < next && next <= '~' // the usual case, which needs no call
		if isVisibleASCII || !isSpace(next) {
			return
		}
		s.advance(size)
	}
}

// measure gives the type and the length of the next token.
func (s *scanner) measure() (lexer.TokenType, int) {
	code := s.rest
	if last := len(s.texts) - 1; last >= 0 {
		text := s.texts[last]
		if text.Start == s.pos.Offset {
			s.texts = s.texts[:last]
			return FormattedText, text.End - text.Start
		}
		code = code[:text.Start-s.pos.Offset]
	}
	if !formatted.Starts(code) {
		return scan(code)
	}
	layout := formatted.Split(code)
	if layout.Fault != formatted.None {
		return Invalid, layout.Length
	}
	for _, text := range slices.Backward(layout.Texts[1:]) {
		s.texts = append(s.texts, formatted.Range{Start: s.pos.Offset + text.Start, End: s.pos.Offset + text.End})
	}
	return FormattedText, layout.Texts[0].End
}

func (s *scanner) advance(length int) {
	for _, r := range s.rest[:length] {
		s.pos.Column++
		if r == '\n' {
			s.pos.Line++
			s.pos.Column = 1
		}
	}
	s.pos.Offset += length
	s.rest = s.rest[length:]
}

// lengthOf measures, in bytes, the run of characters that starts text.
func lengthOf(text string, belongs func(rune) bool) int {
	for i, r := range text {
		if !belongs(r) {
			return i
		}
	}
	return len(text)
}

func lineLength(text string) int {
	line, _, _ := strings.Cut(text, "\n")
	return len(line)
}

// isSpace includes the invisible characters that come with text copied from a
// web page or a word processor.
func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff'
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) }

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r)
}
