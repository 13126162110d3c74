package trace

import (
	"cmp"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Narrator makes the events of code that backtracks by itself, as the relations
// of the book's dialect do. The engine's trail shows nothing of that, so the code
// must say what it does. It does so in brackets that nest: Bind and Unbind, Choose
// and Unchoose, Succeed and Retry. The second of each pair is told whether the
// search in between has succeeded.
type Narrator struct {
	t      *Tracer
	step   *Probe
	exited [][]*Frame // by each Succeed that is under way, innermost first
}

// Narrator makes a Narrator for one run, whose values printer shows.
func (t *Tracer) Narrator(printer value.Printer) *Narrator {
	t.printer, t.globals.printer = printer, printer
	n := &Narrator{t: t, step: &Probe{}}
	t.last, t.frame, t.choices, t.trail = &moment{step: n.step}, nil, nil, nil
	return n
}

// Listening must come before each other method, and reports whether to call it.
func (n *Narrator) Listening(host native.Host) bool {
	n.t.out = host.Streams().Out
	n.t.flush()
	return len(n.t.sinks) > 0
}

// Step begins a statement or a goal. The Text of p names what it binds, if known.
func (n *Narrator) Step(p *Probe) {
	n.step, n.t.last.step = p, p
	n.t.emit(Event{Kind: Step, Span: p.Span, Text: Excerpt(p.Span)})
}

// Fail explains a failure of the goal under way.
func (n *Narrator) Fail(verdict string) {
	n.t.failure(n.step.Span, Excerpt(n.step.Span)+" "+verdict)
}

// Solve reports that a search has succeeded.
func (n *Narrator) Solve() {
	n.t.emit(Event{Kind: Solution, Span: n.step.Span, Text: "the goal has a solution"})
}

// Again reports that a loop over a relation wants another solution.
func (n *Narrator) Again() { n.t.failure(n.step.Span, "for asks for the next solution") }

// Call enters the Routine of p, whose slots are what references refer to. It gives
// the number of the new frame.
func (n *Narrator) Call(p *Probe, references []value.Value) int {
	n.t.enter(p, references, &moment{step: n.step})
	return n.t.frame.Number
}

// Return ends a call, unless a Succeed has left it for good.
func (n *Narrator) Return(frame int, at ast.Span, result value.Value) {
	if f := n.t.frame; f != nil && f.Number == frame {
		n.t.leave(Exit, &Probe{Span: at}, result, &moment{})
		n.step = f.from
	}
}

// Exhaust ends the call of a relation that has no more solutions.
func (n *Narrator) Exhaust(frame int) {
	if f := n.t.frame; f != nil && f.Number == frame {
		n.t.leaveAll(Fail, []*Frame{f})
	}
}

// Succeed leaves the call of a relation, and any calls inside it, with a solution.
func (n *Narrator) Succeed(frame int) {
	var left []*Frame
	for f := n.t.frame; f != nil && f.Number >= frame; f = f.Caller {
		left = append(left, f)
	}
	for _, f := range left {
		n.t.emit(Event{Kind: Exit, Span: f.site(), Text: f.heading(true)})
		n.t.frame = f.Caller
	}
	n.exited = append(n.exited, left)
}

// Retry goes back into what Succeed left, unless the search has succeeded.
func (n *Narrator) Retry(succeeded bool) {
	left := n.exited[len(n.exited)-1]
	if n.exited = n.exited[:len(n.exited)-1]; succeeded {
		return
	}
	for _, f := range slices.Backward(left) {
		n.t.frame = f
		n.t.emit(Event{Kind: Redo, Span: f.site(), Text: f.call})
	}
}

// Bind reports that a variable, which had an old value, has just been bound.
func (n *Narrator) Bind(variable *value.Value, old value.Value) {
	name := n.t.globalNames[variable]
	for f := n.t.frame; f != nil && name == ""; f = f.Caller {
		name = f.nameOf(variable)
	}
	text := cmp.Or(name, n.step.Text, "_") + " = " + n.t.show(*variable)
	undo := text
	if old.Defined() {
		undo += ", back to " + n.t.show(old)
	}
	n.t.trail = append(n.t.trail, binding{undo: undo, span: n.step.Span})
	n.t.emit(Event{Kind: Bind, Span: n.step.Span, Text: text})
}

// Unbind reports that the newest binding is undone, unless the search has succeeded.
func (n *Narrator) Unbind(succeeded bool) {
	b := n.t.trail[len(n.t.trail)-1]
	if n.t.trail = n.t.trail[:len(n.t.trail)-1]; !succeeded {
		n.t.emit(Event{Kind: Undo, Span: b.span, Text: b.undo})
	}
}

// Choose makes a choice point at the goal under way.
func (n *Narrator) Choose(offers string) {
	n.t.push(n.step, &Probe{Span: n.step.Span, Offers: offers}, 0, 0, 0)
}

// Unchoose goes back to the newest choice point, or drops it if the search has
// succeeded.
func (n *Narrator) Unchoose(succeeded bool) {
	if succeeded {
		n.t.cut(n.step.Span, "success")
		return
	}
	c := n.t.pop()
	n.t.emit(Event{Kind: Resume, Span: c.Span, Choice: c, Text: "back to " + c.describe(n.step.Span) + ", for " + c.Offers})
	n.step = c.probe
}
