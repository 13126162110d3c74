package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// lastcall.go cannot leave a hole for a call that may be resumed. So each solution of
// "join([X | Xs], Ys, [X | Zs]) :- join(Xs, Ys, Zs)" would climb back through all the calls,
// and each would add its X. A prefixer has the rule pass its X down instead, as an ir.Prefix, and
// a solution then takes constant time: see value/prefix.go.
//
// Only that relation may get a prefix, since no other knows what to do with one.
type prefixer struct {
	routine *ir.Routine
	output  int // the parameter
	passed  int // how many calls now get a prefix
}

// passPrefixes changes r in place, for each output that allows it.
func passPrefixes(r *ir.Routine, effects *ir.Effects) {
	if !effects.OfCall(r).Has(ir.Leaves) {
		return
	}
	for _, output := range r.Outputs {
		p := &prefixer{routine: r, output: output}
		if !p.keepsOutputToItself() {
			continue
		}
		if body := p.ending(r.Body); p.passed > 0 {
			r.Body = p.Stmt(body)
		}
	}
}

// keepsOutputToItself reports whether the routine only fills the output, or passes it to itself in the same place.
func (p *prefixer) keepsOutputToItself() bool {
	otherUses := 0
	ir.Inspect(p.routine.Body, func(n ir.Node) {
		apply, isApply := n.(*ir.Apply)
		switch {
		case p.isOutput(n):
			otherUses++
		case isApply && p.fillsOutput(apply), isApply && p.callsItself(apply) && p.isOutput(apply.Args[p.output]):
			otherUses--
		}
	})
	return otherUses == 0
}

func (p *prefixer) isOutput(n ir.Node) bool {
	v, ok := n.(*ir.Var)
	return ok && v.Global == nil && v.Slot == p.output
}

// fillsOutput takes nil too, and so does callsItself.
func (p *prefixer) fillsOutput(x *ir.Apply) bool {
	return x != nil && x.Op == ir.Output && p.isOutput(x.Args[0])
}

func (p *prefixer) callsItself(x *ir.Apply) bool {
	return x != nil && slices.Contains([]ir.Op{ir.Call{Routine: p.routine}, ir.Call{Routine: p.routine, Last: true}}, x.Op)
}

// Expr and Stmt have every delivery allow for a prefix.
func (p *prefixer) Expr(x ir.Expr) ir.Expr {
	x = ir.RewriteExpr(x, p)
	if apply, ok := x.(*ir.Apply); ok && p.fillsOutput(apply) {
		apply.Op = ir.OutputAfterPrefix
	}
	return x
}

func (p *prefixer) Stmt(s ir.Stmt) ir.Stmt { return ir.RewriteStmt(s, p) }

// ending passes prefixes in a statement after which the routine ends, so that nothing else reads a call's result.
func (p *prefixer) ending(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.If:
		return &ir.If{Cond: s.Cond, Then: p.ending(s.Then), Else: p.ending(s.Else)}
	case *ir.Choose:
		changed := *s
		changed.Alts = nil
		for _, alt := range s.Alts {
			changedAlt := *alt
			changedAlt.Body = p.ending(alt.Body)
			changed.Alts = append(changed.Alts, &changedAlt)
		}
		return &changed
	}
	stmts := ir.Statements(s)
	last := len(stmts) - 1
	if last < 1 {
		return s
	}
	if call := p.withPrefix(ir.Evaluated(stmts[last-1]), ir.Evaluated(stmts[last])); call != nil {
		p.passed++
		return ir.Join(ir.Join(stmts[:last-1]...), &ir.Eval{X: call})
	}
	return ir.Join(ir.Join(stmts[:last]...), p.ending(stmts[last]))
}

// withPrefix gives a call that does what call and then output do, or nil.
func (p *prefixer) withPrefix(call, output *ir.Apply) *ir.Apply {
	if !p.callsItself(call) || !p.fillsOutput(output) || !isData(output.Args[1]) {
		return nil
	}
	ref, list := output.Args[0], output.Args[1]
	prefix, tail := splitList(ref, list)
	if prefix == ref || !isAddressOf(call.Args[p.output], tail) || readsWhatChanges(prefix, call) {
		return nil
	}
	args := slices.Clone(call.Args)
	args[p.output] = prefix
	return call.With(args...)
}

// splitList turns "[A, B | T]" into "prefix(prefix(ref, A), B)" and T.
func splitList(ref, list ir.Expr) (prefix, tail ir.Expr) {
	cell, ok := list.(*ir.Apply)
	if !ok || cell.Op != ir.Cons {
		return ref, list
	}
	return splitList(ir.NewApply(cell, ir.Prefix, ref, cell.Args[0]), cell.Args[1])
}

func isAddressOf(ref, x ir.Expr) bool {
	address, isAddress := ref.(*ir.Address)
	v, isVariable := x.(*ir.Var)
	return isAddress && isVariable && v.IsSlot() && v.Slot == address.Slot
}
