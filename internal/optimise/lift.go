package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// Inlining leaves statements inside expressions, as in "1 + do { t := a[i]; t * t }". A lifter
// moves them in front, which gives "t := a[i]; 1 + t * t". Both parts can then have quick forms.
//
// Everything still runs in the same order: an operand to the left of the statements is saved
// first, unless it is a constant or a variable that they cannot change.
type lifter struct {
	temporaries
	effects *ir.Effects
	slots   slotUse
}

func liftStatements(r *ir.Routine, effects *ir.Effects) {
	l := &lifter{newTemporaries(r), effects, slotUseIn(r.Body)}
	r.Body = l.Stmt(r.Body)
}

func (l *lifter) Stmt(s ir.Stmt) ir.Stmt {
	switch s := l.rewriteStmt(s, l).(type) {
	case *ir.Eval:
		if do, ok := s.X.(*ir.Do); ok && !l.searches(do) {
			return ir.Join(do.First, &ir.Eval{X: do.X})
		}
		return s
	case *ir.Store:
		if do, ok := s.X.(*ir.Do); ok && !l.searches(do) {
			return ir.Join(do.First, &ir.Store{Var: s.Var, X: do.X})
		}
		return s
	default:
		return s
	}
}

func (l *lifter) searches(x ir.Expr) bool { return l.effects.Of(x).Has(ir.Searches) }

func (l *lifter) Expr(x ir.Expr) ir.Expr {
	x = l.rewriteExpr(x, l)
	apply, ok := x.(*ir.Apply)
	if !ok || !gainsByLifting(apply.Op) || l.searches(x) {
		return x
	}
	var lifted []ir.Stmt
	for i, arg := range apply.Args {
		if slices.ContainsFunc(apply.Args[:i], cannotBeSaved) {
			break
		}
		first, rest := l.splitOperand(arg)
		if first == nil {
			continue
		}
		for j, earlier := range apply.Args[:i] {
			mustPrecede := func(later ir.Expr) bool { return !l.canWait(earlier, later) }
			if !l.canWait(earlier, first) || slices.ContainsFunc(apply.Args[j+1:i], mustPrecede) {
				saved := l.variable(earlier)
				lifted, apply.Args[j] = append(lifted, ir.Define(saved, earlier)), inPlaceOf(earlier, saved)
			}
		}
		lifted, apply.Args[i] = append(lifted, first), rest
	}
	return ir.After(ir.Join(lifted...), apply)
}

// splitOperand is split, but also moves the whole of an inlined call that makes calls itself.
func (l *lifter) splitOperand(x ir.Expr) (first ir.Stmt, rest ir.Expr) {
	first, rest = split(x)
	if _, isInlined := rest.(*ir.Inlined); !isInlined || !contains(rest, isCall) {
		return first, rest
	}
	saved := l.variable(rest)
	if first == nil {
		return ir.Define(saved, rest), inPlaceOf(rest, saved)
	}
	return ir.Join(first, ir.Define(saved, rest)), inPlaceOf(rest, saved)
}

// gainsByLifting reports whether op may have a quick form. Each such looks at no operand
// until it has them all.
func gainsByLifting(op ir.Op) bool {
	switch op := op.(type) {
	case ir.Compare, ir.Field, ir.SetField, ir.Modify, ir.Part:
		return true
	case ir.Native:
		return op.Func.Quick != nil
	case ir.Primitive:
		return isArithmetic(op) || slices.Contains([]ir.Primitive{ir.Character, ir.Length, ir.Defined, ir.Element, ir.SetElement, ir.Entry}, op)
	}
	return false
}

func isArithmetic(op ir.Op) bool {
	p, ok := op.(ir.Primitive)
	return ok && ir.AddInt <= p && p <= ir.RealIfExact
}

// split gives the statement that x starts with, or nil, and what is left of x. An inlined call
// is cut in two, and an error in either half lists it.
func split(x ir.Expr) (first ir.Stmt, rest ir.Expr) {
	switch x := x.(type) {
	case *ir.Do:
		if !isInlinedOrArithmetic(x) {
			return nil, x
		}
		first, rest = split(x.X)
		if first == nil {
			return x.First, rest
		}
		return ir.Join(x.First, first), rest
	case *ir.Inlined:
		var stmts []ir.Stmt
		for rest = x.X; ; {
			do, ok := rest.(*ir.Do)
			if !ok {
				break
			}
			stmts, rest = append(stmts, do.First), do.X
		}
		if first, inner := split(rest); first != nil {
			stmts, rest = append(stmts, first), inner
		}
		if stmts != nil {
			start := &ir.Inlined{Span: x.Span, Routine: x.Routine, X: ir.After(ir.Join(stmts...), ir.Nil(x))}
			return &ir.Eval{X: start}, &ir.Inlined{Span: x.Span, Routine: x.Routine, X: rest}
		}
	}
	return nil, x
}

// isInlinedOrArithmetic reports whether x ends in one of those. An error about its value
// then names it by its text, and says nothing that depends on its form.
func isInlinedOrArithmetic(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Do:
		return x.Span == x.X.Extent() && isInlinedOrArithmetic(x.X)
	case *ir.Apply:
		return isArithmetic(x.Op)
	}
	_, ok := x.(*ir.Inlined)
	return ok
}

func cannotBeSaved(x ir.Expr) bool {
	switch x.(type) {
	case *ir.Const, *ir.Var:
		return false
	}
	return !isInlinedOrArithmetic(x)
}

// canWait reports whether x may be evaluated after some code that it stands before.
func (l *lifter) canWait(x ir.Expr, code ir.Node) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Var:
		return !l.slots.mayChange(code, x)
	case *ir.Inlined:
		return l.canWait(x.X, code)
	}
	return false
}

// inPlaceOf gives the expression that reads the saved value of x, and looks like x to an error.
func inPlaceOf(x ir.Expr, saved *ir.Var) ir.Expr {
	switch x := x.(type) {
	case *ir.Inlined:
		return &ir.Inlined{Span: x.Span, Routine: x.Routine, X: saved}
	case *ir.Var:
		saved.Name = x.Name
	}
	return saved
}
