package format

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// commentGap is the least space between code and a comment that ends its line.
const commentGap = 4

// alignComments sets the comments that end consecutive lines in one column. A comment that
// its author has put right under one of those goes with it.
func alignComments(tokens []*token) {
	var run []*token
	for i, t := range tokens {
		if !t.isComment() || t.startsLine || !endsLine(tokens, i) {
			continue
		}
		if len(run) > 0 && !isOnNextLine(run[len(run)-1], t) {
			align(run)
			run = nil
		}
		run = append(run, t)
	}
	align(run)
	for i := 1; i < len(tokens); i++ {
		above, t := tokens[i-1], tokens[i]
		if above.role == remark && t.isComment() && endsLine(tokens, i) && isOnNextLine(above, t) && marginOf(above) == marginOf(t) {
			t.role, t.column = remark, above.column
		}
	}
}

func endsLine(tokens []*token, i int) bool { return i+1 == len(tokens) || tokens[i+1].startsLine }

// isOnNextLine reports whether b starts on the line after that on which a starts.
func isOnNextLine(a, b *token) bool { return strings.Count(a.Source.Text[a.Start:b.Start], "\n") == 1 }

func align(run []*token) {
	column := 0
	for _, t := range run {
		column = max(column, t.column-t.space+commentGap)
	}
	for _, t := range run {
		t.role, t.space, t.column = remark, t.space+column-t.column, column
	}
}

// movesAsOne reports whether the further lines of a comment move along with its first.
// They stay if one of them starts further left.
func movesAsOne(comment *token) bool {
	margin, lines := marginOf(comment), strings.Split(comment.text, "\n")
	return !slices.ContainsFunc(lines[1:], func(line string) bool { return !isBlank(line) && !strings.HasPrefix(line, margin) })
}

func isBlank(line string) bool { return strings.TrimSpace(line) == "" }

// endColumnOf gives the column just past a comment of several lines, which has been placed.
func endColumnOf(comment *token) int {
	lastLine := comment.text[strings.LastIndexByte(comment.text, '\n')+1:]
	if movesAsOne(comment) {
		return comment.column + utf8.RuneCountInString(lastLine[len(marginOf(comment)):])
	}
	return utf8.RuneCountInString(lastLine)
}

// marginOf gives the white space that would reach to where a token was written.
func marginOf(t *token) string {
	before := t.Source.Text[:t.Start]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	code := strings.TrimLeftFunc(line, unicode.IsSpace)
	return line[:len(line)-len(code)] + strings.Repeat(" ", utf8.RuneCountInString(code))
}
