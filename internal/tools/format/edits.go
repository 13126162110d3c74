package format

import (
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// An editor gathers edits. None takes in a line end, so each of those stays as it was saved.
type editor struct {
	src   *ast.Source
	edits []diag.Edit
}

// editsOf gives the edits that take the tokens to their places.
func editsOf(src *ast.Source, tokens []*token) []diag.Edit {
	e := &editor{src: src}
	end := 0
	if strings.HasPrefix(src.Text, "#!") {
		end = len(src.Line(1))
	}
	for _, t := range tokens {
		if t.startsLine {
			e.spaces(e.trimLines(end, t.Start), t.Start, t.column)
		} else {
			e.spaces(end, t.Start, t.space)
		}
		end = t.End
		if strings.HasPrefix(t.text, "//") {
			end = t.Start + len(strings.TrimRightFunc(t.text, unicode.IsSpace))
		} else if t.spansLines() {
			e.shift(t)
		}
	}
	e.endFile(end)
	return e.edits
}

func (e *editor) replace(start, end int, text string) {
	if e.src.Text[start:end] != text {
		e.edits = append(e.edits, diag.Replace(ast.Span{Source: e.src, Start: start, End: end}, text))
	}
}

func (e *editor) spaces(start, end, n int) { e.replace(start, end, strings.Repeat(" ", n)) }

// trimLines removes the white space before each line end of a gap, and gives the start of its last line.
func (e *editor) trimLines(start, end int) int {
	for line := range strings.Lines(e.src.Text[start:end]) {
		if strings.HasSuffix(line, "\n") {
			e.replace(start, start+len(line)-1, "")
			start += len(line)
		}
	}
	return start
}

// shift moves the further lines of a comment along with its first, if they are to move.
func (e *editor) shift(comment *token) {
	if !movesAsOne(comment) {
		return
	}
	margin, lines := marginOf(comment), strings.Split(comment.text, "\n")
	start := comment.Start + len(lines[0]) + 1
	for _, line := range lines[1:] {
		if !isBlank(line) {
			e.spaces(start, start+len(margin), comment.column)
		}
		start += len(line) + 1
	}
}

// endFile leaves one line end after the text that ends at an offset, if there is any text.
func (e *editor) endFile(end int) {
	size := len(e.src.Text)
	switch length := strings.IndexByte(e.src.Text[end:], '\n'); {
	case end == 0:
		e.replace(0, size, "")
	case length < 0:
		e.replace(end, size, "\n")
	default:
		e.replace(end, end+length, "")
		e.replace(end+length+1, size, "")
	}
}
