package optimise

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
)

// This file finds out what can change a variable, and hands out new slots.

// A slotUse says how some code uses the slots of its frame.
type slotUse struct {
	writes    map[int]int // how many places in the code set each
	addressed map[int]bool
}

func slotUseIn(code ir.Node) slotUse {
	use := slotUse{map[int]int{}, map[int]bool{}}
	ir.Inspect(code, func(n ir.Node) {
		if address, ok := n.(*ir.Address); ok {
			use.addressed[address.Slot] = true
		}
		slotsSetBy(n, func(slot int) { use.writes[slot]++ })
	})
	return use
}

// keeps reports whether a slot keeps the value that it had before the code.
func (u slotUse) keeps(slot int) bool { return u.writes[slot] == 0 && !u.addressed[slot] }

// slotsSetBy calls visit for each slot that n sets itself, and not by its children.
func slotsSetBy(n ir.Node, visit func(slot int)) {
	switch n := n.(type) {
	case *ir.Store:
		visitSlot(n.Var, visit)
	case *ir.Hole:
		visit(n.Slot)
	case *ir.Mark:
		visit(n.Slot)
	case *ir.For:
		visit(n.Item)
	case *ir.Each:
		visit(n.Item)
	case *ir.Facts:
		visitColumns(n.Args, visit)
	case *ir.Scan:
		visitColumns(n.Args, visit)
	case *ir.Try:
		for _, handler := range n.Handlers {
			visit(handler.Slot)
		}
	case *ir.Apply:
		if match, ok := n.Op.(ir.Match); ok {
			for _, slot := range match.Into {
				visit(slot)
			}
		} else if unify, ok := n.Op.(ir.Unify); ok {
			visitShape(unify.Shape, visit)
		}
	}
}

func visitSlot(v *ir.Var, visit func(int)) {
	if v.IsSlot() {
		visit(v.Slot)
	}
}

func visitColumns(args []ir.FactArg, visit func(int)) {
	for _, arg := range args {
		if arg.Flow != ir.Given {
			visitSlot(arg.Var, visit)
		}
	}
}

func visitShape(shape *ir.Shape, visit func(int)) {
	if shape.Constructor == nil && !shape.Constant.Defined() {
		visit(shape.Slot)
	}
	for _, part := range shape.Parts {
		visitShape(part, visit)
	}
}

// isShared reports whether other code can reach v, by a name or a reference.
func (u slotUse) isShared(v *ir.Var) bool { return !v.IsSlot() || u.addressed[v.Slot] }

// mayChange reports whether running some code might give v another value.
func (u slotUse) mayChange(code ir.Node, v *ir.Var) bool {
	return contains(code, func(n ir.Node) bool { return u.changes(n, v) })
}

// changes is mayChange for n itself, without its children.
func (u slotUse) changes(n ir.Node, v *ir.Var) (may bool) {
	slotsSetBy(n, func(slot int) { may = may || v.Global == nil && slot == v.Slot })
	return may || u.isShared(v) && u.mayChangeShared(n, v)
}

// mayChangeShared allows for references. One may lead to any
// shared variable, field, element or entry.
func (u slotUse) mayChangeShared(n ir.Node, v *ir.Var) (may bool) {
	slotsSetBy(n, func(slot int) { may = may || v.Indirect && u.addressed[slot] })
	switch n := n.(type) {
	case *ir.Store:
		may = may || n.Var.Global != nil && (v.Indirect || v.Global == n.Var.Global)
	case *ir.Apply:
		may = may || v.Indirect && setsPart(n.Op)
	}
	return may || mayChangeAnything(n)
}

// mayChangeAnything reports whether n itself may change something that it does not name.
func mayChangeAnything(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Const, *ir.Var, *ir.Address, *ir.Logic, *ir.Conditional, *ir.Do, *ir.Inlined, *ir.Hoisted, *ir.Attempt, *ir.Solve:
		return false
	case *ir.Seq, *ir.Eval, *ir.If, *ir.Test, *ir.Fail, *ir.Return, *ir.Break, *ir.Continue, *ir.Loop, *ir.For, *ir.Outside:
		return false
	case *ir.Store:
		return n.Var.Indirect
	case *ir.Apply:
		_, isMatch := n.Op.(ir.Match)
		return !isMatch && !setsPart(n.Op) && !changesNothing(n.Op)
	}
	return true
}

// setsPart reports whether op changes an object, an array or a map, and nothing else.
func setsPart(op ir.Op) bool {
	switch op.(type) {
	case ir.SetField, ir.Modify:
		return true
	}
	return op == ir.SetElement || op == ir.SetEntry || op == ir.Push
}

// changesNothing reports whether op only reads, and makes new values.
func changesNothing(op ir.Op) bool {
	switch op := op.(type) {
	case ir.Primitive:
		return !setsPart(op) && !slices.Contains([]ir.Primitive{ir.Reverse, ir.Bind, ir.Output, ir.Prefix, ir.OutputAfterPrefix, ir.Keep}, op)
	case ir.Compare:
		return op.Domain != ir.Objects
	case ir.Native:
		return op.Func.Quick != nil && !op.Func.Backtracks
	case ir.Construct, ir.New, ir.Part, ir.Field, ir.FieldRef, ir.IsEmpty, ir.MakeClosure, ir.Captured:
		return true
	}
	return false
}

// temporaries adds slots to a routine. Each is for use within one statement, and while no
// choice point is made. So later statements can use it again, and no loop need save it.
type temporaries struct {
	routine *ir.Routine
	next    int
	depth   int // of the expressions around the current node
}

func newTemporaries(r *ir.Routine) temporaries { return temporaries{routine: r, next: r.Slots} }

// take gives the first of n new slots.
func (t *temporaries) take(n int) int {
	t.next += n
	t.routine.Slots = max(t.routine.Slots, t.next)
	return t.next - n
}

func (t *temporaries) variable(at ast.Node) *ir.Var {
	return &ir.Var{Span: at.Extent(), Slot: t.take(1)}
}

// rewriteStmt is ir.RewriteStmt, after which the slots that r has taken are free again.
// But they stay taken for as long as an expression around s goes on.
func (t *temporaries) rewriteStmt(s ir.Stmt, r ir.Rewriter) ir.Stmt {
	before := t.next
	s = ir.RewriteStmt(s, r)
	if t.depth == 0 {
		t.next = before
	}
	return s
}

func (t *temporaries) rewriteExpr(x ir.Expr, r ir.Rewriter) ir.Expr {
	t.depth++
	defer func() { t.depth-- }()
	return ir.RewriteExpr(x, r)
}

// sizeOf counts the nodes in some code.
func sizeOf(code ir.Node) (size int) {
	ir.Inspect(code, func(ir.Node) { size++ })
	return size
}

// contains reports whether any node in some code passes a test.
func contains(code ir.Node, test func(ir.Node) bool) (found bool) {
	ir.Inspect(code, func(n ir.Node) { found = found || test(n) })
	return found
}

func isCall(n ir.Node) bool {
	apply, ok := n.(*ir.Apply)
	return ok && ir.IsCall(apply.Op)
}

// readsWhatChanges reports whether data reads a slot that some code may set.
func readsWhatChanges(data ir.Expr, code ir.Node) bool {
	slots := slotUseIn(code)
	return contains(data, func(n ir.Node) bool {
		v, ok := n.(*ir.Var)
		return ok && !slots.keeps(v.Slot)
	})
}
