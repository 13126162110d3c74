package trace

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
)

// An Outline is what a front end knows about a routine, and its code does not show.
type Outline struct {
	Routine            // but for Name and Wanted, which come from the code
	Scope   []Variable // at its start

	Declared string   // the name in its declaration
	Heading  ast.Span // of that declaration; zero for code that has none
	Open     bool     // it is a relation that can gain rules
	IsGained bool     // the code is of rules that such a relation gains

	End ast.Span // where it returns if it runs to its end, if that is worth showing

	// External describes a routine in Go that is to show as a call, or else gives nil.
	External func(*native.Func) *Routine

	// Slots, for code whose frame is not laid out yet, gives a reference to each
	// variable. A Variable's Slot is then a position here.
	Slots []ir.Expr

	// Later is set if the call is to show only when its result is used. It gives the
	// result to return instead, which will then Tell a "call" with call.
	Later func(result, call ir.Expr) ir.Expr
}

// A weaver copies the body of one routine, in the order of its text.
type weaver struct {
	*Landmarks
	Outline
	code     *ir.Routine
	entering *Probe
	at       *Probe   // the latest landmark, or else entering
	rule     Landmark // the latest that begins a rule
	hasRules bool     // a choice among the routine's rules has been met
}

// Weave adds probes to a finished routine: where it starts and returns, and wherever
// it calls, binds, tests, or makes or drops a choice point. As it works on the core
// language, it traces every construct that is translated to that.
func (l *Landmarks) Weave(code *ir.Routine, outline Outline) {
	w := &weaver{Landmarks: l, Outline: outline, code: code}
	w.Name, w.Wanted = code.Name, code.Outputs
	w.entering = &Probe{Role: Entering, Span: w.Heading, Routine: new(w.Routine), Scope: outline.Scope}
	if code.Relation {
		w.entering.Fails = code.Name + " has no solution"
	}
	w.at = w.entering
	var start []ir.Stmt
	for slot := range code.Slots {
		w.Slots = append(w.Slots, &ir.Address{Slot: slot})
		if slot >= code.Params { // it may come into scope before it is set
			start = append(start, &ir.Store{Var: &ir.Var{Slot: slot}, X: ir.Nil(ast.Span{})})
		}
	}
	code.Body = w.stmt(code.Body)
	if w.Later == nil {
		end := w.probe(&Probe{Role: Returning, Span: w.End}, ir.Nil(ast.Span{}))
		code.Body = ir.Join(ir.Join(start...), w.probe(w.entering, w.Slots...), code.Body, end)
	}
}

func (t *Tracer) probe(p *Probe, args ...ir.Expr) ir.Stmt {
	return &ir.Eval{X: ir.CallGo(p.Span, t.routine(p), args...)}
}

// around gives x by way of a probe. Errors about the value still point at x.
func (w *weaver) around(probe *Probe, x ir.Expr) ir.Expr { return ir.CallGo(x, w.routine(probe), x) }

// landmarkOf gives the probe of the landmark that s stands for, or nil.
func (w *weaver) landmarkOf(s ir.Stmt) *Probe {
	if call := ir.Evaluated(s); call != nil {
		if op, ok := call.Op.(ir.Native); ok {
			return w.marks[op.Func]
		}
	}
	return nil
}

// isOwn reports whether a node belongs to the routine as a whole, and to no part of its text.
func (w *weaver) isOwn(at ast.Span) bool { return at == w.Heading && at != ast.Span{} }

