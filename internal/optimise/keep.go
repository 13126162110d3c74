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
// constant or a scalar, or it sets a slot of a frame that such a failure would drop.
type keeper struct {
	effects *ir.Effects

	// frameSurvives is set where the routine may go on after a failure has gone back past this point.
	frameSurvives bool
}

// FailureFrees reports whether the routines so far have their Keeps. Those cost a little, so
// they get them only once there is a relation or a generator that builds something.
func (o *Optimiser) FailureFrees() bool { return o.failureFrees }

// addKeeps gives their Keeps to the routines that lack them, in a session also to earlier ones.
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
	wary := keeper{frameSurvives: true}
	if !contains(body, wary.keeps) {
		return body
	}
	return keeper{o.effects, o.effects.Of(body).Has(ir.Searches)}.Stmt(body)
}

// inside gives the keeper for the parts of n.
func (k keeper) inside(n ir.Node) keeper {
	k.frameSurvives = k.frameSurvives || k.freesAndGoesOn(n)
	return k
}

// freesAndGoesOn reports whether n may do so, even in a routine that does not search. A goal
// that is only tested needs no choice point as a rule. But deep in a recursion, where its calls
// run as steps, it gets one.
func (k keeper) freesAndGoesOn(n ir.Node) bool {
	calls := func(goal ir.Stmt) bool { return k.effects.Of(goal).Has(ir.Calls) }
	switch n := n.(type) {
	case *ir.For:
		return n.Frees
	case *ir.Outside:
		return n.Frees
	case *ir.Solve:
		return calls(n.Goal)
	case *ir.Choose:
		return slices.ContainsFunc(n.Alts, func(alt *ir.Alt) bool { return calls(alt.Guard) })
	}
	return false
}

func (k keeper) Stmt(s ir.Stmt) ir.Stmt {
	if store := ir.Evaluated(s); store != nil && k.keeps(store) {
		return thenKeep(&ir.Eval{X: ir.RewriteExpr(store, k)})
	}
	if k.keeps(s) {
		return thenKeep(ir.RewriteStmt(s, k))
	}
	return ir.RewriteStmt(s, k.inside(s))
}

func (k keeper) Expr(x ir.Expr) ir.Expr {
	if k.keeps(x) { // and so it gives no value
		return ir.After(k.Stmt(&ir.Eval{X: x}), ir.Nil(x))
	}
	return ir.RewriteExpr(x, k.inside(x))
}

func thenKeep(store ir.Stmt) ir.Stmt { return ir.Join(store, &ir.Eval{X: &ir.Apply{Op: ir.Keep}}) }

// keeps looks at n itself, and not at the nodes inside it.
func (k keeper) keeps(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Store:
		return !n.Var.KeepsNothing && !isNeverBuilt(n.X) && (k.frameSurvives || !n.Var.IsSlot())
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
