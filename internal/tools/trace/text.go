package trace

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
)

// A Text is the Sink that writes a line for each event: its place, and then its
// kind and its words, indented by the depth of the calls.
type Text struct {
	Out io.Writer

	// Only, unless it is empty, names the routines whose events are wanted.
	Only []string

	// Shared is set if the program's output goes to the same place as Out, so that
	// an unfinished line of it must be ended before an event.
	Shared bool

	depth   int
	gutter  int  // the width of the longest place so far
	midLine bool // of the program's output
	failing bool // the failure under way concerns a wanted routine
}

// deepestIndent is the depth beyond which a number stands in for more indentation.
const deepestIndent = 16

// Take writes e, if it is wanted.
func (t *Text) Take(e Event) bool {
	isMain := e.Frame != nil && e.Frame.Name == ""
	switch e.Kind {
	case Step, Solution:
	case Output:
		t.midLine = t.Shared && !strings.HasSuffix(e.Text, "\n")
	case Call, Redo:
		if isMain && e.Frame.Caller == nil && e.Kind == Call {
			t.depth = 0
		} else if !isMain && t.wants(e.Frame) {
			defer func() { t.depth++ }()
			return t.write(e)
		}
	case Exit, Suspend, Fail, Unwind:
		if !isMain && t.wants(e.Frame) {
			t.depth, t.failing = t.depth-1, e.Kind == Fail
			return t.write(e)
		}
	default:
		if t.concerns(e) {
			return t.write(e)
		}
	}
	return true
}

// concerns reports whether an event that is not a call's own is wanted. Where a
// wanted routine fails, so is all that follows from that, wherever it leads.
func (t *Text) concerns(e Event) bool {
	wanted := t.wants(e.Frame) || e.Choice != nil && t.wants(e.Choice.Frame)
	if e.Kind == Undo || e.Kind == Empty || e.Kind == Widen || e.Kind == Resume {
		return wanted || t.failing
	}
	t.failing = wanted && e.Kind == Failure
	return wanted
}

func (t *Text) wants(f *Frame) bool {
	return len(t.Only) == 0 || f != nil && slices.ContainsFunc(t.Only, func(name string) bool { return Names(name, f.Name) })
}

// Names reports whether a name in Text.Only stands for a routine. That of a
// method may leave out the class.
func Names(name, routine string) bool { return routine == name || strings.HasSuffix(routine, "."+name) }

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
