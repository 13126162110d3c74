package format

import (
	"slices"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
)

const (
	step = 4 // one level of indentation

	// furthestAligned is the last column in which lines are set under an opening bracket.
	furthestAligned = 40

	// deepest keeps a file of absurd nesting from growing with the square of its size.
	deepest = 100 * step
)

// A cursor gives each token its column, from first to last. The frames say where a line
// starts. Brackets open and close frames by themselves.
type cursor struct {
	rest   []*token // still to be placed
	frames []frame

	lineIndent int // of the line that the cursor is in
	column     int // just past the last token

	led  *token // starts a construct, and so goes to column lead if it starts a line
	lead int
}

// A frame is a construct or a bracket whose tokens are being placed.
type frame struct {
	indent int // of a line that starts inside it
	base   int // of a line that starts with one of words
	words  []string
}

func (c *cursor) top() frame { return c.frames[len(c.frames)-1] }

// within places what is left before a node, and then the node in a frame. Its parts may
// first be placed by inside.
func (c *cursor) within(n ast.Node, f frame, inside func()) {
	c.placeBefore(n.Extent().Start)
	c.frames = append(c.frames, f)
	inside()
	c.placeBefore(n.Extent().End)
	c.frames = c.frames[:len(c.frames)-1]
}

// begin is for a construct that starts at an offset, and gives its base. That is indent if
// the construct starts a line, which is then indented so. Otherwise it is inherited.
func (c *cursor) begin(offset, indent, inherited int) (base int) {
	c.placeBefore(offset)
	comments, next := c.upcoming()
	if next == nil || !breaksLine(comments, next) {
		return inherited
	}
	c.led, c.lead = next, indent
	return indent
}

// upcoming gives the next token of code, if any, and the comments before it.
func (c *cursor) upcoming() (comments []*token, next *token) {
	i := slices.IndexFunc(c.rest, func(t *token) bool { return !t.isComment() })
	if i < 0 {
		return c.rest, nil
	}
	return c.rest[:i], c.rest[i]
}

func breaksLine(comments []*token, next *token) bool {
	return next.startsLine || slices.ContainsFunc(comments, func(t *token) bool { return t.startsLine })
}

// placeBefore places the code that starts before an offset, with the comments before that code.
func (c *cursor) placeBefore(offset int) {
	for comments, next := c.upcoming(); next != nil && next.Start < offset; comments, next = c.upcoming() {
		indent := c.indentOf(next)
		for range comments {
			c.place(indent + c.insideOf(next))
		}
		c.place(indent)
		if next.opens() {
			c.frames = append(c.frames, c.bracket(next))
		} else if next.closes() {
			c.frames = c.frames[:len(c.frames)-1]
		}
	}
}

// finish places the comments after the last code.
func (c *cursor) finish() {
	for len(c.rest) > 0 {
		c.place(0)
	}
}

func (c *cursor) indentOf(t *token) int {
	switch f := c.top(); {
	case t == c.led:
		return c.lead
	case t.is(f.words...):
		return f.base
	default:
		return f.indent
	}
}

// insideOf gives how much deeper than t the comments on the lines above it stand.
func (c *cursor) insideOf(t *token) int {
	if t.startsLine && (t.closes() || t.is("end", "until")) {
		return c.top().indent - c.top().base
	}
	return 0
}

func (c *cursor) place(indent int) {
	t := c.rest[0]
	c.rest = c.rest[1:]
	t.column = c.column + t.space
	if t.startsLine {
		c.lineIndent = min(indent, deepest)
		t.column = c.lineIndent
	}
	c.column = t.column + utf8.RuneCountInString(t.text)
	if t.spansLines() {
		c.column = endColumnOf(t)
	}
}

// bracket gives the frame of a bracket that has just been placed. Arguments hang one step
// in. Other items stand under the first, if that follows the bracket.
func (c *cursor) bracket(opener *token) frame {
	f := frame{indent: c.lineIndent + step, base: c.lineIndent, words: []string{")", "]"}}
	hangs := opener.role == arguments || opener.role == collects || c.column > furthestAligned
	if !hangs && !breaksLine(c.upcoming()) {
		f.indent = c.column
	}
	return f
}
