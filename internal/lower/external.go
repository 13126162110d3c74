package lower

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// externals holds the bodies of the external routines.
type externals struct {
	linked   map[*types.Routine]*native.Func
	linkedTo map[*native.Func]*types.Routine
	oracles  map[*types.Routine]*external.Relation
}

// Link gives an external function or procedure its body.
func (p *Program) Link(r *types.Routine, body *native.Func) {
	if p.linked == nil {
		p.linked, p.linkedTo = map[*types.Routine]*native.Func{}, map[*native.Func]*types.Routine{}
	}
	if body != nil {
		body = named(r.Name, body)
	}
	p.linked[r], p.linkedTo[body] = body, r
}

// LinkRelation gives an external relation its body.
func (p *Program) LinkRelation(r *types.Routine, body *external.Relation) {
	if p.oracles == nil {
		p.oracles = map[*types.Routine]*external.Relation{}
	}
	p.oracles[r] = body
}

// Closure gives a routine that captures nothing as a value.
func (p *Program) Closure(r *types.Routine) *value.Closure { return &value.Closure{Code: p.escape(r)} }

// direct gives the operation that calls a function or procedure. An external
// one needs no frame, and its errors then point at the call.
func (p *Program) direct(r *types.Routine) ir.Op {
	if body := p.linked[r]; body != nil {
		return ir.Native{Func: body}
	}
	return ir.Call{Routine: p.general(r).code}
}

// external builds the body through which an external routine is a value.
func (b *builder) external(r *types.Routine, in *instance, params []*variable) {
	if r.Signature.Kind == ast.Relation {
		(&relation{builder: b, routine: r, instance: in, params: params}).externalBody()
		return
	}
	args := make([]ir.Expr, len(params))
	for i, param := range params {
		args[i] = &ir.Var{Span: r.Params[i].Span, Slot: param.place.Slot}
	}
	b.emit(&ir.Return{X: ir.CallGo(r.Span, b.linked[r], args...)})
}

func (r *relation) externalBody() {
	r.tracked = append(r.tracked, r.params...)
	variables := r.arguments()
	terms := make([]*term, len(variables))
	for i, param := range r.routine.Params {
		terms[i] = &term{Span: param.Span, typ: param.Type, variable: variables[i]}
	}
	r.consult(r.routine.Span, r.routine, terms)
	r.deliver(r.routine.Span, variables)
}

// externalCall emits the call of an external relation, in place, so that its
// errors point at the call.
func (b *builder) externalCall(c call, r *types.Routine) {
	b.materialiseShared(c.whole)
	b.traceGoal(c.whole)
	u := &unifier{builder: b}
	terms := make([]*term, len(c.args))
	for i, e := range c.args {
		if r.Params[i].Passing == ast.ByReference {
			terms[i] = u.term(e)
			u.retry()
		}
		if terms[i] == nil || terms[i].compute != nil {
			terms[i] = knownTerm(b.save(b.expr(e)), r.Params[i].Type)
		}
	}
	b.consult(c, r, terms)
	u.finish()
}

// consult emits code that completes once for each answer of an oracle.
func (b *builder) consult(at ast.Node, r *types.Routine, terms []*term) {
	for _, callback := range b.oracles[r].Callbacks {
		b.escape(callback)
	}
	args := make([]ir.Expr, len(terms))
	var open []int
	for i, t := range terms {
		ready := readinessOf(t)
		if ready.sure() {
			args[i] = valueOfTerm(t)
			continue
		}
		arg := b.save(ir.Nil(t))
		if !ready.never {
			b.emit(ir.When(ir.And(t, ready.tests...), &ir.Store{Var: arg, X: valueOfTerm(t)}))
		}
		args[i], open = arg, append(open, i)
	}
	rows := &ir.Sequence{Span: at.Extent(), Collection: ir.CallGo(at, b.oracles[r].Solver(), args...), Item: b.newSlots(ir.SequenceSlots)}
	if b.tracer != nil {
		rows.Collection = b.save(rows.Collection)
		b.remark(at, func(answers []value.Value) string {
			return fmt.Sprintf("answers from the oracle of %s: %d", r.Name, len(value.Parts(answers[0])))
		}, rows.Collection)
	}
	b.emit(&ir.Each{Sequence: rows})
	row := &ir.Var{Span: at.Extent(), Slot: rows.Item}
	for _, i := range open {
		b.match(terms[i], ir.NewApply(terms[i], ir.Element, row, ir.Int(at, int64(i))))
	}
}

