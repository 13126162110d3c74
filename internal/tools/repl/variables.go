package repl

import (
	"cmp"
	"iter"
	"strings"

	"github.com/leda-lang/leda/internal/tools/trace"
)

// A notebook keeps the texts of variables for the debugger. They cannot be read when they
// are asked for, because the trace learns of a failure or a throw only once they are gone.
type notebook struct {
	locals  map[*trace.Frame]string // of the calls under way
	globals string
}

// note reads the variables at an event that has them.
func (n *notebook) note(e trace.Event) {
	frame := visible(e.Frame)
	if e.Globals == nil || frame == nil {
		return
	}
	n.globals = listed("global", e.Globals)
	n.noteFrame(frame)
	if leaves(e) && frame.Caller != nil { // which may go wrong before its own next event
		n.noteFrame(visible(frame.Caller))
	}
}

func (n *notebook) noteFrame(frame *trace.Frame) {
	n.locals[frame] = listed("in "+cmp.Or(frame.Name, "the input"), frame.Variables)
}

// describe gives the lines for the variables at an event, which has been noted.
func (n *notebook) describe(e trace.Event) string {
	locals, isNoted := n.locals[visible(e.Frame)]
	switch text := locals + n.globals; {
	case !isNoted:
		return indent + "the variables are gone by now\n"
	case text == "":
		return indent + "there are no variables here\n"
	case e.Globals == nil:
		return indent + "as they were just before,\n" + text
	default:
		return text
	}
}

// forget drops the texts of a call that an event ends.
func (n *notebook) forget(e trace.Event) {
	if leaves(e) {
		delete(n.locals, e.Frame)
	}
}

// visible gives a frame, or for one inside the library, the nearest that is not.
func visible(frame *trace.Frame) *trace.Frame {
	for frame.IsHidden() && frame.Caller != nil {
		frame = frame.Caller
	}
	return frame
}

func listed(heading string, variables iter.Seq2[string, string]) string {
	var parts []string
	for name, text := range variables {
		parts = append(parts, name+" = "+text)
	}
	if parts == nil {
		return ""
	}
	return indent + heading + ": " + strings.Join(parts, ", ") + "\n"
}
