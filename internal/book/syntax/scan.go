package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

type kind int

const (
	endOfFile kind = iota
	fixed          // a keyword or a symbol
	identifier
	integer
	real
	quoted
)

type token struct {
	ast.Span
	kind kind
	text string // of a string, without its quotes and escapes
}

func isKeyword(word string) bool {
	switch word {
	case "begin", "byName", "byRef", "cfunction", "class", "const", "defined", "do", "else", "end", "for",
		"function", "if", "include", "is", "of", "return", "then", "to", "type", "var", "while":
		return true
	}
	return false
}

func symbolAt(text string) string {
	switch pair := text[:min(2, len(text))]; pair {
	case ":=", "->", "<-", "<=", ">=", "<>", "==", "~=":
		return pair
	}
	if strings.IndexByte(":;.,<>[]()=+-*/%~&|", text[0]) >= 0 {
		return text[:1]
	}
	return ""
}

func isDigit(r rune) bool  { return '0' <= r && r <= '9' }
func isLetter(r rune) bool { return r == '_' || unicode.IsLetter(r) }

// run gives the length of the longest start of text whose characters all pass.
func run(text string, passes func(rune) bool) int {
	return len(text) - len(strings.TrimLeftFunc(text, passes))
}

// scan reads the token after the current one.
func (p *parser) scan() token {
	for {
		p.offset += run(p.text[p.offset:], unicode.IsSpace)
		rest := p.text[p.offset:]
		first, size := utf8.DecodeRuneInString(rest)
		switch {
		case rest == "":
			return p.take(endOfFile, 0)
		case first == '{':
			p.skipComment()
		case first == '"':
			return p.scanString(rest)
		case isDigit(first):
			return p.take(numberAt(rest))
		case isLetter(first):
			t := p.take(identifier, run(rest, func(r rune) bool { return isLetter(r) || isDigit(r) }))
			if isKeyword(t.text) {
				t.kind = fixed
			}
			return t
		case strings.HasPrefix(rest, "//"):
			line, _, _ := strings.Cut(rest, "\n")
			p.report(diag.Errorf(diag.ForeignComment, p.take(fixed, len(line)), "in the book's dialect, a comment goes between { and }"))
		case symbolAt(rest) != "":
			return p.take(fixed, len(symbolAt(rest)))
		default:
			p.report(diag.Errorf(diag.StrayCharacter, p.take(fixed, size), "the character %q has no meaning here", first))
		}
	}
}

func (p *parser) take(kind kind, length int) token {
	start := p.offset
	p.offset += length
	return token{ast.Span{Source: p.source, Start: start, End: p.offset}, kind, p.text[start:p.offset]}
}

func (p *parser) skipComment() {
	opening := p.take(fixed, 1)
	for depth := 1; depth > 0; {
		next := strings.IndexAny(p.text[p.offset:], "{}")
		if next < 0 {
			p.report(diag.Errorf(diag.UnclosedComment, opening, "this comment has no closing }"))
			p.offset, p.abandoned = len(p.text), true
			return
		}
		p.offset += next
		if brace := p.take(fixed, 1); brace.text == "{" {
			depth++
		} else {
			depth--
		}
	}
}

func numberAt(text string) (kind, int) {
	kind, length := integer, run(text, isDigit)
	extend := func(marks ...string) {
		for _, mark := range marks {
			if rest, ok := strings.CutPrefix(text[length:], mark); ok && run(rest, isDigit) > 0 {
				kind, length = real, length+len(mark)+run(rest, isDigit)
				return
			}
		}
	}
	extend(".")
	extend("E", "E+", "E-")
	return kind, length
}

// scanString lets a backslash before any other character stand for that one.
func (p *parser) scanString(rest string) token {
	var text strings.Builder
	i := 1
	for ; i < len(rest) && rest[i] != '"' && rest[i] != '\n'; i++ {
		b := rest[i]
		if b == '\\' && i+1 < len(rest) {
			i++
			b = rest[i]
			if strings.IndexByte("ntb", b) >= 0 {
				b = "\n\t\b"[strings.IndexByte("ntb", b)]
			}
		}
		text.WriteByte(b)
	}
	if i == len(rest) || rest[i] == '\n' {
		t := p.take(quoted, i)
		p.report(diag.Errorf(diag.UnclosedString, t, "this string has no closing quote on its line"))
		return t
	}
	t := p.take(quoted, i+1)
	t.text = text.String()
	return t
}
