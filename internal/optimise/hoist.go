package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// An inner loop often finds the same thing at each turn: the row a[i] of a[i, j], the array
// in a field, or a bound such as length(s) - 1. A hoister has that found once, before the loop.
//
// It is safe because the loop calls nothing, and has no statement that could change the result.
// And it moves no error: the attempt before the loop reports none, and if it does not succeed,
// each turn evaluates the expression where it stands. See ir.Hoisted.
type hoister struct {
	routine *ir.Routine
	effects *ir.Effects
	slots   slotUse
}

const (
	mostHoisted     = 8    // from one loop
	largestSearched = 1000 // nodes in a loop
)

func hoistInvariants(r *ir.Routine, effects *ir.Effects) {
	if contains(r.Body, isLoop) {
		r.Body = hoister{r, effects, slotUseIn(r.Body)}.Stmt(r.Body)
	}
}

func isLoop(n ir.Node) bool {
	switch n.(type) {
	case *ir.Loop, *ir.For:
		return true
	}
	return false
}

func (h hoister) Expr(x ir.Expr) ir.Expr { return ir.RewriteExpr(x, h) }

func (h hoister) Stmt(s ir.Stmt) ir.Stmt {
	s = ir.RewriteStmt(s, h)
	if !isLoop(s) || h.effects.Of(s).Has(ir.Searches) || sizeOf(s) > largestSearched {
		return s
	}
	l := &hoistedLoop{hoister: h, changers: changersIn(s)}
	if counting, ok := s.(*ir.For); ok { // whose bounds are found only once as it is
		changed := *counting
		changed.Body = l.Stmt(counting.Body)
		s = &changed
	} else {
		s = ir.RewriteStmt(s, l)
	}
	return ir.Join(append(l.attempts, s)...)
}

// changersIn lists the nodes in a loop that may change something.
func changersIn(loop ir.Stmt) (changers []ir.Node) {
	ir.Inspect(loop, func(n ir.Node) {
		_, changes := n.(*ir.Store)
		if apply, ok := n.(*ir.Apply); ok {
			changes = setsPart(apply.Op)
		}
		slotsSetBy(n, func(int) { changes = true })
		if changes || mayChangeAnything(n) {
			changers = append(changers, n)
		}
	})
	return changers
}

// A hoistedLoop rewrites the parts of one loop, but not the loops inside it.
type hoistedLoop struct {
	hoister
	changers []ir.Node
	hoisted  []*ir.Hoisted
	attempts []ir.Stmt
}

func (l *hoistedLoop) Stmt(s ir.Stmt) ir.Stmt {
	if isLoop(s) {
		return s
	}
	return ir.RewriteStmt(s, l)
}

func (l *hoistedLoop) Expr(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Hoisted, *ir.Attempt:
		return x
	case *ir.Apply:
		args := make([]ir.Expr, len(x.Args))
		for i, arg := range x.Args {
			args[i] = l.operand(arg, roleOf(x.Op, i))
		}
		return x.With(args...)
	}
	return ir.RewriteExpr(x, l)
}

// A role is what an operation needs of an operand.
type role int

const (
	anyValue role = iota // even the undefined one
	anArray
	aDefinedValue
)

func roleOf(op ir.Op, operand int) role {
	if modify, ok := op.(ir.Modify); ok {
		op = modify.Read
	}
	_, isComparison := op.(ir.Compare)
	indexes := op == ir.Element || op == ir.SetElement || op == ir.ElementRef
	switch {
	case indexes && operand == 0:
		return anArray
	case indexes && operand == 1, isComparison, op == ir.Character, isOperator(op):
		return aDefinedValue
	}
	return anyValue
}

func isOperator(op ir.Op) bool { return isArithmetic(op) && op != ir.ToReal && op != ir.RealIfExact }

