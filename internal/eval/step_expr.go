package eval

import (
	"slices"

	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

// A choice point can resume in the middle of an expression, so the values that
// the expression has computed by then must be in its frame.

// withOperands builds the steps that evaluate exprs from left to right, as far
// as the last that needs steps, and then the step that use builds from plain
// expressions for them all. An expression may be nil.
func (c *compiler) withOperands(exprs []ir.Expr, exits *exits, use func(plain []ir.Expr) step) step {
	last := len(exprs) - 1
	for last >= 0 && !c.needsSteps(exprs[last]) {
		last--
	}
	if last < 0 {
		return use(exprs)
	}
	plain := slices.Clone(exprs)
	for i, e := range exprs[:last] {
		if !ir.CanWait(e) {
			plain[i] = c.holder(e)
		}
	}
	next := c.withRest(exprs[last], exits, func(rest ir.Expr) step {
		plain[last] = rest
		return use(plain)
	})
	for i, e := range slices.Backward(exprs[:last]) {
		if !ir.CanWait(e) {
			next = c.into(e, plain[i].(*ir.Var), next, exits)
		}
	}
	return next
}

// withRest builds the steps for as much of e as needs them, and then the step that use builds from
// the plain rest. Of "g() + 1", that is the addition.
func (c *compiler) withRest(e ir.Expr, exits *exits, use func(rest ir.Expr) step) step {
	if isOperation(e) {
		return c.withPlain(e.(*ir.Apply), exits, func(rest *ir.Apply) step { return use(rest) })
	}
	held := c.holder(e)
	return c.into(e, held, use(held), exits)
}

// isOperation reports whether e needs steps only where its arguments do, and evaluates them all.
func isOperation(e ir.Expr) bool {
	apply, ok := e.(*ir.Apply)
	return ok && !ir.IsCall(apply.Op) && apply.Op != ir.Not
}

// holder gives a temporary for the value of e.
func (c *compiler) holder(e ir.Expr) *ir.Var {
	held := c.temporary(e.Extent())
	held.Holds = e
	return held
}

// withPlain is withOperands for the arguments of e.
func (c *compiler) withPlain(e *ir.Apply, exits *exits, use func(*ir.Apply) step) step {
	switch e.Op.(type) {
	case ir.CallValue, ir.Invoke: // its routine or object is checked before the other arguments run
		if slices.ContainsFunc(e.Args[1:], func(arg ir.Expr) bool { return c.needsSteps(arg) }) {
			e = e.With(slices.Concat([]ir.Expr{ir.Required(e.Args[0])}, e.Args[1:])...)
		}
	}
	return c.withOperands(e.Args, exits, func(args []ir.Expr) step { return use(e.With(args...)) })
}

// into builds the steps that store the value of e in a variable.
func (c *compiler) into(e ir.Expr, to *ir.Var, next step, exits *exits) step {
	store := func(x ir.Expr) step { return c.storeStep(x, to, next, exits) }
	if !c.needsSteps(e) {
		return store(e)
	}
	switch e := e.(type) {
	case *ir.Conditional:
		return c.branch(e.Cond, c.into(e.Then, to, next, exits), c.into(e.Else, to, next, exits), exits)
	case *ir.Do:
		return c.steps(e.First, c.into(e.X, to, next, exits), exits)
	case *ir.Apply:
		if e.Op == ir.Not {
			break
		}
		return c.withPlain(e, exits, func(e *ir.Apply) step {
			switch {
			case !c.needsSteps(e):
				return store(e)
			case to.Indirect:
				return c.callStep(e, placeOf(c.scratch), store(c.scratch), exits)
			}
			return c.callStep(e, placeOf(to), next, exits)
		})
	}
	return c.branch(e, store(&ir.Const{Value: value.Bool(true)}), store(&ir.Const{Value: value.Bool(false)}), exits)
}

// storeStep is into for an expression that needs no steps.
func (c *compiler) storeStep(e ir.Expr, to *ir.Var, next step, exits *exits) step {
	if c.quick && isEntry(to) { // only the general node notes an absent key
		defer c.withoutQuick()()
	}
	return c.plainStep(&ir.Store{Var: to, X: e}, next, exits)
}

// branch builds the steps that go on to then or otherwise, as e is true or not.
func (c *compiler) branch(e ir.Expr, then, otherwise step, exits *exits) step {
	test := func(plain ir.Expr) step { return &branchStep{c.condition(plain), then, otherwise, exits} }
	if !c.needsSteps(e) {
		return test(e)
	}
	switch e := e.(type) {
	case *ir.Logic:
		second := c.branch(e.Y, then, otherwise, exits)
		if e.Or {
			return c.branch(e.X, then, second, exits)
		}
		return c.branch(e.X, second, otherwise, exits)
	case *ir.Solve:
		mark := c.newSlot()
		var solved step = &cutStep{c.m, mark, then}
		if e.Undo {
			solved = &undoStep{c.m, mark, then}
		}
		return &choiceStep{c.m, mark, c.steps(e.Goal, solved, exits), otherwise}
	case *ir.Do:
		return c.steps(e.First, c.branch(e.X, then, otherwise, exits), exits)
	case *ir.Apply:
		if e.Op == ir.Not {
			return c.branch(e.Args[0], otherwise, then, exits)
		} else if isOperation(e) {
			return c.withPlain(e, exits, func(e *ir.Apply) step { return test(e) })
		}
	}
	result := c.temporary(e.Extent())
	return c.into(e, result, test(result), exits)
}

type branchStep struct {
	condition       condition
	then, otherwise step
	exits           *exits
}

func (s *branchStep) run(f *frame) (step, *frame) {
	switch s.condition.test(f) {
	case yes:
		return s.then, f
	case no:
		return s.otherwise, f
	}
	return s.exits.abort(f)
}
