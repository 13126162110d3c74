package eval

import (
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

func isTest(op ir.Op) bool {
	switch op.(type) {
	case ir.Compare, ir.Match, ir.IsEmpty, ir.Unify:
		return true
	}
	return op == ir.Not || op == ir.Defined
}

// isDecision reports whether e is made by tests, so that it gives true or false if it
// gives anything.
func isDecision(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Logic, *ir.Solve:
		return true
	case *ir.Apply:
		return isTest(e.Op)
	}
	return false
}

// isSurelyBoolean reports whether e cannot give the undefined value.
func isSurelyBoolean(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		return e.Value.IsBoolean()
	case *ir.Conditional:
		return isSurelyBoolean(e.Then) && isSurelyBoolean(e.Else)
	case *ir.Do:
		return isSurelyBoolean(e.X)
	case *ir.Inlined:
		return isSurelyBoolean(e.X)
	}
	return isDecision(e)
}

// fork builds the block that goes on with then or otherwise, as e is true or not.
func (c *compiler) fork(e ir.Expr, then, otherwise block) block {
	if !isSurelyBoolean(e) { // an error must then be about all of e
		return c.singleTest(e, then, otherwise)
	}
	switch e := e.(type) {
	case *ir.Const:
		if e.Value.Bool() {
			return then
		}
		return otherwise
	case *ir.Logic:
		second := c.fork(e.Y, then, otherwise)
		if e.Or {
			return c.fork(e.X, then, second)
		}
		return c.fork(e.X, second, otherwise)
	case *ir.Conditional:
		return c.fork(e.Cond, c.fork(e.Then, then, otherwise), c.fork(e.Else, then, otherwise))
	case *ir.Do:
		return c.blockThen(e.First, c.fork(e.X, then, otherwise))
	case *ir.Inlined:
		defer c.inside(e)()
		return c.fork(e.X, then, otherwise)
	case *ir.Solve:
		if test := c.asCondition(e.Goal); test != nil && !c.has(e.Goal, ir.Trails) {
			return c.fork(test, then, otherwise)
		}
	case *ir.Apply:
		if e.Op == ir.Not {
			return c.fork(e.Args[0], otherwise, then)
		}
	}
	return c.singleTest(e, then, otherwise)
}

func (c *compiler) singleTest(e ir.Expr, then, otherwise block) block {
	return c.quickFork(e, then, otherwise, func() block {
		defer c.nest()()
		if isDecision(e) {
			return formBlock(testerForm(c.tester(e), &then, &otherwise))
		}
		return formBlock(isTrueForm(&isTrue{c.operand(e), c.site(e)}, &then, &otherwise))
	})
}

//go:noinline
func testerForm(t tester, then, otherwise *block) form {
	return func(f *frame) (form, value.Value) {
		switch t.test(f) {
		case yes:
			return then.enter()
		case no:
			return otherwise.enter()
		}
		return nil, value.Abort()
	}
}

// An isTrue is a boolean that may be undefined.
type isTrue struct {
	x operand
	site
}

//go:noinline
func isTrueForm(n *isTrue, then, otherwise *block) form {
	return func(f *frame) (form, value.Value) {
		switch v := n.x.get(f); {
		case !v.IsBoolean():
			return nil, n.reject(f, n.span, v)
		case v.Bool():
			return then.enter()
		}
		return otherwise.enter()
	}
}

// A condition is a test for a step or a node to ask: a tester, or else statements that
// give a truth as an integer.
type condition struct {
	general tester
	linked  form
}

func (c *condition) test(f *frame) truth { return c.try(f, ask, truthAfter) }

func (c *condition) try(f *frame, ask func(tester, *frame) truth, run func(form, *frame) truth) truth {
	if c.linked != nil {
		return run(c.linked, f)
	}
	return ask(c.general, f)
}

func ask(t tester, f *frame) truth { return t.test(f) }

