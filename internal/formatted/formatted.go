// Package formatted finds the parts of a formatted string, such as f'{n} left'.
//
// The lexer gives each piece of text as a token, and scans the code between two of them
// as it does any other. A string that cannot be split is one invalid token, and the
// parser asks again here for the reason.
package formatted

import (
	"regexp"
	"strings"
)

// A Range is the bytes from Start up to End.
type Range struct{ Start, End int }

// A Fault is a reason why a formatted string cannot be split.
type Fault int

// The faults.
const (
	None          Fault = iota
	Unclosed            // the line ends before the string does
	OpenBrace           // a "{" has no "}"
	StrayBrace          // a "}" has no "{"
	NestedBraces        // a width has braces of its own
	EmptyBraces         // there is no expression between them
	SameQuote           // a string between braces has the quote of the string around it
	Comment             // a comment starts between braces
	ForeignFormat       // what follows the expression is written as in Python
)

// A Layout says where the parts of a formatted string are.
type Layout struct {
	// Texts are the pieces around the expressions, each with its delimiters: of
	// f'a{x}b{y}c' they are f'a{ and }b{ and }c'.
	Texts []Range
	// Length is that of the whole string, or of the rest of the line if its end is in doubt.
	Length int

	Fault Fault // the first, which leaves Texts without meaning
	At    Range // where that is
}

// Starts reports whether text starts with a formatted string.
func Starts(text string) bool { return strings.HasPrefix(text, "f'") || strings.HasPrefix(text, `f"`) }

// Split lays out the formatted string that Starts text.
func Split(text string) Layout {
	s := splitter{text: text, quote: text[1], at: len("f'")}
	start := 0
	for s.skipText() {
		s.Texts = append(s.Texts, Range{start, s.at})
		s.skipCode()
		start = s.at
		s.skip("}")
	}
	s.Texts, s.Length = append(s.Texts, Range{start, s.at}), s.at
	return s.Layout
}

type splitter struct {
	Layout
	text  string
	quote byte
	at    int
}

func (s *splitter) fault(fault Fault, start, end int) {
	if s.Fault == None {
		s.Fault, s.At = fault, Range{start, end}
	}
}

func (s *splitter) atLineEnd() bool { return s.at == len(s.text) || s.text[s.at] == '\n' }

// skip passes the first of prefixes that comes next, and reports whether any does.
func (s *splitter) skip(prefixes ...string) bool {
	for _, prefix := range prefixes {
		if strings.HasPrefix(s.text[s.at:], prefix) {
			s.at += len(prefix)
			return true
		}
	}
	return false
}

// skipEscape passes a doubled quote or an escape, as a string between such quotes has them.
func (s *splitter) skipEscape(quote byte) bool {
	if quote == '\'' {
		return s.skip("''")
	}
	if !s.skip(`\u{`) {
		return s.skip(`\\`, `\"`)
	}
	for !s.atLineEnd() && s.text[s.at] != quote && !s.skip("}") {
		s.at++
	}
	return true
}

// skipText passes a piece of text and what ends it, and reports whether that is a "{".
func (s *splitter) skipText() bool {
	for !s.atLineEnd() {
		switch {
		case s.skipEscape(s.quote), s.skip("{{", "}}"):
		case s.skip("{"):
			return true
		case s.skip("}"):
			s.fault(StrayBrace, s.at-1, s.at)
		case s.skip(string(s.quote)):
			return false
		default:
			s.at++
		}
	}
	s.fault(Unclosed, 0, len("f'"))
	return false
}

// skipCode goes from after a "{" to its "}", or else to the end of the line.
func (s *splitter) skipCode() {
	start := s.at
	for !s.atLineEnd() {
		switch here, c := s.at, s.text[s.at]; {
		case c == '}':
			s.checkCode(start)
			return
		case c == '{' && strings.IndexByte(":<>^.", s.text[here-1]) >= 0:
			s.fault(NestedBraces, here, here+1)
			s.at++
		case c == s.quote && !awaitsOperand(s.text[start:here]), c == '{':
			s.fault(OpenBrace, start-1, start)
			s.at++
		case c == s.quote:
			s.fault(SameQuote, here, here+1)
			s.skipString()
		case c == '\'' || c == '"':
			s.skipString()
		case s.skip("//", "(*"):
			s.fault(Comment, here, s.at)
		default:
			s.at++
		}
	}
	s.fault(OpenBrace, start-1, start)
}

// awaitsOperand reports whether a quote after some code would more likely start a
// string than end one.
func awaitsOperand(code string) bool {
	code = strings.TrimRight(code, " ")
	return code != "" && strings.IndexByte("([,+=<>", code[len(code)-1]) >= 0 ||
		strings.HasSuffix(code, " then") || strings.HasSuffix(code, " else") || strings.HasSuffix(code, " in")
}

// skipString passes a string within the code.
func (s *splitter) skipString() {
	quote := s.text[s.at]
	s.at++
	for !s.atLineEnd() {
		switch {
		case s.skipEscape(quote):
		case s.skip(string(quote)):
			return
		default:
			s.at++
		}
	}
}

// checkCode looks at the code from start up to here, for what the parser would explain badly.
func (s *splitter) checkCode(start int) {
	code := s.text[start:s.at]
	if strings.TrimSpace(code) == "" {
		s.fault(EmptyBraces, start-1, s.at+1)
	} else if length := lengthOfForeignFormat(code); length > 0 {
		s.fault(ForeignFormat, s.at-length, s.at)
	}
}

// lengthOfForeignFormat measures an ending such as ":.2f" or ":>8", or gives 0.
func lengthOfForeignFormat(code string) int {
	colon := strings.LastIndexByte(code, ':')
	if colon < 0 || !strings.ContainsAny(code[colon:], "<>^+,.%dfs") {
		return 0
	}
	const alignment, precision = `[ 0*_.-]?[<>^][\w,.%]*|[+,][\d,.]*[a-z%]?`, `\d*,?\.\d+[a-z%]?|\d+[dfs,]`
	return len(regexp.MustCompile(`^:(?:` + alignment + `|` + precision + `)$`).FindString(code[colon:]))
}
