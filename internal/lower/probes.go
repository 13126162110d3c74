package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/types"
)

// A prober copies the body of a finished routine, and adds a probe wherever
// that calls, binds, tests, or makes or drops a choice point. Working on the
// core language, it traces every construct that is translated to it.
type prober struct {
	*builder
	at      landmark  // the latest in the text
	current *ast.Rule // that the code is in, or nil
}

// addProbes instruments the unit that has been built, if there is a Tracer.
func (b *builder) addProbes() {
	if b.tracer == nil {
		return
	}
	b.inScope()
	code, entering := b.unit.code, b.entering()
	p := &prober{builder: b, at: landmark{Probe: entering}}
	// A variable may come into scope before it is set, so none may hold garbage.
	var start []ir.Stmt
	slots := make([]ir.Expr, code.Slots)
	for slot := range slots {
		if slots[slot] = (&ir.Address{Slot: slot}); slot >= code.Params {
			start = append(start, &ir.Store{Var: &ir.Var{Slot: slot}, X: ir.Nil(ast.Span{})})
		}
	}
	end := p.probe(b.ending(), ir.Nil(ast.Span{}))
	code.Body = ir.Join(ir.Join(start...), p.probe(entering, slots...), p.stmt(code.Body), end)
}

func (p *prober) probe(probe *trace.Probe, args ...ir.Expr) ir.Stmt {
	return &ir.Eval{X: ir.CallGo(probe.Span, p.tracer.Func(probe), args...)}
}

// around gives x by way of a probe. Errors about the value still point at x.
func (p *prober) around(probe *trace.Probe, x ir.Expr) ir.Expr {
	return ir.CallGo(x, p.tracer.Func(probe), x)
}

func (p *prober) landmarkOf(s ir.Stmt) (landmark, bool) {
	if call := ir.Evaluated(s); call != nil {
		if op, ok := call.Op.(ir.Native); ok {
			mark, ok := p.marks[op.Func]
			return mark, ok
		}
	}
	return landmark{}, false
}

func (p *prober) stmt(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Seq:
		stmts := make([]ir.Stmt, len(s.Stmts))
		for i, inner := range s.Stmts {
			stmts[i] = p.stmt(inner)
		}
		return ir.Join(stmts...)
	case *ir.Eval:
		if mark, ok := p.landmarkOf(s); ok {
			p.pass(mark)
		}
		return &ir.Eval{X: p.expr(s.X)}
	case *ir.Store:
		return &ir.Store{Var: s.Var, X: p.expr(s.X)}
	case *ir.Test:
		return &ir.Test{Cond: p.around(p.testing(s.Cond), p.expr(s.Cond))}
	case *ir.If:
		return &ir.If{Cond: p.expr(s.Cond), Then: p.stmt(s.Then), Else: p.stmt(s.Else)}
	case *ir.Loop:
		loop, at := *s, p.at
		loop.While, loop.Body = p.condition(s.While, at), p.stmt(s.Body)
		loop.Until = p.condition(s.Until, at)
		return &loop
	case *ir.For:
		loop := *s
		loop.Sequence, loop.Body = p.sequence(s.Sequence), p.stmt(s.Body)
		return &loop
	case *ir.Return:
		return &ir.Return{X: p.around(&trace.Probe{Role: trace.Returning, Span: p.at.Span, Cuts: "return"}, p.expr(s.X))}
	case *ir.Break:
		p.at.Cuts = "break"
	case *ir.Continue:
		p.at.Cuts, p.at.Fails = "continue", "continue asks for the next solution"
	case *ir.Fail:
		return ir.Join(p.probe(&trace.Probe{Role: trace.Passing, Span: s.Span, Fails: whyFail(s)}), s)
	}
	return p.search(s)
}

func (p *prober) pass(mark landmark) {
	p.at = mark
	if rule, ok := mark.node.(*ast.Rule); ok {
		p.current = rule
	}
}

func whyFail(s *ir.Fail) string {
	if s.Span.Snippet() == "fail" {
		return "the program says fail"
	}
	return trace.Excerpt(s.Span) + " does not match"
}

