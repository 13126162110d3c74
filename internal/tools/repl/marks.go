package repl

import (
	"bytes"
	"strings"

	"github.com/leda-lang/leda/lexer"
)

// Liner edits one line, in which a tab asks for completion. So there, and in the
// history, marks stand for the line ends and the tabs of an input. Each is an arrow and
// an invisible selector, which liner moves over and deletes as one. No ordinary text has
// that pair, so an arrow that is typed stays an arrow.
const (
	lineMark = "↵\uFE0E"
	tabMark  = "⇥\uFE0E"
)

func marked(text string) string {
	return strings.ReplaceAll(strings.ReplaceAll(text, "\n", lineMark), "\t", tabMark)
}

func unmarked(line string) string {
	return strings.ReplaceAll(strings.ReplaceAll(line, lineMark, "\n"), tabMark, "\t")
}

// indent is what a tab stands for where it neither asks for completion nor is part of the text.
const indent = "    "

// untabbed keeps pasted tabs from asking for completion. They are the ones that arrive
// together with the text after them. Those that start a line become spaces.
func untabbed(keys []byte, startsLine bool) []byte {
	text := bytes.TrimRight(keys, "\t\n")
	code := text
	if startsLine {
		code = bytes.TrimLeft(text, " \t")
	}
	margin := strings.ReplaceAll(string(text[:len(text)-len(code)]), "\t", indent)
	return append([]byte(margin+marked(string(code))), keys[len(text):]...)
}

// endsInString reports whether text ends in a string that is still open, and not
// between the braces of a formatted one.
func endsInString(text string) bool {
	all := tokens(text)
	if len(all) == 0 || all[len(all)-1].Type != lexer.Invalid {
		return false
	}
	last := all[len(all)-1].Value
	literal, isFormatted := strings.CutPrefix(last, "f")
	inBraces := isFormatted && strings.Count(last, "{") > strings.Count(last, "}")
	return strings.IndexAny(literal, `'"`) == 0 && !inBraces
}
