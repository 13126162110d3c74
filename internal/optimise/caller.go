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
	storesOne := func(n ir.Node) bool {
		store, ok := n.(*ir.Store)
		return ok && store.Var.IsSlot() && c.mayBeLarge(store.X)
	}
	return slices.ContainsFunc(call.Args, c.mayBeLarge) || contains(body, storesOne)
}

// keepsLargeValueOfGenerator allows for the further ways in which a generator fills slots.
func (c caller) keepsLargeValueOfGenerator(call *ir.Apply, body ir.Stmt) bool {
	return c.keepsLargeValue(call, body) || contains(body, func(n ir.Node) bool {
		switch n := n.(type) {
		case *ir.Store: // a loop may build one piece by piece
			return n.Var.IsSlot() && contains(n.X, makesPiece)
		case *ir.For:
			return c.mayBeLarge(n.Collection)
		case *ir.Each:
			return c.mayBeLarge(n.Collection)
		case *ir.Suspend:
			return c.mayBeLarge(n.X)
		case *ir.Return:
			return c.mayBeLarge(n.X)
		case *ir.Apply: // the operands before another generator are saved
			return c.effects.Of(n).Has(ir.Leaves) && c.mayBeLarge(n)
		}
		return false
	})
}

// makesPiece reports whether n makes a cell of a list, a variant or an object.
func makesPiece(n ir.Node) bool {
	apply, ok := n.(*ir.Apply)
	if !ok {
		return false
	}
	_, isVariant := apply.Op.(ir.Construct)
	return isVariant || apply.Op == ir.Cons || isNew(apply)
}

// mayBeLarge takes nil too.
func (c caller) mayBeLarge(x ir.Expr) bool { return x != nil && contains(x, c.mayMakeLargeValue) }

// mayMakeLargeValue leaves out the recursion's own results, which are not there on the way down,
// and those of a generator, which is asked about in its turn.
func (c caller) mayMakeLargeValue(n ir.Node) bool {
	apply, ok := n.(*ir.Apply)
	if !ok {
		return false
	}
	if native, ok := apply.Op.(ir.Native); ok {
		return native.Func.Quick == nil
	}
	return apply.Op == ir.Concat || isCall(apply) && !c.isRecursiveCall(apply) && !callsGenerator(apply, c.effects)
}