func truthAfter(s form, f *frame) truth {
	if v := follow(s, f); v.IsSmall() {
		return truth(v.Bits())
	}
	return aborted
}

func (c *condition) exists() bool { return c.linked != nil || c.general != nil }

// condition builds the plain code for a boolean that leaves no choice point.
func (c *compiler) condition(e ir.Expr) condition {
	if solve, ok := e.(*ir.Solve); ok {
		return c.solve(solve.Goal, solve.Undo)
	}
	return condition{linked: c.fork(e, answering(yes), answering(no)).asForm()}
}

// filter is condition for the test of a loneIf, in a loop over a sequence.
func (c *compiler) filter(over *ir.Sequence, e ir.Expr) condition {
	if _, isSolve := e.(*ir.Solve); isSolve {
		return c.condition(e)
	}
	return condition{linked: c.skippingFork(over, e, answering(yes), answering(no)).asForm()}
}

func answering(t truth) block { return giving(value.Int(int64(t))) }

// tester takes a Solve, or one test other than "not".
func (c *compiler) tester(e ir.Expr) tester {
	defer c.nest()()
	if solve, ok := e.(*ir.Solve); ok {
		return c.solve(solve.Goal, solve.Undo).general
	}
	return c.test(e.(*ir.Apply))
}

func (c *compiler) test(e *ir.Apply) tester {
	switch op := e.Op.(type) {
	case ir.Compare:
		return c.comparison(e, op)
	case ir.Match:
		return c.match(e, op)
	case ir.Unify:
		return c.unify(e, op)
	case ir.IsEmpty:
		return &isEmpty{c.unary(e)}
	}
	return &isDefined{c.operand(e.Args[0])}
}

// solve builds the condition that goal completes, and drops its choice points.
// A failure undoes the goal's bindings, and with undo so does success.
func (c *compiler) solve(goal ir.Stmt, undo bool) condition {
	if test := c.asCondition(goal); test != nil && !c.has(goal, ir.Trails) {
		return c.condition(test)
	}
	if c.onlyFillsHoles(goal) {
		return condition{general: &trial{c.m, c.block(goal), undo}}
	}
	if c.has(goal, ir.Trails) {
		return condition{general: &completesOrUndoes{c.m, c.once(goal), undo, c.failQuietly}}
	}
	return condition{general: &completes{c.m, c.once(goal)}}
}

// asCondition gives the boolean that goal tests, if it does nothing else.
func (c *compiler) asCondition(goal ir.Stmt) ir.Expr {
	var result ir.Expr = &ir.Const{Value: value.Bool(true)}
	for i, s := range ir.Statements(goal) {
		test, ok := s.(*ir.Test)
		switch {
		case !ok || c.has(test.Cond, ir.Fails|ir.Leaves):
			return nil
		case i == 0:
			result = test.Cond
		default:
			result = &ir.Logic{X: result, Y: test.Cond}
		}
	}
	return result
}

type isDefined struct{ x operand }

func (n *isDefined) test(f *frame) truth {
	v := n.x.get(f)
	if v.Aborted() {
		return aborted
	}
	return truthOf(v.Defined())
}

// completes is for a goal that binds nothing, and so needs no choice point.
type completes struct {
	m    *Machine
	goal node
}

func (n *completes) test(f *frame) truth {
	switch {
	case n.goal.eval(f).IsDone():
		return yes
	case n.m.thrown == nil:
		return no
	}
	return aborted
}

type completesOrUndoes struct {
	m           *Machine
	goal        node
	alwaysUndo  bool
	failQuietly *quietFail
}

func (n *completesOrUndoes) test(f *frame) truth {
	m := n.m
	mark := m.guard(n.failQuietly)
	done := n.goal.eval(f).IsDone()
	switch {
	case m.thrown != nil:
		return aborted
	case done && !n.alwaysUndo:
		m.cut(mark)
	default:
		m.undo(mark)
	}
	return truthOf(done)
}
