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

	// fill sets the temporaries that are passed. It runs when the call begins, because
	// a later argument may be resumed after the callee has changed them.
	fill []ir.Stmt
}

// A loan is a rule variable, with the copy that the callee works on.
type loan struct {
	at       ast.Expr
	original *types.Var
	before   *ir.Var // the value that the variable had when the call began
	copied   *ir.Var // the next slot refers to the variable

	// passed is what the callee gets. If the variable is also an earlier argument,
	// perhaps under another name, that is the earlier one's copy.
	passed *ir.Var
}

func (l loan) ownRef() ir.Expr { return ir.CallGo(l.at, operator.CopyRef(), l.copied.Ref()) }

func same(x, y ir.Expr) ir.Expr { return ir.Negate(ir.CallGo(x, operator.Differs(), x, y)) }

// pass gives the reference that the callee gets for e.
func (a *varArguments) pass(e ast.Expr) ir.Expr {
	if _, isPlace := a.storage(e); !isPlace || a.info.OnlyGives(e) {
		return a.do(func() ir.Expr {
			x, passed := a.save(a.expr(e)), a.temporary(e.Extent())
			a.fill = append(a.fill, &ir.Store{Var: passed, X: x})
			return passed.Ref()
		})
	}
	v, ok := a.info.Object(e).(*types.Var)
	if !ok || v.Kind != types.RuleVar {
		return a.reference(e)
	}
	l := loan{at: e, original: v, before: a.temporary(e.Extent()), copied: &ir.Var{Span: e.Extent(), Slot: a.newSlots(2)}}
	return a.do(func() ir.Expr {
		l.passed = a.save(l.ownRef())
		for _, earlier := range a.lent {
			a.emit(ir.When(same(a.reference(e), a.reference(earlier.at)), &ir.Store{Var: l.passed, X: earlier.passed}))
		}
		a.lent = append(a.lent, l)
		a.fill = append(a.fill,
			&ir.Store{Var: l.before, X: a.variable(v).load(e.Extent())},
			&ir.Store{Var: l.copied, X: l.before},
			&ir.Store{Var: &ir.Var{Slot: l.copied.Slot + 1}, X: a.reference(e)},
		)
		return l.passed
	})
}

// around makes the copies once the last argument of call has been evaluated, and
// takes them back after the call.
func (a *varArguments) around(call *ir.Apply) ir.Expr {
	if a.fill == nil {
		return call
	}
	last := &call.Args[len(call.Args)-1]
	*last = a.do(func() ir.Expr {
		x := a.save(*last)
		a.emit(a.fill...)
		return x
	})
	if a.lent == nil {
		return call
	}
	return a.do(func() ir.Expr {
		result := a.save(call)
		for _, l := range a.lent {
			a.emit(ir.When(ir.And(call, same(l.passed, l.ownRef()), ir.IsDefined(l.copied)), a.takeBack(l, call)))
		}
		return result
	})
}

// takeBack gives the code that unifies a rule variable with its defined copy. One that was
// undefined simply takes the copy's value, for the routine may have bound both to
// something else on the way.
func (a *varArguments) takeBack(l loan, call ast.Node) ir.Stmt {
	original := a.variable(l.original)
	place := original.at(l.at.Extent())
	var bind ir.Stmt = &ir.Eval{X: ir.NewApply(l.at, ir.Bind, place.Ref(), l.copied)}
	if original.input {
		bind = boundInput(original, l.at)
	}
	unify := a.tentatively(func() {
		a.matchSide(&term{Span: call.Extent(), typ: a.typeOf(l.at), level: original.level, variable: original}, l.copied, true)
	})
	differs := ir.CallGo(l.at, operator.Differs(), place, l.copied) // else equals need not be asked
	return &ir.If{Cond: ir.IsDefined(l.before), Then: ir.When(differs, unify), Else: bind}
}
