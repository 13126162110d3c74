package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A routine such as a sort calls the closure that it is given at every turn. Where a call makes
// that closure on the spot, it gets a copy of the routine that calls the closure's code directly,
// which can then be inlined. The copy still takes the closure, for the variables that it has
// captured. That is safe because the parameter is never set, so it holds a closure of that code.
type closureCalls struct {
	*Optimiser
	known []knownClosure
}

// A knownClosure is a parameter whose code is known.
type knownClosure struct {
	slot     int
	code     *value.Code
	captures int
	first    int // in the copy, the slot that has the first captured value
}

// A copied is a routine that has been copied for some closures.
type copied struct {
	known   []knownClosure
	routine *ir.Routine
}

const (
	mostCopies    = 8
	largestCopied = 600 // nodes
)

func (o *Optimiser) callClosuresDirectly(r *ir.Routine, known []knownClosure) {
	makesClosure := func(n ir.Node) bool { return closureMadeBy(n).code != nil }
	if known != nil || contains(r.Body, makesClosure) {
		r.Body = closureCalls{o, known}.Stmt(r.Body)
	}
}

func closureMadeBy(n ir.Node) knownClosure {
	if apply, ok := n.(*ir.Apply); ok {
		if op, ok := apply.Op.(ir.MakeClosure); ok {
			return knownClosure{code: op.Code, captures: len(apply.Args)}
		}
	}
	return knownClosure{}
}

// closureIn gives what is known of the closure that x gives. If nothing is, that has no code.
func (c closureCalls) closureIn(x ir.Expr) knownClosure {
	if v, ok := x.(*ir.Var); ok && v.IsSlot() {
		if i := slices.IndexFunc(c.known, func(k knownClosure) bool { return k.slot == v.Slot }); i >= 0 {
			return c.known[i]
		}
	}
	return closureMadeBy(x)
}

func (c closureCalls) Stmt(s ir.Stmt) ir.Stmt { return ir.RewriteStmt(s, c) }

func (c closureCalls) Expr(x ir.Expr) ir.Expr {
	x = ir.RewriteExpr(x, c)
	call, ok := x.(*ir.Apply)
	if !ok {
		return x
	}
	if dynamic, ok := call.Op.(ir.CallValue); ok && dynamic.Family.InMode == nil && isVariable(call.Args[0]) {
		c.makeDirect(call)
	}
	if direct, ok := call.Op.(ir.Call); ok && !direct.Last {
		call.Op = ir.Call{Routine: c.copyFor(direct.Routine, call.Args)}
	}
	return call
}

// makeDirect changes the call of a parameter, if its closure is known.
func (c closureCalls) makeDirect(call *ir.Apply) {
	closure := c.closureIn(call.Args[0])
	if closure.code == nil || c.bodyOf(closure.code).Relation {
		return
	}
	var args []ir.Expr
	for i := range closure.captures {
		args = append(args, &ir.Var{Span: call.Args[0].Extent(), Slot: closure.first + i})
	}
	call.Op, call.Args = ir.Call{Routine: c.bodyOf(closure.code)}, append(args, call.Args[1:]...)
}

// copyFor gives the copy of r for the closures among args, or else r itself.
func (c closureCalls) copyFor(r *ir.Routine, args []ir.Expr) *ir.Routine {
	isKnown := func(arg ir.Expr) bool { return c.closureIn(arg).code != nil }
	if r.Relation || !slices.ContainsFunc(args, isKnown) || !c.finish(r) || sizeOf(r.Body) > largestCopied {
		return r
	}
	var known []knownClosure
	use, slots := slotUseIn(r.Body), r.Slots
	for i, arg := range args {
		if closure := c.closureIn(arg); closure.code != nil && use.keeps(i) && callsOrPasses(r.Body, i) {
			known = append(known, knownClosure{i, closure.code, closure.captures, slots})
			slots += closure.captures
		}
	}
	if i := slices.IndexFunc(c.copies[r], func(other copied) bool { return slices.Equal(other.known, known) }); i >= 0 {
		return c.copies[r][i].routine
	}
	if known == nil || len(c.copies[r]) == mostCopies || c.isCopy[r] {
		return r
	}
	return c.copy(r, known, slots)
}

// callsOrPasses reports whether a slot is the callee or an argument of any call in body.
func callsOrPasses(body ir.Stmt, slot int) bool {
	isSlot := func(x ir.Expr) bool {
		v, ok := x.(*ir.Var)
		return ok && v.IsSlot() && v.Slot == slot
	}
	return contains(body, func(n ir.Node) bool { return isCall(n) && slices.ContainsFunc(n.(*ir.Apply).Args, isSlot) })
}

// copy makes a routine with some more slots, which starts by unpacking what its closures have captured.
func (o *Optimiser) copy(r *ir.Routine, known []knownClosure, slots int) *ir.Routine {
	var unpacking []ir.Stmt
	for _, closure := range known {
		for i := range closure.captures {
			captured := ir.NewApply(r.Span, ir.Captured{Index: i}, &ir.Var{Span: r.Span, Slot: closure.slot})
			unpacking = append(unpacking, ir.Define(&ir.Var{Span: r.Span, Slot: closure.first + i}, captured))
		}
	}
	twin := *r
	twin.Body, twin.Slots = ir.Join(append(unpacking, r.Body)...), slots
	o.effects.AddCopy(&twin, r)
	o.copies[r], o.isCopy[&twin] = append(o.copies[r], copied{known, &twin}), true
	o.improve(&twin, known)
	return &twin
}
