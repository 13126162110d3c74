package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// This file translates "or", "once" and the conditional.

// conditional translates one that gives a value. Branch translates each branch.
func (b *builder) conditional(e *ast.Conditional, branch func(ast.Expr) ir.Expr) ir.Expr {
	x := &ir.Conditional{Span: e.Span, Cond: b.behindBarrier(e, "if", func() ir.Expr { return b.expr(e.Cond) })}
	outer := b.fromColumns
	b.noteColumnsOf(usage.Conjuncts(e.Cond))
	x.Then = branch(e.Then)
	b.fromColumns = outer
	x.Else = branch(e.Else)
	return x
}

// conditionalGoal emits a choice whose first alternative commits once the condition
// has a solution.
func (b *builder) conditionalGoal(e *ast.Conditional) {
	b.traceCompound(e)
	b.branches(e, 2, func(i int, alt *ir.Alt) {
		if i == 0 {
			alt.Commits = true
			alt.Guard = b.block(func() {
				leave := b.enterBarrier(e, "if")
				b.emit(b.firstSolution(e.Cond))
				leave()
			})
			b.goal(e.Then)
		} else {
			b.goal(e.Else)
		}
	})
}

func (b *builder) onceGoal(e *ast.OnceGoal) {
	b.traceCompound(e)
	b.emit(&ir.Once{Body: b.firstSolution(e.Goal)})
}

// firstSolution gives the code of a goal that will not be resumed. What it binds is
// known from then on.
func (b *builder) firstSolution(goal ast.Expr) ir.Stmt {
	defer b.decideBy(goal)()
	return b.block(func() { b.goal(goal) })
}

func (b *builder) disjunction(e *ast.Binary) {
	goals := usage.Operands(e, ast.Or)
	b.branches(e, len(goals), func(i int, _ *ir.Alt) {
		b.unlessAnswered(e, i, func() { b.goal(goals[i]) })
	})
}

// branches emits a choice among n alternatives. Build emits the body of each, and may
// give it a guard. Each variable is left in the state that all the branches agree on,
// or else Unknown.
func (b *builder) branches(at ast.Node, n int, build func(i int, alt *ir.Alt)) {
	alts := make([]*ir.Alt, n)
	ends := make([][]ir.Flow, n) // nil for a branch that cannot succeed
	joined, count := []ir.Flow(nil), len(b.tracked)
	var fromColumns [][]*types.Var
	for i := range alts {
		alt := &ir.Alt{Guard: ir.Join()}
		alt.Body = b.tentatively(func() {
			build(i, alt)
			if !b.dead {
				ends[i], fromColumns = b.states()[:count], append(fromColumns, b.fromColumns)
			}
		})
		alts[i], joined = alt, joinStates(joined, ends[i])
		b.tracked = b.tracked[:count]
	}
	for i, alt := range alts {
		alt.Body = b.block(func() {
			b.emit(alt.Body)
			b.restore(ends[i])
			for v := range ends[i] {
				if joined[v] != ir.Wanted {
					b.materialise(b.tracked[v])
				}
			}
		})
	}
	b.restore(joined)
	b.fromColumns = inAll(fromColumns)
	b.emit(ir.NewChoose(at, nil, alts))
}

func joinStates(joined, states []ir.Flow) []ir.Flow {
	if joined == nil {
		return append(joined, states...)
	}
	for i, state := range states {
		if joined[i] != state {
			joined[i] = ir.Unknown
		}
	}
	return joined
}
