package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native/operator"
	"github.com/leda-lang/leda/types"
)

// A ":=" must not reach a rule variable, because failure would not undo it. So a
// procedure or function that takes one for a var parameter gets a copy, which is
// unified with the variable each time the call returns. What the routine sets on the
// trail, by assign or by unification, reaches both at once.

// varArguments translates the var arguments of one call of a procedure or function.
type varArguments struct {
	*builder
	lent []loan
}

// A loan is a rule variable, with the copy that the callee works on.
type loan struct {
	at       ast.Expr
	original *types.Var
	copied   *ir.Var
}

// pass gives the reference that the callee gets for e.
func (a *varArguments) pass(e ast.Expr) ir.Expr {
	v, ok := a.info.Object(e).(*types.Var)
	if !ok || v.Kind != types.RuleVar || a.info.ToReal[e] {
		return a.varArgument(e)
	}
	for _, earlier := range a.lent {
		if earlier.original == v {
			return ir.CallGo(e, operator.CopyRef(), earlier.copied.Ref())
		}
	}
	copied := &ir.Var{Span: e.Extent(), Slot: a.newSlots(2)}
	a.lent = append(a.lent, loan{e, v, copied})
	start := ir.Join(&ir.Store{Var: copied, X: a.expr(e)}, &ir.Store{Var: &ir.Var{Slot: copied.Slot + 1}, X: a.reference(e)})
	return ir.After(start, ir.CallGo(e, operator.CopyRef(), copied.Ref()))
}

// around gives call, followed by the unification of each copy that it has left defined.
func (a *varArguments) around(call ir.Expr) ir.Expr {
	if a.lent == nil {
		return call
	}
	return a.do(func() ir.Expr {
		result := a.save(call)
		for _, l := range a.lent {
			a.emit(ir.When(ir.IsDefined(l.copied), a.tentatively(func() {
				original := a.unifiable(a.variable(l.original), l.at)
				a.matchSide(&term{Span: l.at.Extent(), typ: l.original.Type, variable: original}, l.copied, true)
			})))
		}
		return result
	})
}
