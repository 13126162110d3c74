package trace

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// A Text is the Sink that writes a line for each event: its place, and then its
// kind and its words, indented by the depth of the calls.
type Text struct {
	Out io.Writer

	// Only, unless it is empty, names the routines whose events are wanted.
	Only []string

	// Steps adds a line for each statement, and each goal that is not the call of a relation.
	Steps bool

	// Shared is set if the program's output goes to the same place as Out, so that
	// an unfinished line of it must be ended before an event.
	Shared bool

	depth   int
	gutter  int  // the width of the longest place so far
	midLine bool // of the program's output
	filter  Filter
}

// deepestIndent is the depth beyond which a number stands in for more indentation.
const deepestIndent = 16

// Take writes e, if it is wanted.
func (t *Text) Take(e Event) bool {
	isMain := e.Frame != nil && e.Frame.Name == ""
	isWanted := t.filter.Wants(t.Only, e)
	switch {
	case e.Kind == Output:
		t.midLine = t.Shared && !strings.HasSuffix(e.Text, "\n")
	case isMain && e.Kind.IsPort():
		if e.Kind == Call && e.Frame.Caller == nil {
			t.depth = 0
		}
	case !isWanted, e.Kind == Solution, e.Kind == Step && (!t.Steps || e.begins == Other):
	case e.Kind == Call, e.Kind == Redo:
		defer func() { t.depth++ }()
		return t.write(e)
	case e.Kind.IsPort():
		t.depth--
		return t.write(e)
	default:
		return t.write(e)
	}
	return true
}

func (t *Text) write(e Event) bool {
	lead, where := "", place(e.Span)
	if t.midLine {
		lead, t.midLine = "\n", false
	}
	t.gutter = max(t.gutter, utf8.RuneCountInString(strings.TrimRight(where, "0123456789"))+3, utf8.RuneCountInString(where))
	indent := strings.Repeat("| ", min(t.depth, deepestIndent))
	if t.depth > deepestIndent {
		indent += fmt.Sprintf("[%d] ", t.depth)
	}
	_, err := fmt.Fprintf(t.Out, "%s%-*s %s%s\n", lead, t.gutter, where, indent, e.Sentence())
	return err == nil
}
