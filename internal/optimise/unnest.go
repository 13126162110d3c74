package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// An unnester makes each call of a generator a goal of its own, for generators.go. So
// "x := y + g()" becomes "@1 := y; @2 := g(); x := @1 + @2". Failure finds the operands in those
// slots, just as it would in the engine's. What is not so simple is left as it is.
type unnester struct {
	*loops
	goals []ir.Stmt
}

func (l *loops) unnested(goals []ir.Stmt) []ir.Stmt {
	u := &unnester{loops: l}
	for _, goal := range goals {
		rest := u.restOfGoal(goal)
		u.goals = append(u.goals, rest)
	}
	return u.goals
}

// restOfGoal adds the goals that one starts with, and gives what is left of it.
func (u *unnester) restOfGoal(goal ir.Stmt) ir.Stmt {
	switch goal := goal.(type) {
	case *ir.Store:
		return &ir.Store{Var: goal.Var, X: u.withPlainArgs(goal.X)}
	case *ir.Eval:
		return &ir.Eval{X: u.withPlainArgs(goal.X)}
	case *ir.Test:
		return &ir.Test{Cond: u.plain(goal.Cond)}
	case *ir.If:
		return &ir.If{Cond: u.plain(goal.Cond), Then: goal.Then, Else: goal.Else}
	}
	return goal
}

// plain does the same for an expression.
func (u *unnester) plain(x ir.Expr) ir.Expr {
	x = u.withPlainArgs(x)
	if call, ok := x.(*ir.Apply); ok && callsGenerator(call, u.effects) {
		return u.save(call)
	}
	return x
}

// withPlainArgs is plain for the arguments of x. It saves those that stand before a generator.
func (u *unnester) withPlainArgs(x ir.Expr) ir.Expr {
	apply, ok := x.(*ir.Apply)
	if !ok || !waitsForAllArgs(apply.Op) || slices.ContainsFunc(apply.Args, isEntry) {
		return x
	}
	args := slices.Clone(apply.Args)
	for i, arg := range args {
		args[i] = u.plain(arg)
		isSaved := args[i] != arg && isVariable(args[i])
		if !isSaved && !ir.CanWait(args[i]) && slices.ContainsFunc(args[i+1:], u.leaves) {
			args[i] = u.save(args[i])
		}
	}
	return apply.With(args...)
}

func (u *unnester) leaves(x ir.Expr) bool { return u.effects.Of(x).Has(ir.Leaves) }

func (u *unnester) save(x ir.Expr) *ir.Var {
	saved := &ir.Var{Span: x.Extent(), Slot: u.newSlots(1)}
	u.goals = append(u.goals, ir.Define(saved, x))
	return saved
}

// waitsForAllArgs is false for a dynamic call, which checks its routine or object first.
func waitsForAllArgs(op ir.Op) bool {
	_, isDirect := op.(ir.Call)
	return isDirect || !ir.IsCall(op)
}

// isEntry reports whether x reads a map. An error about a missing key would be another once x was saved.
func isEntry(x ir.Expr) bool {
	apply, ok := x.(*ir.Apply)
	return ok && apply.Op == ir.Entry
}