// The call of an external relation waits until one of its modes fits. After each
// later goal of its conjunction, the leftmost call that is ready runs, until none
// is. Mostly the builder knows which that is. Otherwise it emits attempts that
// decide at run time, as for the equations that a unifier puts off.

// A waitingRoom holds the calls of one conjunction that may not have run yet.
type waitingRoom struct{ calls []*waitingCall }

type waitingCall struct {
	call
	routine *types.Routine
	frozen  copies // of what its arguments read when it arrived

	// negation is the "not" before the call, if any. Once that has had to wait, it also
	// waits for the outputs that other goals of the conjunction name.
	negation  *ast.Unary
	others    []ast.Expr
	hasWaited bool

	// done becomes defined when an attempt at run time makes the call. It is nil
	// until there has been one.
	done *ir.Var
}

// A wakeUp stands among the goals of a conjunction, where calls may be ready.
type wakeUp struct {
	ast.Expr // the goal that it follows or stands for
	room     *waitingRoom
	arrival  *waitingCall // that it stands for, if any
	last     bool
}

// withWaiting gives the goals of a conjunction, with a wakeUp for each external
// call and after each later goal.
func (b *builder) withWaiting(goals []ast.Expr) []ast.Expr {
	if len(b.oracles) == 0 {
		return goals
	}
	var room *waitingRoom
	var result []ast.Expr
	for i, goal := range goals {
		arrival := b.asWaitingCall(goal)
		if arrival != nil {
			arrival.others = goals
			if room == nil {
				room = &waitingRoom{}
			}
		} else {
			result = append(result, goal)
		}
		if room != nil {
			result = append(result, &wakeUp{goal, room, arrival, i == len(goals)-1})
		}
	}
	return result
}

// asWaitingCall gives nil unless a goal is an external call, or "not" and one.
func (b *builder) asWaitingCall(goal ast.Expr) *waitingCall {
	negation, ok := goal.(*ast.Unary)
	if ok {
		goal = ast.Unparen(negation.X)
	}
	c := b.asCall(goal)
	if r, ok := b.info.Object(c.callee).(*types.Routine); ok && b.oracles[r] != nil {
		return &waitingCall{call: c, routine: r, negation: negation}
	}
	return nil
}

// wake emits e if it is a wakeUp, and reports whether it was.
func (b *builder) wake(e ast.Expr) bool {
	w, ok := e.(*wakeUp)
	if !ok {
		return false
	}
	room := w.room
	if w.arrival != nil {
		room.calls = append(room.calls, w.arrival)
		w.arrival.frozen = b.freeze(w.arrival.whole, b.callReadiness(w.arrival))
	}
	if !w.last || len(room.calls) > 1 {
		b.runReady(room)
	}
	if w.arrival != nil {
		w.arrival.hasWaited = true
	}
	if w.last {
		// A call that still is not ready explains that itself.
		for _, c := range room.calls {
			b.runUnlessDone(c)
		}
		room.calls = nil
	}
	return true
}

func (b *builder) runReady(room *waitingRoom) {
	for {
		i := slices.IndexFunc(room.calls, func(c *waitingCall) bool { return !b.callReadiness(c).never })
		if i < 0 {
			return
		}
		if !b.callReadiness(room.calls[i]).sure() {
			b.attemptCalls(room.calls)
			return
		}
		b.runUnlessDone(room.calls[i])
		room.calls = slices.Delete(room.calls, i, i+1)
	}
}

func (b *builder) runUnlessDone(c *waitingCall) {
	if c.done == nil {
		b.runWaiting(c)
		return
	}
	b.emit(ir.When(ir.IsUndefined(c.done), b.tentatively(func() { b.runWaiting(c) })))
}

