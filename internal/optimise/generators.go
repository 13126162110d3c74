package optimise

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
)

// An every that calls a small generator can be loops too. The generator's body takes the place of
// the call, and the rest of the every takes the place of each suspend. So with
//
//	function upto(n : integer) : integer; begin for i := 1 to n do suspend i; fail end;
//
// "every sum += upto(9)" becomes "for i := 1 to 9 do sum += i", which is several times as fast. It
// is safe where no choice point is left in the result: resuming a suspend only goes on after it.
// The rest lies in an ir.Outside, so that its errors do not list the generator.

// These are counted in nodes.
const (
	largestGenerator = 200
	mostCopied       = 300 // of the rest, for a generator that suspends in several places
)

// generatorCall gives the call that a goal consists of, if that may leave a choice point, and
// the variable for its results, which may be nil.
func (l *loops) generatorCall(goal ir.Stmt) (*ir.Apply, *ir.Var) {
	call, result := ir.Evaluated(goal), (*ir.Var)(nil)
	if store, ok := goal.(*ir.Store); ok {
		call, _ = store.X.(*ir.Apply)
		result = store.Var
	}
	if call == nil || !callsGenerator(call, l.effects) {
		return nil, nil
	}
	return call, result
}

func callsGenerator(call *ir.Apply, effects *ir.Effects) bool {
	direct, ok := call.Op.(ir.Call)
	return ok && !direct.Routine.Relation && effects.OfCall(direct.Routine).Has(ir.Leaves)
}

// inlineGenerator gives the statement that runs rest for each result of a call. Only its arguments
// can make that fail. It gives nil if the call must stay one.
func (l *loops) inlineGenerator(call *ir.Apply, result *ir.Var, rest ir.Stmt) ir.Stmt {
	generator := call.Op.(ir.Call).Routine
	if !l.canInline(call, generator) {
		return nil
	}
	first := l.newSlots(generator.Slots)
	d := &delivery{result: result, rest: &ir.Outside{Body: rest, Frees: l.callsBuilder(rest)}}
	body := d.inPlaceOfResults(shift(first).Stmt(generator.Body), call)
	copied := (d.places - 1) * sizeOf(rest)
	if copied > mostCopied {
		return nil
	}
	l.added += sizeOf(generator.Body) + copied
	var stmts []ir.Stmt
	for i, arg := range call.Args {
		stmts = append(stmts, ir.Define(&ir.Var{Span: arg.Extent(), Slot: first + i}, arg))
	}
	l.nesting++
	body = l.Stmt(&ir.Every{Body: body}) // since all its results are wanted
	l.nesting--
	inlined := &ir.Inlined{Span: call.Span, Routine: generator, X: ir.After(body, ir.Nil(call))}
	return ir.Join(append(stmts, &ir.Eval{X: inlined})...)
}

func (l *loops) canInline(call *ir.Apply, generator *ir.Routine) bool {
	if call.Final || call.Span.Source == nil || l.added > mostInlined || !l.finish(generator) {
		return false
	}
	body := generator.Body
	switch {
	case sizeOf(body) > largestGenerator, l.nesting+nestingIn(body) >= ir.DeepestInlined:
		return false
	case contains(body, cannotBeInGenerator), caller{generator, l.effects}.recurs():
		return false
	}
	return !l.recurs || !caller{l.routine, l.effects}.keepsLargeValueOfGenerator(call, body)
}

// cannotBeInGenerator is cannotBeInlined, but allows loops.
func cannotBeInGenerator(n ir.Node) bool {
	switch n := n.(type) {
	case *ir.Every: // the failure that stands for a return would only resume it
		return contains(n, isReturn)
	case *ir.For: // failure would bring back a value that the rest has changed
		return slices.ContainsFunc(n.Declared, func(v *ir.Var) bool { return !v.IsSlot() })
	case *ir.Loop, *ir.Break, *ir.Continue, *ir.Each, *ir.Once, *ir.Suspend:
		return false
	case *ir.Test, *ir.Solve, *ir.Hoisted, *ir.Attempt, *ir.Outside:
		return false
	}
	return cannotBeInlined(n)
}

// A delivery has a generator's body run the rest of an every, wherever it would give a result.
type delivery struct {
	result *ir.Var // may be nil
	rest   ir.Stmt
	places int
}

// inPlaceOfResults takes the whole body. A fail or a return at its end needs no failure to leave it.
func (d *delivery) inPlaceOfResults(body ir.Stmt, call *ir.Apply) ir.Stmt {
	stmts := ir.Statements(body)
	last := len(stmts) - 1
	before := d.Stmt(ir.Join(stmts[:last]...))
	switch end := stmts[last].(type) {
	case *ir.Fail:
		return before
	case *ir.Return:
		return ir.Join(before, d.deliver(end.X))
	}
	return ir.Join(before, d.Stmt(stmts[last]), d.deliver(ir.Nil(call)))
}

func (d *delivery) Expr(x ir.Expr) ir.Expr { return ir.RewriteExpr(x, d) }

func (d *delivery) Stmt(s ir.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *ir.Suspend:
		return d.deliver(s.X)
	case *ir.Return:
		return ir.Join(d.deliver(s.X), &ir.Fail{Span: s.X.Extent()})
	}
	return ir.RewriteStmt(s, d)
}

func (d *delivery) deliver(x ir.Expr) ir.Stmt {
	d.places++
	if d.result == nil {
		return ir.Join(&ir.Eval{X: x}, d.rest)
	}
	return ir.Join(&ir.Store{Var: d.result, X: x}, d.rest)
}
