package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A failure can free the lists and variants that have been built since its choice point, unless
// one has been stored where the failure does not undo that: see value/pile.go. A keeper follows
// each such store with an ir.Keep.
//
// It takes any store for one, unless the store says that it KeepsNothing, its value is plainly a
// number, or it sets a slot of a routine that no failure resumes.
type keeper struct{ isResumed bool }

// FailureFrees reports whether the routines so far have their Keeps. Those cost a little, so
// they get them only once there is a relation or a generator that builds something.
func (o *Optimiser) FailureFrees() bool { return o.failureFrees }

// addKeeps takes the routines that have not been through it.
func (o *Optimiser) addKeeps() {
	routines := o.effects.Routines()
	o.failureFrees = o.failureFrees || slices.ContainsFunc(routines, o.buildsInSearch)
	for ; o.failureFrees && o.withKeeps < len(routines); o.withKeeps++ {
		r := routines[o.withKeeps]
		r.Body = o.withKeepsIn(r.Body)
		if r.AsWritten != nil {
			r.AsWritten = &ir.Version{Body: o.withKeepsIn(r.AsWritten.Body), Slots: r.AsWritten.Slots}
		}
	}
}

func (o *Optimiser) buildsInSearch(r *ir.Routine) bool {
	effect := o.effects.OfCall(r)
	return effect.Has(ir.Builds) && (r.Relation || effect.Has(ir.Leaves))
}

func (o *Optimiser) withKeepsIn(body ir.Stmt) ir.Stmt {
	k := keeper{isResumed: o.effects.Of(body).Has(ir.Searches) || contains(body, isFreeingLoop)}
	if !contains(body, k.keeps) {
		return body
	}
	return k.Stmt(body)
}

func isFreeingLoop(n ir.Node) bool {
	loop, ok := n.(*ir.For)
	return ok && loop.Frees
}

func (k keeper) Stmt(s ir.Stmt) ir.Stmt {
	if store := ir.Evaluated(s); store != nil && k.keeps(store) {
		return thenKeep(&ir.Eval{X: ir.RewriteExpr(store, k)})
	}
	if k.keeps(s) {
		return thenKeep(ir.RewriteStmt(s, k))
	}
	return ir.RewriteStmt(s, k)
}

func (k keeper) Expr(x ir.Expr) ir.Expr {
	if k.keeps(x) { // and so it gives no value
		return ir.After(k.Stmt(&ir.Eval{X: x}), ir.Nil(x))
	}
	return ir.RewriteExpr(x, k)
}

func thenKeep(store ir.Stmt) ir.Stmt { return ir.Join(store, &ir.Eval{X: &ir.Apply{Op: ir.Keep}}) }

// keeps looks at n itself, and not at the nodes inside it.
func (k keeper) keeps(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Store:
		return !n.Var.KeepsNothing && !isNeverBuilt(n.X) && (k.isResumed || !n.Var.IsSlot())
	case *ir.Apply:
		return setsPart(n.Op) && !n.KeepsNothing
	}
	return false
}

func isNeverBuilt(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Apply:
		_, compares := x.Op.(ir.Compare)
		primitive, isPrimitive := x.Op.(ir.Primitive)
		return compares || isPrimitive && primitive.GivesScalar()
	}
	return false
}