func (b *builder) runWaiting(c *waitingCall) {
	defer b.readFrom(c.frozen)()
	if c.negation == nil {
		b.externalCall(c.call, c.routine)
		return
	}
	solve := &ir.Solve{Span: c.negation.Span, Undo: true, Goal: b.tentatively(func() { b.externalCall(c.call, c.routine) })}
	b.emit(&ir.Test{Cond: ir.Negate(solve)})
}

// awaitsOutput reports whether a call waits for an argument even where it is no input.
func (b *builder) awaitsOutput(c *waitingCall, arg ast.Expr) bool {
	if c.negation == nil || !c.hasWaited {
		return false
	}
	own := b.usage.Uses(arg, nil)
	return slices.ContainsFunc(c.others, func(goal ast.Expr) bool {
		return goal != c.negation && slices.ContainsFunc(b.usage.Uses(goal, nil), func(v *types.Var) bool { return slices.Contains(own, v) })
	})
}

// attemptCalls emits code that makes the leftmost call that is ready, as long as
// there is one.
func (b *builder) attemptCalls(calls []*waitingCall) {
	for _, c := range calls {
		for _, v := range b.mentions(c.whole) {
			b.materialise(b.variables[v])
		}
		if c.done == nil {
			c.done = b.save(ir.Nil(c))
		}
	}
	attempts := func(progress ir.Stmt) {
		code := ir.Join()
		for _, c := range slices.Backward(calls) {
			tests := append([]ir.Expr{ir.IsUndefined(c.done)}, b.callReadiness(c).tests...)
			code = &ir.If{Cond: ir.And(c, tests...), Else: code, Then: b.tentatively(func() {
				b.runWaiting(c)
				b.emit(&ir.Eval{X: ir.NewApply(c, ir.Bind, c.done.Ref(), ir.Bool(c, true))}, progress)
			})}
		}
		b.emit(code)
	}
	if len(calls) == 1 {
		attempts(ir.Join())
		return
	}
	at := calls[0]
	b.loop(at, func(loop *ir.Loop) {
		loop.Body = b.block(func() {
			stuck := b.save(ir.Bool(at, true))
			attempts(&ir.Store{Var: stuck, X: ir.Bool(at, false)})
			loop.Until = stuck
		})
	})
}

// callReadiness says whether some mode of a call fits.
func (b *builder) callReadiness(c *waitingCall) readiness {
	var fits ir.Expr
	for _, mode := range b.oracles[c.routine].Modes() {
		var ready readiness
		for i, arg := range c.args {
			b.await(&ready, arg, mode.IsInput(i) || b.awaitsOutput(c, arg))
		}
		switch {
		case ready.sure():
			return ready
		case ready.never:
		case fits == nil:
			fits = ir.And(c, ready.tests...)
		default:
			fits = &ir.Logic{Span: c.Span, Or: true, X: fits, Y: ir.And(c, ready.tests...)}
		}
	}
	if fits == nil {
		return readiness{never: true}
	}
	return readiness{tests: []ir.Expr{fits}}
}

// await adds what an argument must wait for: the variables that it computes
// with, and for an input also those that it consists of.
func (b *builder) await(ready *readiness, arg ast.Expr, isInput bool) {
	arg = ast.Unparen(arg)
	if parts, ok := b.patternParts(arg); ok {
		for _, part := range parts {
			b.await(ready, part, isInput)
		}
		return
	}
	p, isPlace := b.storage(arg)
	var needs []*term
	if p.variable == nil || b.info.ToReal[arg] {
		needs = b.needs(arg)
	} else if isInput {
		needs = []*term{{Span: arg.Extent(), variable: p.variable}}
	}
	more := readinessOf(needs...)
	ready.never, ready.tests = ready.never || more.never, append(ready.tests, more.tests...)
	if isInput && isPlace && p.variable == nil && !ready.never && b.callsNothing(arg) {
		ready.tests = append(ready.tests, ir.IsDefined(b.expr(arg)))
	}
}
