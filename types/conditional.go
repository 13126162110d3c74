package types

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// conditionalGoal checks a conditional that is part of a goal or a test. Its three
// parts belong to that, as the operands of "and" do.
func (c *checker) conditionalGoal(e *ast.Conditional, leaves *[]ast.Expr) {
	c.readConditional(e, leaves, func(branch ast.Expr) { c.connectives(branch, leaves) })
}

// readConditional checks a condition as part of the goal around it, and has each branch
// checked in its scope.
func (c *checker) readConditional(e *ast.Conditional, leaves *[]ast.Expr, branch func(ast.Expr)) {
	before := c.context
	c.barCut(`the condition of an "if"`)
	c.connectives(e.Cond, leaves)
	c.mayCut, c.cutBarrier = before.mayCut, before.cutBarrier
	branch(e.Then)
	c.context = before
	branch(e.Else)
	c.context = before
}

func (c *checker) onceGoal(e *ast.OnceGoal, leaves *[]ast.Expr) {
	*leaves = append(*leaves, e)
	c.goal.certain = true
	mayCut, barrier := c.mayCut, c.cutBarrier
	c.barCut(`"once"`)
	c.connectives(e.Goal, leaves)
	c.mayCut, c.cutBarrier = mayCut, barrier
}

// conditional checks a conditional whose value is needed. Where the hint does not
// say what "[...]" makes in one branch, the other branch does.
func (c *checker) conditional(e *ast.Conditional, hint Type) Type {
	defer c.restore(c.context)
	c.inHead = false
	c.barCut("an expression")
	outside := c.context
	g := c.condition(e.Cond)
	governed := c.context
	branch := func(x ast.Expr, where context, other Type) Type {
		c.context = where
		if other != nil && (hint == nil || isUnknown(prune(hint))) {
			return c.expr(x, prune(other))
		}
		return c.expr(x, hint)
	}
	var first, second Type
	if isCollectionLit(e.Then) && !isCollectionLit(e.Else) {
		second = branch(e.Else, outside, nil)
		first = branch(e.Then, governed, second)
	} else {
		first = branch(e.Then, governed, nil)
		second = branch(e.Else, outside, first)
	}
	c.postpone(func() { c.closeGoal(g) })
	return c.commonType(e, c.known(first), c.known(second), hint)
}

// condition checks that of a conditional, and leaves its variables in scope. If it is
// a goal, its new rule variables are its own, as those of a "where" are. If it is
// only a test, they belong to the goal around it. The caller closes the goal.
func (c *checker) condition(cond ast.Expr) *goal {
	outer := c.goal
	g := c.openGoal(cond)
	var leaves []ast.Expr
	if outer != nil {
		g.assumptions = slices.Clone(outer.assumptions)
	}
	c.connectives(cond, &leaves)
	if outer != nil && !g.certain {
		outer.adopt(g)
	}
	c.leaveExprGoal(g, cond, leaves)
	c.goal = outer
	return g
}

// adopt takes over the variables of an inner goal.
func (g *goal) adopt(inner *goal) {
	for _, v := range inner.vars {
		if v.Name != "_" {
			g.scope.insert(v.Name, v)
		}
	}
	g.vars, inner.vars = append(g.vars, inner.vars...), nil
}

// commonType gives the type of a conditional from those of its branches.
func (c *checker) commonType(e *ast.Conditional, first, second, hint Type) Type {
	first = prune(first)
	var t Type
	switch {
	case isUnknown(first) || isUnknown(second):
		t = c.newUnknown()
	case first == Nil:
		t = second
	case second == Nil:
		t = first
	case isNumber(first) && isNumber(second) && first != second:
		t = Real
	default:
		t = c.join(first, second)
	}
	if t == nil && hint != nil && c.subtype(first, hint) && c.subtype(second, hint) {
		t = hint
	}
	if t == nil {
		c.unlikeBranches(e, first, second)
		return invalid
	}
	r := called("this branch, like the other,")
	c.flow(e.Then, first, t, r)
	c.flow(e.Else, second, t, r)
	return t
}

func (c *checker) unlikeBranches(e *ast.Conditional, first, second Type) {
	d := c.typeErrorf(diag.TypeMismatch, e.Else, `both branches of a conditional must have one type, but after "then" it is %s and after "else" it is %s`, first, second)
	if isNumber(first) && second == String || first == String && isNumber(second) {
		d.Notef("str gives the text of a number")
	}
	if _, isOperation := e.Else.(*ast.Binary); isOperation {
		d.Notef(`all that follows "else" belongs to it; parentheses around the conditional would end it sooner`)
	}
	c.abandon(first, second)
}
