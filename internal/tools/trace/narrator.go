package trace

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A narrator follows code that backtracks by itself, as the relations of the book's
// dialect do. The engine's trail shows nothing of that, so the code must Tell it.
type narrator struct {
	*Tracer
	at     *Probe     // the statement or goal under way
	calls  []*Frame   // that have not returned, though a "succeed" may have left them
	exited [][]*Frame // by each "succeed" that is under way, outermost first

	// owners gives the oldest of the calls that has a variable in scope. A function may
	// bind a variable of a call far below it, and searching for that would take too long.
	owners map[*value.Value]*Frame
}

// Narrate readies t for one run of such code, whose values printer shows. Until that
// ends, Weave adds only entries and exits.
func (t *Tracer) Narrate(printer value.Printer) {
	t.printer, t.globals.printer = printer, printer
	t.narrator = &narrator{Tracer: t, at: &Probe{}, owners: map[*value.Value]*Frame{}}
	t.last, t.frame, t.choices = &moment{step: t.narrator.at}, nil, nil
	t.forgetTrail()
}

// Tell gives the code that says one of the verbs of narrator.hear. Its value is its first argument.
func (t *Tracer) Tell(verb string, args ...ir.Expr) ir.Expr {
	return ir.CallGo(ast.Span{}, t.routine(&Probe{Role: Telling, Text: verb}), args...)
}

// Goal gives the argument of a "step". Binds names what the goal binds, if that is known.
func Goal(at ast.Span, binds string) ir.Expr {
	return ir.NewConst(at, value.Handle(&Probe{Role: Stepping, Span: at, Text: Excerpt(at), binds: binds}))
}

// postponed gives the argument of a "call": an entry's probe, and then its arguments.
func postponed(entering *Probe, slots []ir.Expr) ir.Expr {
	return ir.CallGo(ast.Span{}, &native.Func{Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		return value.Handle(new(append([]value.Value{value.Handle(entering)}, args...))), nil
	}}, slots...)
}

// follow is what every probe does.
func (n *narrator) follow(p *Probe, args []value.Value) {
	switch p.Role {
	case Entering:
		n.enter(p, args, &moment{step: n.at})
		n.pushCall(n.frame)
	case Returning:
		if n.popCall() == n.frame {
			n.at = n.frame.from
			n.leave(Exit, p, args[0], &moment{})
			n.last.step = n.at
		}
	case Stepping:
		n.at, n.last.step = p, p
		n.emit(Event{Kind: Step, Span: p.Span, Text: p.Text, begins: p.mark.Begins})
	case Telling:
		n.hear(p.Text, args)
	}
}

func (n *narrator) pushCall(f *Frame) {
	n.calls = append(n.calls, f)
	for _, v := range f.scope {
		if variable := f.address(v); n.owners[variable] == nil {
			n.owners[variable] = f
		}
	}
}

func (n *narrator) popCall() *Frame {
	f := popLast(&n.calls)
	for _, v := range f.scope {
		if variable := f.address(v); n.owners[variable] == f {
			delete(n.owners, variable)
		}
	}
	return f
}

// hear takes the verbs that stand alone or open a bracket. Brackets nest.
func (n *narrator) hear(verb string, args []value.Value) {
	switch verb {
	case "step": // into a Goal
		n.follow(value.Handled[Probe](args[0]), nil)
	case "test": // a goal's value, and the words for its being false
		if args[0] == value.Bool(false) {
			n.failure(n.at.Span, Excerpt(n.at.Span)+" "+args[1].Text()+n.valuesOf(n.mentioned(), nil), false)
		}
	case "solve":
		n.emit(Event{Kind: Solution, Span: n.at.Span, Text: "the goal has a solution"})
	case "again":
		n.failure(n.at.Span, "for asks for the next solution", true)
	case "call": // one that Outline.Later has put off; gives the number of its frame
		call := *value.Handled[[]value.Value](args[0])
		n.follow(value.Handled[Probe](call[0]), call[1:])
		args[0] = value.Int(int64(n.frame.Number))
	case "succeed": // in the frame of that number
		n.succeed(int(args[0].Int()))
	case "choose": // what the choice point is for
		n.push(n.at, &Probe{Span: n.at.Span, Offers: args[0].Text()}, 0, 0, 0)
	case "bind": // a variable that has just been bound, and its old value
		n.bound(args[0].Target(), args[1])
	default:
		n.close(verb, args[0].Bool())
	}
}

// close takes the verbs that close a bracket, with the outcome of the search inside.
func (n *narrator) close(verb string, succeeded bool) {
	switch {
	case verb == "finish" && succeeded:
		n.follow(&Probe{Role: Returning}, []value.Value{{}})
	case verb == "finish":
		if n.popCall() == n.frame {
			n.leaveAll(Fail, []*Frame{n.frame})
		}
	case verb == "retry" && succeeded:
		popLast(&n.exited)
	case verb == "retry":
		n.redo(popLast(&n.exited))
	case verb == "unchoose" && succeeded:
		n.cut(n.at.Span, "success")
	case verb == "unchoose":
		n.at = n.resume(n.at.Span).probe
	case verb == "unbind" && succeeded:
		popLast(&n.trail)
	case verb == "unbind":
		n.undo()
	default:
		panic("trace: there is no verb " + verb)
	}
}

// succeed leaves the call of a relation, and any calls inside it, with a solution.
func (n *narrator) succeed(frame int) {
	var left []*Frame
	for f := n.frame; f != nil && f.Number >= frame; f = f.Caller {
		n.emit(Event{Kind: Exit, Span: f.site, Text: f.heading(true)})
		n.frame, left = f.Caller, append(left, f)
	}
	slices.Reverse(left)
	n.exited = append(n.exited, left)
}

func (n *narrator) bound(variable *value.Value, old value.Value) {
	name := n.globalNames[variable]
	if owner := n.owners[variable]; name == "" && owner != nil {
		name = cmp.Or(n.frame.nameOf(variable), owner.nameOf(variable))
	}
	name = cmp.Or(name, n.at.binds, "_")
	n.trail = append(n.trail, binding{kind: Undo, undo: n.wordUndoing(name, old, *variable), span: n.at.Span})
	n.emit(n.eventOf(change{Bind, variable, name, n.at.Span}, *variable))
}

// mentioned gives the variables of the current call, or else of the main block, that the
// goal under way names.
func (n *narrator) mentioned() (variables []Variable) {
	scope := n.frame.scope
	if n.frame.Caller == nil {
		scope = n.globals.scope
	}
	isBreak := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' && r != '.' }
	for word := range strings.FieldsFuncSeq(n.at.Span.Snippet(), isBreak) {
		name, _, _ := strings.Cut(word, ".")
		for _, v := range scope {
			if v.Name == name && !slices.Contains(variables, v) {
				variables = append(variables, v)
			}
		}
	}
	return variables
}
