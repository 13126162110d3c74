// Package trace turns a run into a stream of events: calls and their outcomes,
// bindings made and undone, holes narrowed, filled and emptied, and choice points made, resumed and cut.
//
// The engine knows nothing of it. A program is translated anew to be traced, so
// one that is not pays nothing.
//
//  1. A front end leaves landmarks in the code that it builds: where a statement, a
//     goal or a rule starts, and what is in scope there (landmark.go).
//  2. It hands each routine to Weave, a pass from the core language to the core
//     language that adds probes, which are calls of Go (weave.go, weavechoice.go).
//  3. As the program runs, each probe reports what happens there (probe.go), after
//     the Tracer has worked out from the trail what backtracking has done since the
//     last one (tracer.go), and which holes have been filled (holes.go). Code that
//     backtracks by itself must say so (narrator.go). What happens inside the standard
//     library is summed up (library.go).
//  4. A Sink takes the events. A Text writes them for a person, and package
//     searchview keeps them for drawing.
package trace

import (
	"fmt"
	"iter"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
)

// A Kind says what has happened.
type Kind string

// The kinds of event. Call and Redo enter a frame, and Exit, Suspend, Fail and
// Unwind leave it, so the two groups always balance.
const (
	Call    Kind = "call"
	Redo    Kind = "redo" // backtracking re-enters a call that had returned
	Exit    Kind = "exit"
	Suspend Kind = "suspend"
	Fail    Kind = "fail"
	Unwind  Kind = "unwind" // an exception leaves a call

	Step     Kind = "step" // a statement or a goal begins
	Rule     Kind = "rule"
	Bind     Kind = "bind"
	Undo     Kind = "undo"
	Fill     Kind = "fill" // a hole
	Link     Kind = "link" // a hole is filled with another
	Empty    Kind = "empty"
	Narrow   Kind = "narrow" // the domain of a hole
	Widen    Kind = "widen"
	Choice   Kind = "choice" // a choice point is made
	Resume   Kind = "back"   // a failure goes back to a choice point, or finds none
	Cut      Kind = "cut"
	Failure  Kind = "failure"  // why backtracking begins
	Solution Kind = "solution" // a search has succeeded
	Answer   Kind = "answer"   // a pass of a tabled relation has a solution, and backtracks for more
	Item     Kind = "item"     // a goal "X in e" takes an item
	Throw    Kind = "throw"
	Catch    Kind = "catch"
	Output   Kind = "output"
	Remark   Kind = "note"
)

// IsPort reports whether an event of this kind enters or leaves a frame.
func (k Kind) IsPort() bool {
	return k == Call || k == Redo || k == Exit || k == Suspend || k == Fail || k == Unwind
}

// Undoes reports whether an event of this kind takes a binding off the trail.
func (k Kind) Undoes() bool { return k == Undo || k == Empty || k == Widen }

// An Event is one thing that a run does.
type Event struct {
	Kind  Kind
	Text  string   // in words for a person; for Output, what was written
	Span  ast.Span // may be zero
	Frame *Frame   // that it happens in; nil outside all code

	// Choice is the choice point that is made, resumed or cut, if it is known.
	Choice *ChoicePoint

	Rule int    // the Number of the rule that is tried, or that a Failure skips
	By   string // for Cut, what drops the choice point, if that is known

	// Asks is set for a Failure that only asks for more, or finds that there is no more.
	Asks bool

	// IsDropped is set for an Answer that its table does not take.
	IsDropped bool

	// Tables, for Answer and Remark, are those of tabled relations that have changed lately.
	Tables []Table

	// Choices and Trail count the choice points and the bindings that are waiting
	// after the event.
	Choices, Trail int

	// Globals yields the name and value of each global variable. It is nil where
	// the variables of Frame and of its callers may not be read, being gone.
	Globals iter.Seq2[string, string]

	globals *Frame
	begins  Phrase // for Step
}

// GlobalFrame gives a Frame whose variables are the global ones, or nil where Globals is.
func (e Event) GlobalFrame() *Frame { return e.globals }

// Sentence gives the event's kind and text together.
func (e Event) Sentence() string {
	switch e.Kind {
	case Choice, Resume:
		return e.Text
	case Failure, Answer, Cut, Remark:
		return string(e.Kind) + ": " + e.Text
	}
	return string(e.Kind) + " " + e.Text
}

// A Sink takes events, which it must not keep. It gives false once it wants no more.
type Sink interface{ Take(Event) bool }

// Note adds a line to the trace, if there is one, from a routine written in Go.
func Note(host native.Host, format string, args ...any) {
	if On(host) {
		host.Streams().Note(fmt.Sprintf(format, args...))
	}
}

// On reports whether the run is traced, for a Note that is costly to prepare.
func On(host native.Host) bool { return host.Streams().Note != nil }
