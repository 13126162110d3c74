package optimise

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
)

// An inlinable is a routine whose body has been turned into an expression.
type inlinable struct {
	*ir.Routine
	value   ir.Expr
	width   int // how many slots value uses
	slots   slotUse
	size    int
	nesting int // of the calls that are inlined in it
	calls   bool
}

// inlinable gives nil unless r is small, and has only tests and simple statements. A loop
// would cost far more than the call.
func (o *Optimiser) inlinable(r *ir.Routine) *inlinable {
	if r.Relation || !o.finish(r) {
		return nil
	}
	if _, known := o.inlines[r]; !known {
		o.inlines[r] = o.asInlinable(r)
	}
	return o.inlines[r]
}

// asInlinable is inlinable for the body that r has now.
func (o *Optimiser) asInlinable(r *ir.Routine) *inlinable {
	if sizeOf(r.Body) > largestInlined || contains(r.Body, cannotBeInlined) || o.effects.Of(r.Body).Has(ir.Searches) {
		return nil
	}
	value := valueOf(r.Span, ir.Statements(r.Body))
	if value == nil {
		return nil
	}
	return &inlinable{r, value, r.Slots, slotUseIn(value), sizeOf(value), nestingIn(value), contains(value, isCall)}
}

// cannotBeInlined reports whether n may name a slot in a way that shift does not know.
func cannotBeInlined(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Const, *ir.Var, *ir.Address, *ir.Logic, *ir.Conditional, *ir.Do, *ir.Inlined:
		return false
	case *ir.Seq, *ir.Eval, *ir.Store, *ir.If, *ir.Return, *ir.Fail:
		return false
	case *ir.Apply:
		_, isUnify := n.Op.(ir.Unify)
		direct, _ := n.Op.(ir.Call)
		return isUnify || direct.Last
	}
	return true
}

func nestingIn(n ir.Node) (deepest int) {
	ir.Children(n, func(child ir.Node) { deepest = max(deepest, nestingIn(child)) })
	if _, ok := n.(*ir.Inlined); ok {
		deepest++
	}
	return deepest
}

func isReturn(n ir.Node) bool {
	_, ok := n.(*ir.Return)
	return ok
}

// valueOf gives the expression that runs stmts, and gives what they return. What follows
// "if ... then return" becomes its else part. It gives nil if both parts would need that.
func valueOf(end ast.Span, stmts []ir.Stmt) ir.Expr {
	i := slices.IndexFunc(stmts, func(s ir.Stmt) bool { return contains(s, isReturn) })
	if i < 0 {
		return ir.After(ir.Join(stmts...), ir.Nil(end))
	}
	before, rest := ir.Join(stmts[:i]...), stmts[i+1:]
	switch s := stmts[i].(type) {
	case *ir.Return:
		return ir.After(before, s.X)
	case *ir.If:
		if len(rest) > 0 && !alwaysReturns(s.Then) && !alwaysReturns(s.Else) {
			return nil
		}
		then := valueOf(end, slices.Concat(ir.Statements(s.Then), rest))
		otherwise := valueOf(end, slices.Concat(ir.Statements(s.Else), rest))
		if then != nil && otherwise != nil {
			return ir.After(before, &ir.Conditional{Span: s.Cond.Extent(), Cond: s.Cond, Then: then, Else: otherwise})
		}
	}
	return nil
}

func alwaysReturns(s ir.Stmt) bool {
	return slices.ContainsFunc(ir.Statements(s), func(s ir.Stmt) bool {
		branch, isIf := s.(*ir.If)
		return isReturn(s) || isIf && alwaysReturns(branch.Then) && alwaysReturns(branch.Else)
	})
}
