package trace

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/value"
)

// printable escapes the characters that would break a line or steer a terminal.
func printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var escaped strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			escaped.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// Excerpt gives the text of a span on one line, cut short if it is long.
func Excerpt(span ast.Span) string {
	const longest = 72
	text := span.Snippet()
	text = onOneLine(text[:min(len(text), 16*longest)])
	if runes := []rune(text); len(runes) > longest {
		text = string(runes[:longest]) + "..."
	}
	return printable(text)
}

// onOneLine puts one space for each run of spaces and comments that end with their lines.
// Strings stay as they are.
func onOneLine(text string) string {
	var words []string
	for line := range strings.Lines(text) {
		for line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "//"); {
			end := endOfWord(line)
			words, line = append(words, line[:end]), strings.TrimSpace(line[end:])
		}
	}
	return strings.Join(words, " ")
}

// endOfWord finds the first space or "//" in a line that is not inside a string.
func endOfWord(line string) int {
	var quote byte
	for i := 0; i < len(line); i++ {
		switch c := line[i]; {
		case quote == '"' && c == '\\':
			i++
		case quote != 0 && c == quote:
			quote = 0
		case quote != 0:
		case c == '\'', c == '"':
			quote = c
		case c == ' ', c == '\t', strings.HasPrefix(line[i:], "//"):
			return i
		}
	}
	return len(line)
}

// wordUndoing gives the text for undoing a binding.
func (n notation) wordUndoing(name string, old, v value.Value) string {
	text := name + " = " + n.show(v)
	if old.Defined() {
		text += ", back to " + n.show(old)
	}
	return text
}

func lineOf(span ast.Span) int {
	line, _ := span.Source.Position(span.Start)
	return line
}

// place gives FILE:LINE, without the file's folder.
func place(span ast.Span) string {
	if span.Source == nil {
		return ""
	}
	return printable(filepath.Base(span.Source.Name)) + ":" + strconv.Itoa(lineOf(span))
}

// describe says which choice point this is, for an event at a place.
func (c *ChoicePoint) describe(at ast.Span) string {
	text := fmt.Sprint("choice point ", c.Number)
	switch {
	case c.Span.Source == nil:
	case c.Span.Source == at.Source:
		text += fmt.Sprint(", made at line ", lineOf(c.Span))
	default:
		text += ", made at " + place(c.Span)
	}
	if c.Frame.Name != "" {
		text += " in " + c.Frame.call
	}
	return text
}
