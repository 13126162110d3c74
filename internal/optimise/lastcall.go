package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// lastCalls makes the final call of a rule the last thing that the rule does.
//
// Such a call is often followed by the delivery of the rule's results. Those
// that do not depend on it can go first. One that the call computes, it can
// deliver itself. One like "[H | R]", where the call computes R, can go first
// with a hole for the call to fill, provided that the call cannot be resumed and
// fill it again. A recursive call that is then last can reuse its caller's frame.
type lastCalls struct {
	routine *ir.Routine
	effects *ir.Effects
}

// rewrite takes a statement after which the routine ends.
func (l lastCalls) rewrite(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Choose:
		for _, alt := range s.Alts {
			alt.Body = l.rewrite(alt.Body)
		}
		return s
	case *ir.If:
		s.Then, s.Else = l.rewrite(s.Then), l.rewrite(s.Else)
		return s
	}
	stmts := ir.Statements(s)
	end := len(stmts)
	for end > 0 && ir.Evaluated(stmts[end-1]) != nil && ir.Evaluated(stmts[end-1]).Op == ir.Output {
		end--
	}
	if end == 0 {
		return s
	}
	before, last, outputs := stmts[:end-1:end-1], stmts[end-1], stmts[end:]
	switch last := last.(type) {
	case *ir.Choose:
		// Each branch of an "or" gets the delivery, to end with a call of its own.
		for _, alt := range last.Alts {
			alt.Body = ir.Join(alt.Body, ir.Join(outputs...))
		}
		if !slices.ContainsFunc(outputs, func(output ir.Stmt) bool { return !isData(ir.Evaluated(output).Args[1]) }) {
			return ir.Join(append(before, l.rewrite(last))...)
		}
		return ir.Join(append(before, last)...)
	case *ir.If:
		if len(outputs) == 0 {
			l.rewrite(last)
		}
	case *ir.Eval:
		if call, ok := last.X.(*ir.Apply); ok {
			if moved, ok := l.moveLast(call, outputs); ok {
				return ir.Join(append(before, moved...)...)
			}
			return ir.Join(append(before, deliverDirectly(call, outputs)...)...)
		}
	}
	return s
}

// isData reports whether x only puts together slots and constants.
func isData(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return true
	case *ir.Var:
		return x.IsSlot()
	case *ir.Apply:
		_, isConstruct := x.Op.(ir.Construct)
		return (isConstruct || x.Op == ir.Cons) && !slices.ContainsFunc(x.Args, func(arg ir.Expr) bool { return !isData(arg) })
	}
	return false
}

// moveLast gives statements that do what call and then outputs do, with the
// call last.
func (l lastCalls) moveLast(call *ir.Apply, outputs []ir.Stmt) ([]ir.Stmt, bool) {
	direct, ok := call.Op.(ir.Call)
	if !ok {
		return nil, false
	}
	m := &move{args: slices.Clone(call.Args), results: map[int]int{}, filled: map[int]bool{}}
	m.mayLeaveHoles = l.effects.Recursive(l.routine, direct.Routine) && !l.effects.OfCall(direct.Routine).Has(ir.Leaves)
	for i, arg := range call.Args {
		if address, ok := arg.(*ir.Address); ok && slices.Contains(direct.Routine.Outputs, i) {
			m.results[address.Slot] = i
		} else if pointsIntoFrame(arg) {
			return nil, false
		}
	}
	var moved []ir.Stmt
	for _, s := range outputs {
		output := ir.Evaluated(s)
		if !isData(output.Args[1]) {
			return nil, false
		}
		if result, ok := output.Args[1].(*ir.Var); ok && m.redirect(result, output.Args[0]) {
			continue
		}
		moved = append(moved, &ir.Eval{X: ir.NewApply(output, ir.Output, output.Args[0], m.withHoles(output.Args[1]))})
	}
	direct.Last = len(m.filled) == len(m.results) && l.effects.Recursive(l.routine, direct.Routine)
	last := call.With(m.args...)
	last.Op = direct
	return append(moved, &ir.Eval{X: last}), !m.impossible
}

// deliverDirectly is for a call that cannot be last. It can still deliver those of its
// results that the rule would only pass on.
func deliverDirectly(call *ir.Apply, outputs []ir.Stmt) []ir.Stmt {
	direct, isDirect := call.Op.(ir.Call)
	args, all := slices.Clone(call.Args), ir.Join(outputs...)
	var kept []ir.Stmt
	for _, s := range outputs {
		output := ir.Evaluated(s)
		result, isVariable := output.Args[1].(*ir.Var)
		i := slices.IndexFunc(args, func(arg ir.Expr) bool {
			address, ok := arg.(*ir.Address)
			return ok && isVariable && result.IsSlot() && address.Slot == result.Slot
		})
		if isDirect && slices.Contains(direct.Routine.Outputs, i) && len(usesOf(all, result.Slot)) == 1 {
			args[i] = output.Args[0]
		} else {
			kept = append(kept, s)
		}
	}
	return append([]ir.Stmt{&ir.Eval{X: call.With(args...)}}, kept...)
}

// pointsIntoFrame reports whether evaluating x may take the address of a slot,
// or set one.
func pointsIntoFrame(x ir.Expr) bool {
	found := false
	ir.Inspect(x, func(n ir.Node) {
		switch n.(type) {
		case *ir.Address, *ir.Do:
			found = true
		}
	})
	return found
}

// A move redirects the results of a call to where they finally go.
type move struct {
	args          []ir.Expr
	results       map[int]int  // for the slot of each result, its argument
	filled        map[int]bool // the slots whose result is redirected
	mayLeaveHoles bool
	impossible    bool
}

// redirect makes the call deliver v through ref, if v is one of its results.
func (m *move) redirect(v *ir.Var, ref ir.Expr) bool {
	i, isResult := m.results[v.Slot]
	if isResult {
		m.impossible = m.impossible || m.filled[v.Slot]
		m.args[i], m.filled[v.Slot] = ref, true
	}
	return isResult
}

func (m *move) withHoles(x ir.Expr) ir.Expr {
	switch x := x.(type) {
	case *ir.Var:
		if m.redirect(x, x) {
			m.impossible = m.impossible || !m.mayLeaveHoles
			return &ir.Hole{Span: x.Span, Slot: x.Slot}
		}
	case *ir.Apply:
		args := make([]ir.Expr, len(x.Args))
		for i, arg := range x.Args {
			args[i] = m.withHoles(arg)
		}
		return ir.NewApply(x, x.Op, args...)
	}
	return x
}
