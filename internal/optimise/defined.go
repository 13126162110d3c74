package optimise

import "github.com/leda-lang/leda/internal/ir"

// The call of a method first tests that its object is defined. Once the method is inlined,
// that test is a statement of its own, and can cost as much as the rest. So definedSlots drops it
// where the object is self, is new, or has been used on every way there.
//
// It looks only at slots that get their value in one place, and of which there is no reference.
// All their uses come after that place, so what one use has shown holds for the later ones.
//
// The engine's other tests for an undefined value cost nothing, since it must look at the
// kind of each value anyway.
type definedSlots struct {
	params int
	use    slotUse
	known  map[int]bool
	order  []int // in which they became known
}

func dropNeedlessTests(r *ir.Routine) {
	d := &definedSlots{params: r.Params, use: slotUseIn(r.Body), known: map[int]bool{}}
	if r.HasSelf {
		d.learn(&ir.Var{Slot: 0})
	}
	r.Body = d.Stmt(r.Body)
}

func (d *definedSlots) learn(x ir.Expr) {
	v, ok := x.(*ir.Var)
	if !ok || d.use.isShared(v) || d.known[v.Slot] {
		return
	}
	if writes := d.use.writes[v.Slot]; writes == 0 || writes == 1 && v.Slot >= d.params {
		d.known[v.Slot], d.order = true, append(d.order, v.Slot)
	}
}

func (d *definedSlots) isKnown(x ir.Expr) bool {
	v, ok := x.(*ir.Var)
	return ok && v.IsSlot() && d.known[v.Slot]
}

// forgetLater forgets what is learned until the function that it gives is called.
func (d *definedSlots) forgetLater() func() {
	count := len(d.order)
	return func() {
		for _, slot := range d.order[count:] {
			delete(d.known, slot)
		}
		d.order = d.order[:count]
	}
}

// perhaps rewrites children that may not run, or not to their end.
type perhaps struct{ *definedSlots }

func (p perhaps) Expr(x ir.Expr) ir.Expr {
	defer p.forgetLater()()
	return p.definedSlots.Expr(x)
}

func (p perhaps) Stmt(s ir.Stmt) ir.Stmt {
	defer p.forgetLater()()
	return p.definedSlots.Stmt(s)
}

func (d *definedSlots) Stmt(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Seq, *ir.Return:
		return ir.RewriteStmt(s, d)
	case *ir.Eval:
		if x := d.Expr(s.X); !isVariable(x) {
			return &ir.Eval{X: x}
		}
		return ir.Join()
	case *ir.Store:
		x := d.Expr(s.X)
		if isNew(x) {
			d.learn(s.Var)
		}
		return &ir.Store{Var: s.Var, X: x}
	case *ir.If:
		return &ir.If{Cond: d.Expr(s.Cond), Then: perhaps{d}.Stmt(s.Then), Else: perhaps{d}.Stmt(s.Else)}
	}
	return ir.RewriteStmt(s, perhaps{d})
}

func isNew(x ir.Expr) bool {
	apply, ok := x.(*ir.Apply)
	if !ok {
		return false
	}
	_, ok = apply.Op.(ir.New)
	return ok
}

func (d *definedSlots) Expr(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Inlined:
		return ir.RewriteExpr(x, d)
	case *ir.Do:
		first := d.Stmt(x.First)
		if x.Span == x.X.Extent() {
			return ir.After(first, d.Expr(x.X))
		}
		return &ir.Do{Span: x.Span, First: first, X: d.Expr(x.X)}
	case *ir.Logic:
		return &ir.Logic{Span: x.Span, Or: x.Or, X: d.Expr(x.X), Y: perhaps{d}.Expr(x.Y)}
	case *ir.Conditional:
		return &ir.Conditional{Span: x.Span, Cond: d.Expr(x.Cond), Then: perhaps{d}.Expr(x.Then), Else: perhaps{d}.Expr(x.Else)}
	case *ir.Apply:
		return d.apply(ir.RewriteExpr(x, d).(*ir.Apply))
	}
	return ir.RewriteExpr(x, perhaps{d})
}

func (d *definedSlots) apply(x *ir.Apply) ir.Expr {
	if x.Op == ir.Require && d.isKnown(x.Args[0]) {
		return x.Args[0]
	}
	if _, isField := x.Op.(ir.Field); isField || x.Op == ir.Require {
		d.learn(x.Args[0])
	}
	return x
}