func (l *hoistedLoop) operand(x ir.Expr, as role) ir.Expr {
	if as == anyValue || !contains(x, isOperation) || !l.isInvariant(x, as) {
		return l.Expr(x)
	}
	i := slices.IndexFunc(l.hoisted, func(h *ir.Hoisted) bool { return isSame(h.X, x) })
	if i >= 0 {
		return &ir.Hoisted{Span: x.Extent(), Saved: l.hoisted[i].Saved, X: x}
	}
	if len(l.hoisted) == mostHoisted {
		return x
	}
	hoisted := &ir.Hoisted{Span: x.Extent(), Saved: &ir.Var{Span: x.Extent(), Slot: l.routine.Slots}, X: x}
	l.routine.Slots++
	l.hoisted = append(l.hoisted, hoisted)
	l.attempts = append(l.attempts, ir.Define(hoisted.Saved, &ir.Attempt{Span: x.Extent(), X: x}))
	return hoisted
}

// isOperation reports whether n does more than read a slot, a global variable or a constant.
func isOperation(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Var:
		return n.Indirect
	case *ir.Apply:
		return true
	}
	return false
}

// isInvariant reports whether x gives the same all through the loop.
func (l *hoistedLoop) isInvariant(x ir.Expr, as role) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Var:
		return !slices.ContainsFunc(l.changers, func(n ir.Node) bool { return l.slots.changes(n, x) })
	case *ir.Inlined:
		return l.isInvariant(x.X, as)
	case *ir.Apply:
		_, isField := x.Op.(ir.Field)
		readsPart := isField || x.Op == ir.Element || x.Op == ir.Length
		if !readsPart && !isArithmetic(x.Op) {
			return false
		}
		for i, arg := range x.Args {
			if !l.isInvariant(arg, roleOf(x.Op, i)) {
				return false
			}
		}
		return !readsPart || !slices.ContainsFunc(l.changers, func(n ir.Node) bool { return disturbs(n, x.Op, as) })
	}
	return false
}

// disturbs reports whether n itself might change a field, an element or a length that is read.
// The test of an object's class counts too, so no field is read from an object that lacks it.
func disturbs(n ir.Node, read ir.Op, as role) bool {
	set, ok := n.(*ir.Apply)
	if !ok || !setsPart(set.Op) {
		return mayChangeAnything(n)
	}
	switch op := set.Op.(type) {
	case ir.SetField:
		return read == ir.Field(op)
	case ir.Modify: // an array has no operators, so what is modified is none
		return read == op.Read && as != anArray || read == ir.Length && op.Read == ir.Entry
	}
	if set.Op == ir.SetElement {
		return read == ir.Element && (as != anArray || !isSurelyNoArray(set.Args[2]))
	}
	return read == ir.Length // which a push or a new key changes
}

// isSurelyNoArray reports whether x has some other type. What it is stored in then has too.
func isSurelyNoArray(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return x.Value.IsSmall() || x.Value.IsReal() || x.Value.IsBoolean()
	case *ir.Logic:
		return true
	case *ir.Inlined:
		return isSurelyNoArray(x.X)
	case *ir.Conditional:
		return isSurelyNoArray(x.Then) || isSurelyNoArray(x.Else)
	case *ir.Apply:
		switch op := x.Op.(type) {
		case ir.Compare:
			return true
		case ir.Native:
			return op.Func.Quick != nil
		}
		return isArithmetic(x.Op) || x.Op == ir.Not
	}
	return false
}

// isSame takes expressions that are invariant.
func isSame(x, y ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		y, ok := y.(*ir.Const)
		return ok && x.Value == y.Value
	case *ir.Var:
		y, ok := y.(*ir.Var)
		return ok && x.Slot == y.Slot && x.Global == y.Global && x.Indirect == y.Indirect
	case *ir.Apply:
		y, ok := y.(*ir.Apply)
		return ok && x.Op == y.Op && slices.EqualFunc(x.Args, y.Args, isSame)
	}
	return false
}