func (w *weaver) stmt(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Seq:
		stmts := make([]ir.Stmt, len(s.Stmts))
		for i, inner := range s.Stmts {
			stmts[i] = w.stmt(inner)
		}
		return ir.Join(stmts...)
	case *ir.Eval:
		landmark := w.landmarkOf(s)
		if landmark == nil {
			return &ir.Eval{X: w.expr(s.X)}
		}
		w.at = landmark
		if landmark.mark.Begins == Clause {
			w.rule = landmark.mark
		}
	case *ir.Store:
		return &ir.Store{Var: s.Var, X: w.expr(s.X)}
	case *ir.Test:
		return &ir.Test{Cond: w.around(w.testing(s.Cond), w.expr(s.Cond))}
	case *ir.If:
		return &ir.If{Cond: w.expr(s.Cond), Then: w.stmt(s.Then), Else: w.stmt(s.Else)}
	case *ir.Loop:
		loop, at := *s, w.at
		loop.While, loop.Body = w.condition(s.While, at), w.stmt(s.Body)
		loop.Until = w.condition(s.Until, at)
		return &loop
	case *ir.For:
		loop := *s
		loop.Sequence, loop.Body = w.sequence(s.Sequence), w.stmt(s.Body)
		return &loop
	case *ir.Return:
		return &ir.Return{X: w.result(s.X)}
	case *ir.Break:
		w.at.Cuts = "break"
	case *ir.Continue:
		w.at.Cuts, w.at.Fails, w.at.Asks = "continue", "continue asks for the next solution", true
	case *ir.Fail:
		return ir.Join(w.probe(w.failing(s), ir.Bool(s.Span, false)), s)
	default:
		return w.search(s)
	}
	return s
}

func (w *weaver) result(x ir.Expr) ir.Expr {
	if w.Later != nil {
		return w.Later(w.expr(x), postponed(w.entering, w.Slots))
	}
	return w.around(&Probe{Role: Returning, Span: w.at.Span, Cuts: "return"}, w.expr(x))
}

// failing gives the probe for a failure that is certain, which is a test of false.
func (w *weaver) failing(s *ir.Fail) *Probe {
	probe := &Probe{Role: Testing, Span: s.Span, Text: "the program says fail"}
	switch step := w.at.mark; {
	case step.Span == s.Span && step.Fails != "":
		probe.Text, probe.mark = probe.Text+", because "+step.Fails, step
	case w.isOwn(s.Span):
		probe.Text, probe.Asks = "no rule of "+w.Declared+" is left", true
	case s.Span.Snippet() != "fail" && !w.isInHead(probe):
		probe.Text = Excerpt(s.Span) + " does not match"
	}
	return probe
}

// testing explains a test by the goal that it comes from, if it is one.
func (w *weaver) testing(cond ir.Expr) *Probe {
	probe := &Probe{Role: Testing, Span: cond.Extent()}
	switch goal := w.at.mark; {
	case goal.Begins < Statement && goal.Fails != "" && encloses(goal.Span, probe.Span):
		probe.Span, probe.Text, probe.mark = goal.Span, goal.Fails, goal
	case goal.Begins == TestGoal && encloses(goal.Span, probe.Span):
		probe.Span, probe.Text, probe.mark = goal.Span, w.at.Text+" is false", goal
	case w.isInHead(probe):
	case w.isOwn(probe.Span):
		probe.Text = w.Declared + " has nothing more to find"
	case isNegation(cond):
		probe.Text = Excerpt(probe.Span) + " is false"
	default:
		probe.Text = Excerpt(probe.Span) + " does not match"
	}
	return probe
}

// isInHead reports whether a test is of the head of a rule. If so, it has the probe explain that.
func (w *weaver) isInHead(probe *Probe) bool {
	i := slices.IndexFunc(w.rule.Head, func(arg Argument) bool { return encloses(arg.Span, probe.Span) })
	if i < 0 || len(w.Params) != len(w.rule.Head) {
		return false
	}
	arg := w.rule.Head[i]
	probe.Span, probe.Text = arg.Span, arg.Text+" does not match"
	probe.mark.Against, probe.mark.Mentions = &w.Params[i], arg.Mentions
	return true
}

func isNegation(cond ir.Expr) bool {
	call, ok := cond.(*ir.Apply)
	if !ok || call.Op != ir.Not {
		return false
	}
	_, ok = call.Args[0].(*ir.Solve)
	return ok
}

// condition makes each test of a loop's condition a step, if the loop is written.
func (w *weaver) condition(cond ir.Expr, loop *Probe) ir.Expr {
	if cond == nil || loop.mark.Begins < Statement || w.narrator != nil {
		return w.expr(cond)
	}
	span := cond.Extent()
	w.at = &Probe{Role: Stepping, Span: span, Text: Excerpt(span), Scope: loop.Scope}
	return ir.After(w.probe(w.at), w.expr(cond))
}

