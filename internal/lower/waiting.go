package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/types"
)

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
		var arrival *waitingCall
		c := b.asCall(goal)
		if r, ok := b.info.Object(c.callee).(*types.Routine); ok && b.oracles[r] != nil {
			if arrival = (&waitingCall{call: c, routine: r}); room == nil {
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
	b.externalCall(c.call, c.routine)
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
			b.await(&ready, arg, mode.IsInput(i))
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
	p, isPlace := b.place(arg)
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

func (b *builder) patternParts(e ast.Expr) ([]ast.Expr, bool) {
	switch e := e.(type) {
	case *ast.Call:
		_, ok := b.info.Object(e.Callee).(*types.Constructor)
		return e.Args, ok
	case *ast.ListLit:
		if e.Tail != nil {
			return append(slices.Clone(e.Elems), e.Tail), b.isListPattern(e)
		}
		return e.Elems, b.isListPattern(e)
	}
	return nil, false
}

// callsNothing reports whether e runs no other code and changes nothing, so that it
// can be evaluated again, or out of turn, without being noticed.
func (b *builder) callsNothing(e ast.Expr) bool {
	harmless := true
	ast.Inspect(e, func(n ast.Node) bool {
		if x, ok := n.(ast.Expr); ok && b.runsCode(x) {
			harmless = false
		}
		return harmless
	})
	return harmless
}

// runsCode looks at e itself, and not at its operands.
func (b *builder) runsCode(e ast.Expr) bool {
	switch e := e.(type) {
	case *ast.Where:
		return true
	case *ast.Call:
		switch callee := b.info.Object(e.Callee).(type) {
		case *types.Constructor:
			return false
		case *types.Builtin:
			return !slices.Contains([]string{"length", "abs", "min", "max", "ord", "low", "high", "succ", "pred"}, callee.Name)
		}
		return true
	case *ast.Name:
		if v, ok := b.info.Objects[e].(*types.Var); ok && v.Passing == ast.ByName {
			return true
		}
	case *ast.Unary:
		if classOf(b.info.Types[e.X]) != nil {
			return true
		}
	case *ast.Binary:
		if classOf(b.info.Types[e.X]) != nil || b.info.Types[e] == types.Boolean && b.anyClassHasEquals() {
			return true
		}
	}
	return b.info.Goals[e]
}
