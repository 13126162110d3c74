package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A call costs as much as two or three simple statements. So an inliner puts the body of a
// small function or procedure in the place of its call, with slots in the caller's frame.
// The arguments are stored in those, in their order. But one that is a constant, or a variable
// which keeps its value meanwhile, simply stands for its parameter: see parameters.go.
//
// The copy lies inside an ir.Inlined, from which the engine lists the call in any error. No
// choice point may be made while the new slots are in use, since nothing would restore them.
type inliner struct {
	*Optimiser
	temporaries
	caller  caller
	slots   slotUse
	recurs  bool
	nesting int // of ir.Inlined, around the current node
	added   int // how many nodes
}

// These are counted in nodes. A routine of three or four lines has about 40.
const (
	largestInlined = 80
	mostInlined    = 4000 // in one caller
)

func (o *Optimiser) newInliner(r *ir.Routine) *inliner {
	in := &inliner{Optimiser: o, temporaries: newTemporaries(r), caller: caller{r, o.effects}, slots: slotUseIn(r.Body)}
	in.recurs = in.caller.recurs()
	return in
}

// inlineCalls reports whether it has found any call to inline.
func (o *Optimiser) inlineCalls(r *ir.Routine) bool {
	if !contains(r.Body, isCall) {
		return false
	}
	in := o.newInliner(r)
	if body := in.Stmt(r.Body); in.added > 0 {
		r.Body = body
	}
	return in.added > 0
}

func (in *inliner) Stmt(s ir.Stmt) ir.Stmt { return in.rewriteStmt(s, in) }

func (in *inliner) Expr(x ir.Expr) ir.Expr {
	defer in.enter(x)()
	x = in.rewriteExpr(x, in)
	if call, ok := x.(*ir.Apply); ok {
		if callee := in.calleeToInline(call); callee != nil {
			return in.inline(call, callee)
		}
	}
	return x
}

// enter counts x if it is an inlined call, until the function that it gives is called.
func (in *inliner) enter(x ir.Expr) func() {
	outside := in.nesting
	if _, ok := x.(*ir.Inlined); ok {
		in.nesting++
	}
	return func() { in.nesting = outside }
}

// mayInline reports whether a call could be inlined, as far as that does not depend on its callee's body.
func (in *inliner) mayInline(call *ir.Apply) bool {
	direct, ok := call.Op.(ir.Call)
	return ok && !direct.Last && !call.Final && call.Span.Source != nil && in.added <= mostInlined && !in.effects.Of(call).Has(ir.Searches)
}

func (in *inliner) fits(callee *inlinable) bool { return in.nesting+callee.nesting < ir.DeepestInlined }

// calleeToInline gives nil if the call is to stay one.
func (in *inliner) calleeToInline(call *ir.Apply) *inlinable {
	if !in.mayInline(call) {
		return nil
	}
	callee := in.inlinable(call.Op.(ir.Call).Routine)
	switch {
	case callee == nil, callee.Unrolled, !in.fits(callee):
		return nil
	case callee.calls && in.caller.isRecursiveCall(call):
		return nil
	case in.recurs && in.caller.keepsLargeValue(call, callee.value):
		return nil
	}
	return callee
}

func (in *inliner) inline(call *ir.Apply, callee *inlinable) ir.Expr {
	in.added += callee.size
	first := in.take(callee.width)
	body := shift(first).Expr(callee.value)
	var passing []ir.Stmt
	standIns := standIns{}
	for i, arg := range call.Args {
		if required, ok := arg.(*ir.Apply); ok && required.Op == ir.Require && isVariable(required.Args[0]) {
			passing, arg = append(passing, &ir.Eval{X: required}), required.Args[0]
		}
		if callee.slots.keeps(i) && in.keepsValue(arg, body, call.Args[i+1:]) && canStandIn(arg, body, first+i) {
			standIns[first+i] = arg
		} else {
			passing = append(passing, ir.Define(&ir.Var{Span: arg.Extent(), Slot: first + i}, arg))
		}
	}
	return ir.After(ir.Join(passing...), &ir.Inlined{Span: call.Span, Routine: callee.Routine, X: standIns.Expr(body)})
}

func isVariable(x ir.Expr) bool {
	_, ok := x.(*ir.Var)
	return ok
}

// keepsValue reports whether arg costs nothing, and gives the same all through the later
// arguments and the callee's body.
func (in *inliner) keepsValue(arg, body ir.Expr, later []ir.Expr) bool {
	switch arg := arg.(type) {
	case *ir.Const, *ir.Address:
		return true
	case *ir.Var:
		mayChange := func(code ir.Expr) bool { return in.slots.mayChange(code, arg) }
		return !mayChange(body) && !slices.ContainsFunc(later, mayChange)
	}
	return false
}
