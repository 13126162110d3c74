package trace

import (
	"cmp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A Role says where a Probe stands, and what it is given.
type Role int

// The roles. A probe that is given a value gives it back.
const (
	Entering   Role = iota // a routine; takes a reference to every slot
	Calling                // one; takes the last argument, if there is any
	Returning              // takes the result
	Suspending             // takes the result
	Stepping               // into a statement, a goal or a rule
	Testing                // takes the condition, and Text says why false is a failure
	Binding                // takes a reference and a value, and binds them itself
	Referring              // takes a reference to the field or element at Span
	Indexing               // takes an index of such an element
	Choosing               // before a construct that may make a choice point; may take a value
	Searching              // Choosing, before facts; takes a reference to each argument
	Branching              // at the start of an alternative of the Construct
	Taking                 // Branching, which takes the item of "X in e"
	Resuming               // where only the choice point of the Construct leads
	Solved                 // at the end of a search
	Passing                // anywhere else that choice points may have been dropped or resumed
	Catching               // takes the exception
	Telling                // the narrator the verb in Text
)

// A Probe is a place in the code that reports to a Tracer.
type Probe struct {
	Role Role
	Span ast.Span
	Text string

	Routine *Routine   // for Entering
	Scope   []Variable // for Entering and Stepping
	Indexes []*Probe   // for Referring, from left to right

	// Continues is for Calling: the callee carries on with the call under way.
	Continues bool

	// Construct is the Choosing or Suspending probe that this one belongs to.
	// Offers is what a choice point that has just been made, if any, is for.
	Construct *Probe
	Offers    string
	Untried   []Alternative
	Sort      Sort // for a Construct

	// Cuts names what drops the choice points that are gone here, or that go next.
	Cuts string
	// Fails says why a failure comes, if one comes before the next probe.
	Fails string
	Asks  bool // as for an Event

	// failsUntested is set for a step that may fail with no test, and so too late to read its variables.
	failsUntested bool

	mark  Landmark    // that the probe stands for, or of the goal that it tests
	binds string      // what a narrated goal binds, if that is known
	index value.Value // the latest that Indexing has taken
}

// routine gives the routine that the code calls at p.
func (t *Tracer) routine(p *Probe) *native.Func {
	return &native.Func{TakesUndefined: true, Backtracks: t.narrator == nil, Run: func(host native.Host, args []value.Value) (value.Value, error) {
		if len(t.sinks) > 0 {
			t.reach(p, host, args)
		}
		if t.aborted != nil {
			return value.Value{}, t.aborted
		}
		if p.Role == Binding {
			host.Assign(args[0], args[1])
		} else if len(args) > 0 {
			return args[0], nil
		}
		return value.Value{}, nil
	}}
}

// watch gives a routine that is f, but reports the undefined variables among its
// arguments that it binds.
func (t *Tracer) watch(f *native.Func, at ast.Span) *native.Func {
	before, after := &Probe{Role: Searching, Span: at}, &Probe{Role: Branching, Span: at}
	watched := f.WithoutQuick()
	watched.Run = func(host native.Host, args []value.Value) (value.Value, error) {
		if len(t.sinks) == 0 || !slices.ContainsFunc(args, isOpen) {
			return f.Run(host, args)
		}
		t.reach(before, host, args)
		if t.aborted != nil {
			return value.Value{}, t.aborted
		}
		result, err := f.Run(host, args)
		if err == nil && len(t.sinks) > 0 {
			t.reach(after, host, nil)
		}
		return result, err
	}
	return &watched
}

// external gives a routine that is f, the body of one written in another language,
// but that reports its call and its exit. Its parameters' slots are their positions.
func (t *Tracer) external(f *native.Func, routine *Routine, at ast.Span) *native.Func {
	calling, returning := &Probe{Role: Calling, Span: at}, &Probe{Role: Returning, Span: at}
	entering := &Probe{Role: Entering, Span: at, Routine: routine, Scope: routine.Params}
	traced := f.WithoutQuick()
	traced.Backtracks = true
	traced.Run = func(host native.Host, args []value.Value) (value.Value, error) {
		if len(t.sinks) == 0 {
			return f.Run(host, args)
		}
		kept, slots := slices.Clone(args), make([]value.Value, len(args))
		for i := range kept {
			slots[i] = value.Ref(&kept[i])
		}
		t.reach(calling, host, nil)
		t.reach(entering, host, slots)
		if t.aborted != nil {
			return value.Value{}, t.aborted
		}
		result, err := f.Run(host, args)
		if err == nil && len(t.sinks) > 0 {
			t.reach(returning, host, []value.Value{result})
		}
		return result, err
	}
	return &traced
}

// isOpen reports whether v refers to an undefined variable.
func isOpen(v value.Value) bool { return v.Kind() == value.Reference && !v.Target().Defined() }

// act reports what happens at p itself.
func (t *Tracer) act(p *Probe, args []value.Value, next *moment) {
	switch p.Role {
	case Entering:
		t.enter(p, args, next)
	case Returning:
		t.leave(Exit, p, args[0], next)
	case Suspending:
		t.push(p, p, next.height, next.serial, 0)
		t.leave(Suspend, p, args[0], next)
	case Stepping:
		t.step(p, args, next)
	case Testing:
		if args[0].IsBoolean() && !args[0].Bool() {
			t.failure(p.Span, t.whyFalse(p, next.began), p.Asks)
		}
	case Binding:
		t.bind(p, args[0].Target(), *args[0].Target(), args[1], next)
	case Referring:
		t.frame.borrow(alias{t.elementName(p), args[0].Target(), p})
	case Indexing:
		p.index = args[0]
	case Searching:
		for _, arg := range args {
			if isOpen(arg) && !slices.Contains(next.open, arg.Target()) {
				next.open = append(next.open, arg.Target())
			}
		}
	case Branching:
		for _, variable := range t.last.open {
			if variable.Defined() {
				t.bind(p, variable, value.Value{}, *variable, next)
			}
		}
	case Taking:
		t.emit(Event{Kind: Item, Span: p.Span, Text: t.show(args[0]) + " in " + Excerpt(p.Span)})
	case Solved:
		t.emit(Event{Kind: Solution, Span: p.Span, Text: p.Text})
	case Catching:
		t.emit(Event{Kind: Catch, Span: p.Span, Text: t.show(args[0])})
	}
}

func (t *Tracer) enter(p *Probe, slots []value.Value, next *moment) {
	f := &Frame{Routine: p.Routine, notation: t.notation, Caller: t.frame, from: next.step, began: next.began, scope: p.Scope}
	f.slots = make([]*value.Value, len(slots))
	for i, slot := range slots {
		f.slots[i] = slot.Target()
	}
	if f.Caller != nil {
		f.depth, f.site = f.Caller.depth+1, f.from.Span
		if call := t.last.probe; call != nil && call.Role == Calling && call.Span.Source != nil {
			f.site = call.Span
		}
		for _, v := range p.Scope {
			if name := t.nameOf(f.address(v)); name != "" {
				f.borrowed = append(f.borrowed, alias{name: name, variable: f.address(v)})
			}
		}
	}
	if f.Caller != nil && t.last.probe != nil && t.last.probe.Continues {
		f.Number, f.call, f.site = f.Caller.Number, f.Caller.call, f.Caller.site
	} else {
		t.frameCount++
		f.Number, f.call = t.frameCount, f.heading(false)
	}
	t.hideFrame(f)
	t.frame, next.step, next.began = f, p, nil
	t.emit(Event{Kind: Call, Span: f.site, Text: f.call})
}

func (t *Tracer) leave(kind Kind, p *Probe, result value.Value, next *moment) {
	f := t.frame
	text := f.heading(true)
	if f.IsHidden() && f.Function { // it may have used its parameters as variables
		text = f.call
	}
	if f.Function || f.isUnnamed() && result.Defined() {
		text += " = " + t.show(result)
	}
	exit := Event{Kind: kind, Span: p.Span, Text: text}
	if f.innerExit != nil {
		exit, f.innerExit = *f.innerExit, nil
	} else if exit.Span.Source == nil {
		exit.Span = f.site
	}
	if f.Continues() {
		f.Caller.innerExit = new(exit)
	}
	t.emit(exit)
	t.frame, next.left = f.Caller, f
	next.step, next.began = f.from, f.began
	if t.frame != nil && t.narrator == nil { // a narrated routine has one scope throughout
		t.frame.scope = f.from.Scope
	}
}

func (t *Tracer) step(p *Probe, args []value.Value, next *moment) {
	next.step, t.frame.scope = p, p.Scope
	t.holes.nameAll(t.frame)
	if p.mark.Begins != Statement || p.mark.Fails == "" { // "fail" keeps those of its condition
		next.began = t.frame.read(p.mark.Mentions)
	}
	kind := Step
	if p.mark.Begins == Clause {
		kind = Rule
	}
	if p.failsUntested {
		t.frame.noted.step, t.frame.noted.values = p, t.valuesOf(p.mark.Mentions, nil)
	}
	t.emit(Event{Kind: kind, Span: p.Span, Text: p.Text, Rule: p.mark.Number, begins: p.mark.Begins})
	if p.mark.Remark != nil {
		t.emit(Event{Kind: Remark, Span: p.Span, Text: printable(p.mark.Remark(args))})
	}
}

// bind reports a binding, unless it is of a variable that lowering made up.
func (t *Tracer) bind(p *Probe, variable *value.Value, old, v value.Value, next *moment) {
	name := t.nameOf(variable)
	if name == "" {
		return
	}
	*variable = v // for the sinks to see
	t.report(change{Bind, variable, name, p.Span}, v, binding{kind: Undo, undo: t.wordUndoing(name, old, v)}, next)
	if p.Role == Binding {
		*variable = old
	}
}

// elementName gives the text at p, with values in place of its indexes.
func (t *Tracer) elementName(p *Probe) string {
	var name strings.Builder
	rest := p.Span
	for _, indexing := range p.Indexes {
		if at := indexing.Span; encloses(rest, at) {
			name.WriteString(ast.Span{Source: at.Source, Start: rest.Start, End: at.Start}.Snippet() + t.show(indexing.index))
			rest.Start = at.End
		}
	}
	return printable(name.String() + rest.Snippet())
}

func (t *Tracer) nameOf(variable *value.Value) string {
	return cmp.Or(t.frame.nameOf(variable), t.globalNames[variable])
}
