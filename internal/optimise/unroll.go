package optimise

import "github.com/leda-lang/leda/internal/ir"

// A small routine that calls nothing but itself spends most of its time on those calls. An
// unroller inlines it into itself a few times, so that one frame serves several levels.
type unroller struct {
	*inliner
	self *inlinable // as it was before
}

// largestUnrolled is counted in nodes.
const largestUnrolled = 320

// unroll reports whether it has changed r.
func (o *Optimiser) unroll(r *ir.Routine) bool {
	callsOther := func(n ir.Node) bool { return isCall(n) && n.(*ir.Apply).Op != ir.Call{Routine: r} }
	if r.Relation || !contains(r.Body, isCall) || contains(r.Body, callsOther) {
		return false
	}
	self := o.asInlinable(r)
	if self == nil {
		return false
	}
	for range ir.DeepestInlined - 1 {
		u := unroller{o.newInliner(r), self}
		slots := r.Slots
		body := u.Stmt(r.Body)
		if u.added == 0 || sizeOf(body) > largestUnrolled {
			r.Slots = slots
			break
		}
		r.Body, r.Unrolled = body, true
	}
	return r.Unrolled
}

func (u unroller) Stmt(s ir.Stmt) ir.Stmt { return u.rewriteStmt(s, u) }

func (u unroller) Expr(x ir.Expr) ir.Expr {
	defer u.enter(x)()
	x = u.rewriteExpr(x, u)
	call, ok := x.(*ir.Apply)
	if !ok || !isCall(call) || !u.mayInline(call) || !u.fits(u.self) || u.caller.keepsLargeValue(call, u.self.value) {
		return x
	}
	return u.inline(call, u.self)
}
