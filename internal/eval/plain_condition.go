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

// A condition is a tester, with its quick form if it has one.
type condition struct {
	quick   quickForm
	general tester
}

func (c *condition) test(f *frame) truth { return c.try(f, c.quick, ask) }

func (c *condition) try(f *frame, quick quickForm, ask func(tester, *frame) truth) truth {
	if quick != nil {
		if t, _, ok := quick(f); ok {
			return truth(t)
		}
	}
	return ask(c.general, f)
}

func ask(t tester, f *frame) truth { return t.test(f) }

func (c *condition) exists() bool { return c.general != nil }

// condition builds the plain code for a boolean that leaves no choice point.
func (c *compiler) condition(e ir.Expr) condition {
	quick := c.quickCondition(e, no, deepestQuick)
	if quick != nil {
		defer c.withoutQuick()()
	}
	return condition{quick, c.tester(e)}
}

func (c *compiler) tester(e ir.Expr) tester {
	defer c.nest()()
	switch e := e.(type) {
	case *ir.Logic:
		if e.Or {
			return &or{c.condition(e.X), c.condition(e.Y)}
		}
		return &and{c.condition(e.X), c.condition(e.Y)}
	case *ir.Solve:
		return new(c.solve(e.Goal, e.Undo))
	case *ir.Apply:
		if isTest(e.Op) {
			return c.test(e)
		}
	}
	return &isTrue{c.operand(e), c.site(e)}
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
	if e.Op == ir.Defined {
		return &isDefined{c.operand(e.Args[0])}
	}
	return &not{c.condition(e.Args[0])}
}

// solve builds the condition that goal completes, and drops its choice points.
// A failure undoes the goal's bindings, and with undo so does success.
func (c *compiler) solve(goal ir.Stmt, undo bool) condition {
	if test := c.asCondition(goal); test != nil && !c.has(goal, ir.Trails) {
		return c.condition(test)
	}
	if c.onlyFillsHoles(goal) {
		return condition{general: &wholeTrial{c.m, c.block(goal), undo}}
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

type isTrue struct {
	x operand
	site
}

func (n *isTrue) test(f *frame) truth {
	v := n.x.get(f)
	if v.IsBoolean() {
		return truth(v.Bits())
	}
	n.reject(f, n.span, v)
	return aborted
}

type isDefined struct{ x operand }

func (n *isDefined) test(f *frame) truth {
	v := n.x.get(f)
	if v.Aborted() {
		return aborted
	}
	return truthOf(v.Defined())
}

type not struct{ x condition }

func (n *not) test(f *frame) truth {
	t := n.x.test(f)
	if t == aborted {
		return t
	}
	return truthOf(t == no)
}

type and struct{ x, y condition }

func (n *and) test(f *frame) truth {
	if t := n.x.test(f); t != yes {
		return t
	}
	return n.y.test(f)
}

type or struct{ x, y condition }

func (n *or) test(f *frame) truth {
	if t := n.x.test(f); t != no {
		return t
	}
	return n.y.test(f)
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