func (w *weaver) sequence(s *ir.Sequence) *ir.Sequence {
	copied := *s
	copied.From, copied.To, copied.Collection = w.expr(s.From), w.expr(s.To), w.expr(s.Collection)
	return &copied
}

func (w *weaver) expr(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Apply:
		return w.apply(x)
	case *ir.Logic:
		return &ir.Logic{Span: x.Span, Or: x.Or, X: w.expr(x.X), Y: w.expr(x.Y)}
	case *ir.Conditional:
		return &ir.Conditional{Span: x.Span, Cond: w.expr(x.Cond), Then: w.expr(x.Then), Else: w.expr(x.Else)}
	case *ir.Do:
		return &ir.Do{Span: x.Span, First: w.stmt(x.First), X: w.expr(x.X)}
	case *ir.Solve:
		return w.solve(x)
	case nil, *ir.Const, *ir.Var, *ir.Address, *ir.Hole:
		return x
	}
	panic(ir.Unexpected(x))
}

func (w *weaver) apply(x *ir.Apply) ir.Expr {
	copied := x.With(make([]ir.Expr, len(x.Args))...)
	for i, arg := range x.Args {
		copied.Args[i] = w.expr(arg)
	}
	if w.narrator != nil {
		return copied
	}
	switch op := x.Op.(type) {
	case ir.Call, ir.CallValue, ir.Invoke:
		return w.call(copied)
	case ir.FieldRef:
		return w.referring(copied)
	case ir.Primitive:
		if op == ir.ElementRef || op == ir.EntryRef {
			return w.referring(copied)
		} else if op == ir.Bind {
			copied.Op = ir.Native{Func: w.routine(&Probe{Role: Binding, Span: x.Span})}
		}
	case ir.Native:
		if routine := w.External(op.Func); routine != nil {
			copied.Op = ir.Native{Func: w.external(op.Func, routine, x.Span)}
		} else if op.Func.Backtracks {
			w.at.failsUntested = true
			copied.Op = ir.Native{Func: w.watch(op.Func, x.Span)}
		}
	case ir.Compare, ir.Construct, ir.New, ir.Part, ir.Field, ir.SetField, ir.Modify, ir.Match, ir.IsEmpty, ir.MakeClosure:
	case ir.Compose, ir.Unify, ir.Convert:
	default:
		panic(ir.Unexpected(op))
	}
	return copied
}

func (w *weaver) referring(x *ir.Apply) ir.Expr {
	return w.around(&Probe{Role: Referring, Span: x.Span, Indexes: w.indexes(x)}, x)
}

// call tells the callee where it is called from, and reports at once any choice
// points that its return has dropped.
func (w *weaver) call(x *ir.Apply) ir.Expr {
	calling, result := &Probe{Role: Calling, Span: x.Span, Continues: w.continues(x)}, ir.Expr(x)
	if n := len(x.Args); n > 0 {
		x.Args[n-1] = w.around(calling, x.Args[n-1])
	} else {
		result = ir.After(w.probe(calling), x)
	}
	return w.around(&Probe{Role: Passing, Span: x.Span}, result)
}

// continues reports whether a call is one that the program does not have: of the
// rules that an open relation has gained, or of the routine itself once its
// module's imports are in force.
func (w *weaver) continues(x *ir.Apply) bool {
	direct, _ := x.Op.(ir.Call)
	_, isDynamic := x.Op.(ir.CallValue)
	return x.Span.Source == nil && (direct.Routine == w.code || isDynamic && w.Open)
}

// indexes puts probes on the indexes of an element, so that a trace can call it
// row[3] and not row[i].
func (w *weaver) indexes(x ir.Expr) []*Probe {
	element, ok := x.(*ir.Apply)
	if !ok || !slices.Contains([]ir.Op{ir.Element, ir.ElementRef, ir.Entry, ir.EntryRef}, element.Op) {
		return nil
	}
	index := &element.Args[1]
	if ordinal, ok := (*index).(*ir.Apply); ok && ordinal.Op == ir.Ordinal {
		index = &ordinal.Args[0]
	}
	probe := &Probe{Role: Indexing, Span: (*index).Extent()}
	*index = w.around(probe, *index)
	return append(w.indexes(element.Args[0]), probe)
}