// testing explains a test by the goal that it comes from, if it is one.
func (p *prober) testing(cond ir.Expr) *trace.Probe {
	probe := &trace.Probe{Role: trace.Testing, Span: cond.Extent()}
	goal, isGoal := p.at.node.(ast.Expr)
	switch {
	case isGoal && encloses(p.at.Span, probe.Span) && !p.isRelationCall(p.asCall(goal)):
		probe.Span, probe.Text, probe.Mentions = p.at.Span, p.at.Text+" is false", p.at.Mentions
	case p.owner != nil && probe.Span == p.owner.Span:
		probe.Text = p.owner.Name + " has nothing more to find"
	case isNegation(cond):
		probe.Text = trace.Excerpt(probe.Span) + " is false"
	default:
		probe.Text = trace.Excerpt(probe.Span) + " does not match"
	}
	return probe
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
func (p *prober) condition(cond ir.Expr, loop landmark) ir.Expr {
	if _, isWritten := loop.node.(ast.Stmt); cond == nil || !isWritten {
		return p.expr(cond)
	}
	span := cond.Extent()
	p.at = landmark{Probe: &trace.Probe{Role: trace.Stepping, Span: span, Text: trace.Excerpt(span), Scope: loop.Scope}}
	return ir.After(p.probe(p.at.Probe), p.expr(cond))
}

func (p *prober) sequence(s *ir.Sequence) *ir.Sequence {
	copied := *s
	copied.From, copied.To, copied.Collection = p.expr(s.From), p.expr(s.To), p.expr(s.Collection)
	return &copied
}

func (p *prober) expr(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Apply:
		return p.apply(x)
	case *ir.Logic:
		return &ir.Logic{Span: x.Span, Or: x.Or, X: p.expr(x.X), Y: p.expr(x.Y)}
	case *ir.Do:
		return &ir.Do{Span: x.Span, First: p.stmt(x.First), X: p.expr(x.X)}
	case *ir.Solve:
		return p.solve(x)
	}
	return x
}

func (p *prober) apply(x *ir.Apply) ir.Expr {
	copied := x.With(make([]ir.Expr, len(x.Args))...)
	for i, arg := range x.Args {
		copied.Args[i] = p.expr(arg)
	}
	_, isField := x.Op.(ir.FieldRef)
	routine, isNative := x.Op.(ir.Native)
	switch {
	case x.Op == ir.Bind:
		copied.Op = ir.Native{Func: p.tracer.Func(&trace.Probe{Role: trace.Binding, Span: x.Span})}
	case isField, x.Op == ir.ElementRef, x.Op == ir.EntryRef:
		return p.around(&trace.Probe{Role: trace.Referring, Span: x.Span, Indexes: p.indexes(copied)}, copied)
	case ir.IsCall(x.Op):
		return p.call(copied)
	case isNative && p.isExternalCall(routine.Func):
		copied.Op = ir.Native{Func: p.tracer.External(routine.Func, tracedExternal(p.linkedTo[routine.Func]), x.Span)}
	case isNative && routine.Func.Backtracks && p.marks[routine.Func].Probe == nil:
		copied.Op = ir.Native{Func: p.tracer.Watch(routine.Func, x.Span)}
	}
	return copied
}

// isExternalCall is false in the body through which an external routine is a
// value, because that has a frame already.
func (p *prober) isExternalCall(f *native.Func) bool {
	return p.linkedTo[f] != nil && p.linkedTo[f] != p.owner
}

func tracedExternal(r *types.Routine) *trace.Routine {
	routine := &trace.Routine{Name: r.Name, Function: r.Signature.Kind == ast.Function}
	for i, param := range r.Params {
		routine.Params = append(routine.Params, trace.Variable{Name: param.Name, Slot: i})
	}
	return routine
}

// call tells the callee where it is called from, and reports at once any choice
// points that its return has dropped.
func (p *prober) call(x *ir.Apply) ir.Expr {
	calling, result := &trace.Probe{Role: trace.Calling, Span: x.Span, Continues: p.continues(x)}, ir.Expr(x)
	if n := len(x.Args); n > 0 {
		x.Args[n-1] = p.around(calling, x.Args[n-1])
	} else {
		result = ir.After(p.probe(calling), x)
	}
	return p.around(&trace.Probe{Role: trace.Passing, Span: x.Span}, result)
}

// continues reports whether a call is one that the program does not have: of the
// rules that an open relation has gained, or of the routine itself once its
// module's imports are in force.
func (p *prober) continues(x *ir.Apply) bool {
	if x.Span.Source != nil {
		return false
	}
	switch op := x.Op.(type) {
	case ir.Call:
		return op.Routine == p.unit.code
	case ir.CallValue:
		return p.owner != nil && p.owner.Decl.Open
	}
	return false
}

// indexes puts probes on the indexes of an element, so that a trace can call it
// row[3] and not row[i].
func (p *prober) indexes(x ir.Expr) []*trace.Probe {
	element, ok := x.(*ir.Apply)
	if !ok || !slices.Contains([]ir.Op{ir.Element, ir.ElementRef, ir.Entry, ir.EntryRef}, element.Op) {
		return nil
	}
	index := &element.Args[1]
	if ordinal, ok := (*index).(*ir.Apply); ok && ordinal.Op == ir.Ordinal {
		index = &ordinal.Args[0]
	}
	probe := &trace.Probe{Role: trace.Indexing, Span: (*index).Extent()}
	*index = p.around(probe, *index)
	return append(p.indexes(element.Args[0]), probe)
}
