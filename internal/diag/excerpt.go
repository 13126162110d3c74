package diag

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/leda-lang/leda/ast"
)

const (
	tabWidth = 4
	ellipsis = "..."

	// A line of more characters than longestLine is clipped to the start of
	// the span and some context on each side.
	longestLine = 160
	longestMark = 60
	context     = 40
)

// An excerpt is the line on which a span starts, ready for a terminal.
type excerpt struct {
	line         int
	text         string
	lead, marked int // the columns before the span, and those that it covers
}

func (e excerpt) marker() string { return strings.Repeat("^", max(e.marked, 1)) }

// excerptOf marks a span of several lines up to the end of its first.
func excerptOf(span ast.Span) excerpt {
	text := span.Source.Text
	before := text[strings.LastIndexByte(text[:span.Start], '\n')+1 : span.Start]
	rest, _, _ := strings.Cut(text[span.Start:], "\n")
	length := min(max(span.End-span.Start, 0), len(rest))
	inside, after := rest[:length], rest[length:]
	if length == len(rest) {
		inside = strings.TrimRight(inside, " \t")
	}
	if utf8.RuneCountInString(before)+utf8.RuneCountInString(rest) > longestLine {
		before, after = clipStart(before, context), clipEnd(after, context)
		if clipped := clipEnd(inside, longestMark); clipped != inside {
			inside, after = clipped, ""
		}
	}
	var row row
	lead := row.write(before)
	marked := row.write(inside)
	row.write(after)
	line, _ := span.Source.Position(span.Start)
	return excerpt{line, row.text.String(), lead, marked}
}

func clipEnd(text string, keep int) string {
	for i := range text {
		keep--
		if keep < 0 {
			return text[:i] + ellipsis
		}
	}
	return text
}

func clipStart(text string, keep int) string {
	start := len(text)
	for ; keep > 0 && start > 0; keep-- {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start == 0 {
		return text
	}
	return ellipsis + text[start:]
}

// A row is a line of a terminal.
type row struct {
	text    strings.Builder
	columns int
}

// write adds text and gives the number of columns that it takes. A character
// that could move the cursor or reorder the line is spelled out instead.
func (r *row) write(text string) int {
	start := r.columns
	for _, c := range text {
		shown, columns := string(c), columnsOf(c)
		switch {
		case c == '\t':
			columns = tabWidth - r.columns%tabWidth
			shown = strings.Repeat(" ", columns)
		case unicode.In(c, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
			shown = fmt.Sprintf("<%U>", c)
			columns = len(shown)
		}
		r.text.WriteString(shown)
		r.columns += columns
	}
	return r.columns - start
}

func columnsOf(c rune) int {
	if unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf) {
		return 0
	}
	if kind := width.LookupRune(c).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}

// visible makes one line of text safe for a terminal.
func visible(text string) string {
	var r row
	r.write(text)
	return r.text.String()
}
