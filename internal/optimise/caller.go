package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A caller answers what inlining asks about recursion.
type caller struct {
	routine *ir.Routine
	effects *ir.Effects
}

func (c caller) recurs() bool { return contains(c.routine.Body, c.isRecursiveCall) }

func (c caller) isRecursiveCall(n ir.Node) bool {
	leadsBack := func(callee *ir.Routine) bool { return c.effects.Recursive(c.routine, callee) }
	return isCall(n) && slices.ContainsFunc(ir.Callees(n.(*ir.Apply).Op), leadsBack)
}

// keepsLargeValue reports whether inlining might leave a large new value in a slot. Nothing
// clears those, so each level of a recursion would keep its own from the collector.
func (c caller) keepsLargeValue(call *ir.Apply, body ir.Node) bool {
	makesOne := func(x ir.Expr) bool { return contains(x, c.mayMakeLargeValue) }
	storesOne := func(n ir.Node) bool {
		store, ok := n.(*ir.Store)
		return ok && store.Var.IsSlot() && makesOne(store.X)
	}
	return slices.ContainsFunc(call.Args, makesOne) || contains(body, storesOne)
}

// mayMakeLargeValue leaves out the recursion's own results, which are not there on the way down.
func (c caller) mayMakeLargeValue(n ir.Node) bool {
	apply, ok := n.(*ir.Apply)
	if !ok {
		return false
	}
	if native, ok := apply.Op.(ir.Native); ok {
		return native.Func.Quick == nil
	}
	return apply.Op == ir.Concat || isCall(apply) && !c.isRecursiveCall(apply)
}
