package trace

import (
	"bufio"
	"cmp"
	"errors"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Tracer makes the events of one interpreter.
//
// It learns of backtracking from the trail itself. Each probe assigns a new
// moment to a variable, in the way that failure undoes. When the next probe finds
// an older moment there, the run has gone back to just that point: later bindings
// are undone, later choice points are spent, and later calls have failed.
type Tracer struct {
	// Library, if it is set before the program is translated, shows the inside of calls into
	// the standard library.
	Library bool

	notation
	aborted  error
	sinks    []Sink
	out      *bufio.Writer
	narrator *narrator // nil where the engine does the backtracking

	now       value.Value // the Handle of a moment
	last      *moment
	frame     *Frame
	choices   []*ChoicePoint
	trail     []binding
	explained bool // the failure under way has been reported

	serial, frameCount, choiceCount int

	globals     Frame // only its scope is set
	globalNames map[*value.Value]string

	holes  *holeNames
	filled []filledHole
	tables []Table // that no event has carried yet

	// These are what the library has done unseen.
	hiddenCause    *Event // of the backtracking under way
	hiddenChanges  []hiddenChange
	hiddenBindings int // on the trail
}

// A moment is the state of the run just after a probe.
type moment struct {
	serial int
	height int // of the engine's stack of choice points
	frame  *Frame
	left   *Frame // that has just returned, if one has
	probe  *Probe
	step   *Probe         // the statement, goal or rule under way
	began  []reading      // the variables of that step, as they were at its start
	open   []*value.Value // the undefined arguments of facts about to be searched
}

// span gives the place of the step under way, if there is one.
func (m *moment) span() ast.Span {
	if m.step == nil {
		return ast.Span{}
	}
	return m.step.Span
}

// A change is the binding of a variable, or the filling or narrowing of a hole.
type change struct {
	kind    Kind         // Bind, Fill or Narrow
	subject *value.Value // the variable, or the hole's filling
	text    string       // its name, or for Narrow what it may now be
	span    ast.Span
}

// A binding is a change on the trail.
type binding struct {
	kind     Kind // of the event that undoes it
	undo     string
	span     ast.Span
	serial   int
	isHidden bool
}

// An inspector is a native.Host that can be looked into.
type inspector interface{ ChoiceHeight() int }

// New makes a Tracer that sends each event to all of sinks.
func New(sinks ...Sink) *Tracer {
	t := &Tracer{sinks: sinks, globalNames: map[*value.Value]string{}}
	t.holes = newHoleNames(&t.globals)
	t.printer.Holes, t.globals.printer.Holes = t.holes, t.holes
	return t
}

// Abort, which a sink may call, ends the run with an error before it does anything more.
// There are no more events.
func (t *Tracer) Abort(reason error) { t.aborted = reason }

// Global makes a global variable known by its name.
func (t *Tracer) Global(name string, variable *value.Value) {
	if t.globalNames[variable] == "" {
		t.globalNames[variable] = name
		t.globals.scope = append(t.globals.scope, Variable{Name: name, Global: variable})
	}
}

// Note reports a remark about the code that is running.
func (t *Tracer) Note(text string) {
	t.flush()
	event := Event{Kind: Remark, Text: printable(text)}
	if t.frame != nil {
		event.Span = t.last.span()
	}
	t.emit(event)
}

// Wrote reports the program's output, just before it leaves the buffer.
func (t *Tracer) Wrote(output []byte) {
	t.send(Event{Kind: Output, Text: string(output), Frame: t.frame})
}

// flush keeps output and events in order. An error stays in the writer, for the
// program to meet.
func (t *Tracer) flush() {
	if t.out != nil && t.out.Buffered() > 0 {
		_ = t.out.Flush()
	}
}

// emit sends an event of the current frame.
func (t *Tracer) emit(e Event) {
	e.Frame, e.Globals = t.frame, t.globals.Variables
	e.globals = &t.globals
	t.send(e)
}

// send passes on an event, unless it is one that the sinks do not see.
func (t *Tracer) send(e Event) {
	if e.Kind.IsPort() && e.Frame.Continues() {
		return
	}
	if e.Frame.IsHidden() {
		if !t.isShown(e) {
			return
		}
		e.Frame = e.Frame.shown()
		if e.Choice == nil && e.Kind != Output && !e.Kind.Undoes() {
			e.Span = e.Frame.site
		}
	}
	t.deliver(e)
}

func (t *Tracer) deliver(e Event) {
	e.Choices, e.Trail = t.newest().shownCount, len(t.trail)-t.hiddenBindings
	if e.Kind == Answer || e.Kind == Remark { // other events may be reported late
		e.Tables, t.tables = t.tables, nil
	}
	t.sinks = slices.DeleteFunc(t.sinks, func(sink Sink) bool { return t.aborted != nil || !sink.Take(e) })
}

// reach is what every probe does.
func (t *Tracer) reach(p *Probe, host native.Host, args []value.Value) {
	t.out = host.Streams().Out
	t.flush()
	if t.narrator != nil {
		t.narrator.follow(p, args)
		return
	}
	t.serial++
	next := &moment{serial: t.serial, height: host.(inspector).ChoiceHeight(), probe: p}
	if t.frame == nil && p.Role == Entering {
		t.choices, t.filled, t.hiddenChanges = nil, nil, nil
		t.forgetTrail()
	} else {
		next.step = t.catchUp(p, args, next.height)
		next.began = t.last.began
		t.reportFillings(cmp.Or(p.Span, t.last.span()), next)
	}
	t.explained, t.hiddenCause = false, nil
	t.act(p, args, next)
	next.frame, t.last = t.frame, next
	host.Assign(value.Ref(&t.now), value.Handle(next))
}

// catchUp reports what the engine has done since the last probe, and gives the
// step that is now under way.
func (t *Tracer) catchUp(p *Probe, args []value.Value, height int) *Probe {
	then := value.Handled[moment](t.now)
	step, number := then.step, 0
	if then != t.last || p.Role == Resuming {
		number = t.goBack(then, p, args)
		if p.Role == Resuming {
			step, t.frame.scope = p, p.Scope
		}
		t.last = then
	}
	t.cutTo(height, p)
	if p.Offers != "" && p.Construct != nil && height > then.height {
		t.push(p.Construct, p, then.height, then.serial, number)
	}
	return step
}

func popLast[T any](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}

// goBack reports the way back to an earlier moment, from which p has been
// reached. It gives the number of the choice point that was resumed, or 0 if that is not known.
func (t *Tracer) goBack(then *moment, p *Probe, args []value.Value) (resumed int) {
	port, target := Fail, then.frame
	if p.Role == Catching {
		port = Unwind
		t.send(Event{Kind: Throw, Span: t.last.span(), Frame: t.frame, Text: t.show(args[0])})
	} else if by := t.last.probe; by.Role == Solved && by.Cuts != "" {
		// The goal under a "not" has succeeded, and is taken back.
		for t.newest().after >= then.serial && t.newest().height >= then.height {
			t.cut(by.Span, by.Cuts)
		}
	} else {
		t.explain()
	}
	from := cmp.Or(t.last.probe.Span, t.last.span())
	if t.frame.IsHidden() {
		from = t.frame.shown().site
	}
	t.dropSince(then, p)
	if c := t.newest(); c.after == then.serial && c.probe == p.Construct {
		resumed, target = c.Number, c.Frame
	}
	left, entered := apart(t.frame, target)
	t.leaveAll(port, left)
	if then.frame != nil {
		then.frame.scope = then.step.Scope
	}
	for len(t.trail) > 0 && t.trail[len(t.trail)-1].serial > then.serial {
		t.undo()
	}
	if resumed != 0 {
		t.resume(from)
	}
	t.redo(entered)
	return resumed
}

func (t *Tracer) leaveAll(port Kind, frames []*Frame) {
	for _, f := range frames {
		t.send(Event{Kind: port, Span: f.site, Frame: f, Text: f.call})
		t.frame = f.Caller
	}
}

// report takes a change that gives its subject the value v. Undoing it is a binding on the
// trail, if there is a choice point to go back to.
func (t *Tracer) report(c change, v value.Value, undoing binding, next *moment) {
	isOnTrail := next.height > 1
	if isOnTrail {
		undoing.span, undoing.serial = c.span, next.serial
		t.trail = append(t.trail, undoing)
	}
	if t.frame.IsHidden() {
		t.hideChange(c, isOnTrail)
	} else {
		t.emit(t.eventOf(c, v))
	}
}

func (t *Tracer) eventOf(c change, v value.Value) Event {
	e := Event{Kind: c.kind, Span: c.span, Text: c.text}
	if c.kind != Narrow {
		e.Text += " = " + t.show(v)
	}
	if c.kind == Fill && v.Resolved().IsHole() {
		e.Kind = Link
	}
	return e
}

// undo reports that the newest binding is undone.
func (t *Tracer) undo() {
	if b := popLast(&t.trail); b.isHidden {
		t.forgetChange()
	} else {
		t.emit(Event{Kind: b.kind, Span: b.span, Text: b.undo})
	}
}

// forgetTrail makes the bindings permanent.
func (t *Tracer) forgetTrail() {
	if len(t.trail) == 0 {
		return
	}
	t.trail, t.hiddenBindings = t.trail[:0], 0
	for i := range t.hiddenChanges {
		t.hiddenChanges[i].position = offTrail
	}
}

// redo goes back into calls that have returned, from the outermost.
func (t *Tracer) redo(frames []*Frame) {
	for _, f := range frames {
		t.frame = f
		t.emit(Event{Kind: Redo, Span: f.site, Text: f.call})
	}
}

// End reports how code ended that did not return. The error is nil for a query
// that has no more solutions.
func (t *Tracer) End(err error) {
	t.flush()
	t.narrator = nil
	if t.frame == nil || len(t.sinks) == 0 {
		return
	}
	left, _ := apart(t.frame, nil)
	if throw, ok := errors.AsType[native.Throw](err); ok {
		t.send(Event{Kind: Throw, Span: t.last.span(), Frame: t.frame, Text: t.show(throw.Object)})
		t.leaveAll(Unwind, left)
	} else if err == nil || errors.Is(err, native.ErrFail) {
		t.explain()
		t.choices = nil
		t.leaveAll(Fail, left)
		t.send(Event{Kind: Resume, Text: "no choice point is left to go back to"})
	}
	t.frame = nil
}
