package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// A rule unifies its head before it tries its goals. So "ins(X, [H | T], [X, H | T]) :- X <= H"
// builds its result, and then often finds that it does not apply. testFirst moves the delivery of
// a result behind the tests that follow it. Nothing can tell, since the result of a rule that fails
// or throws is never looked at.
func testFirst(r *ir.Routine, effects *ir.Effects) {
	ir.Inspect(r.Body, func(n ir.Node) {
		if choose, ok := n.(*ir.Choose); ok {
			for _, alt := range choose.Alts {
				alt.Guard = withOutputsDelayed(alt.Guard, effects)
			}
		}
	})
}

func withOutputsDelayed(guard ir.Stmt, effects *ir.Effects) ir.Stmt {
	stmts := slices.Clone(ir.Statements(guard))
	for i := range slices.Backward(stmts) {
		for at := i; at+1 < len(stmts) && mayPass(stmts[at], stmts[at+1], effects); at++ {
			stmts[at], stmts[at+1] = stmts[at+1], stmts[at]
		}
	}
	return ir.Join(stmts...)
}

// mayPass reports whether s delivers data, and next is a test that does not change that.
func mayPass(s, next ir.Stmt, effects *ir.Effects) bool {
	output := ir.Evaluated(s)
	_, isTest := next.(*ir.Test)
	deliversData := output != nil && output.Op == ir.Output && isData(output.Args[1])
	onlyTests := isTest && !effects.Of(next).Has(ir.Calls|ir.Trails|ir.Searches)
	return deliversData && onlyTests && !readsWhatChanges(output, next)
}
