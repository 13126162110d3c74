package lexer

import (
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/leda-lang/leda/internal/keyword"
)

// scan gives the type and the length of the token that starts text.
func scan(text string) (lexer.TokenType, int) {
	first, size := utf8.DecodeRuneInString(text)
	switch {
	case first == ',' || first == ')' || first == ';' || first == '[' || first == ']': // the commonest, which start nothing longer
		return Symbol, 1
	case startsName(first):
		return scanWord(text)
	case isDigit(first):
		return scanNumber(text)
	case first == '\'' || first == '"':
		return scanString(text)
	case first == '.':
		return scanPoint(text)
	case first == '{':
		return scanComment(text, "{", "}")
	case strings.HasPrefix(text, "(*"):
		return scanComment(text, "(*", "*)")
	case strings.HasPrefix(text, "//"):
		return Comment, lineLength(text)
	case strings.HasPrefix(text, "/*"):
		_, length := scanComment(text, "/*", "*/")
		return Invalid, length
	case strings.ContainsRune("‘’“”„`´", first):
		return Invalid, size + lengthOfMisquoted(text[size:])
	case first == '#':
		return Invalid, lineLength(text)
	}
	return scanSymbol(text, size)
}

func scanWord(text string) (lexer.TokenType, int) {
	length := lengthOf(text, continuesName)
	if keyword.IsReserved(text[:length]) {
		return Keyword, length
	}
	return Name, length
}

func scanPoint(text string) (lexer.TokenType, int) {
	next, _ := utf8.DecodeRuneInString(text[1:])
	switch {
	case next == '.':
		return Symbol, 2
	case isDigit(next):
		return Invalid, 1 + lengthOf(text[1:], isDigit)
	case startsName(next):
		if kind, _ := scanWord(text[1:]); kind == Name {
			return Selector, 1
		}
	}
	return Symbol, 1
}

// scanString finds the end of a string, which must be on the same line.
func scanString(text string) (lexer.TokenType, int) {
	quote, i := text[0], 1
	for ; i < len(text) && text[i] != '\n'; i++ {
		rest := text[i:]
		switch {
		case quote == '\'' && strings.HasPrefix(rest, "''"),
			quote == '"' && (strings.HasPrefix(rest, `\"`) || strings.HasPrefix(rest, `\\`)):
			i++
		case text[i] == quote:
			return String, i + 1
		}
	}
	return Invalid, i
}

// lengthOfMisquoted measures the rest of a string that opened with the wrong
// kind of quote, so that its words are not taken for code.
func lengthOfMisquoted(text string) int {
	for i, r := range text {
		if r == '\n' {
			return i
		}
		if strings.ContainsRune("‘’“”`´'\"", r) {
			return i + utf8.RuneLen(r)
		}
	}
	return len(text)
}

func scanComment(text, opener, closer string) (lexer.TokenType, int) {
	inside, _, closed := strings.Cut(text[len(opener):], closer)
	if !closed {
		return Invalid, len(text)
	}
	return Comment, len(opener) + len(inside) + len(closer)
}

func scanSymbol(text string, size int) (lexer.TokenType, int) {
	switch text[:min(3, len(text))] {
	case "-->":
		return Symbol, 3
	case "=:=", `=\=`, `\==`, "===", "!==":
		return Invalid, 3 // comparisons of other languages
	}
	switch text[:min(2, len(text))] {
	case ":=", ":-", "?-", "=>", "->", "==", "<>", "<=", ">=", "+=", "-=", "*=":
		return Symbol, 2
	case "!=", "&&", "||", "=<", `\=`, `\+`, "/=", "++", "**":
		return Invalid, 2 // operators of other languages
	}
	if strings.IndexByte("()[],;:=<>+-*/|!", text[0]) >= 0 {
		return Symbol, 1
	}
	return Invalid, size
}
