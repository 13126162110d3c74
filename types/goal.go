package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// A goal is a construct that rule variables belong to.
//
// Whether "a and b" in imperative code is a goal depends on the types of the
// callees in it, which may in turn depend on rule variables. So it is checked
// as if it were one, and the verdict comes after.
type goal struct {
	node  ast.Node // its key in Info.RuleVars
	scope *scope
	vars  []*Var

	certain  bool // it is known to be a goal
	doubtful bool // a callee had an error, so it may be one
	isQuery  bool // its variables are its answer, so may well occur only once

	assumptions []ast.Expr // the left sides of "=>" around the current point
}

func (c *checker) openGoal(node ast.Node) *goal {
	c.openScope()
	c.goal = &goal{node: node, scope: c.scope}
	return c.goal
}

// openCertainGoal is openGoal for a construct that always holds a goal.
func (c *checker) openCertainGoal(node ast.Node) *goal {
	g := c.openGoal(node)
	g.certain = true
	return g
}

func (g *goal) noteCallee(t Type) {
	g.certain = g.certain || isRelational(t)
	g.doubtful = g.doubtful || t == invalid
}

// barCut says what a cut would have to reach through from here.
func (c *checker) barCut(barrier string) {
	if c.mayCut {
		c.mayCut, c.cutBarrier = false, barrier
	}
}

// enterExprGoal starts an expression that may be a goal. Inside another goal,
// its variables are that goal's.
func (c *checker) enterExprGoal(e ast.Expr) *goal {
	c.barCut("an expression")
	if c.goal != nil && c.goal.certain {
		return c.goal
	}
	return c.openGoal(e)
}

// leaveExprGoal decides whether e, whose connectives join leaves, is a goal.
func (c *checker) leaveExprGoal(g *goal, e ast.Expr, leaves []ast.Expr) {
	if g.node == e && !g.certain && !g.doubtful {
		c.disown(g)
	}
	c.afterwards(func() { c.settleGoal(e, leaves) })
}

// settleGoal is the part of leaveExprGoal that needs every type.
func (c *checker) settleGoal(e ast.Expr, leaves []ast.Expr) {
	isGoal, isDoubtful := false, false
	for _, leaf := range leaves {
		isGoal = isGoal || c.makesGoal(leaf)
		isDoubtful = isDoubtful || c.typeOfExpr(leaf) == invalid
	}
	if isGoal {
		c.info.Goals[e] = true
	}
	for _, leaf := range leaves {
		if isGoal {
			c.checkUnification(leaf)
		} else if !isDoubtful {
			c.checkPlainLeaf(leaf)
		}
	}
}

// makesGoal reports whether a leaf turns the expression around it into a goal.
func (c *checker) makesGoal(leaf ast.Expr) bool {
	switch leaf := leaf.(type) {
	case *ast.Binary:
		return leaf.Op == ast.Comma || leaf.Op == ast.Implies
	case *ast.OnceGoal:
		return true
	}
	callee, _ := splitCall(leaf)
	return isRelational(c.typeOfExpr(callee))
}

// checkPlainLeaf rejects what only a goal can hold.
func (c *checker) checkPlainLeaf(leaf ast.Expr) {
	switch leaf.(type) {
	case *ast.FailGoal, *ast.BlockGoal:
		c.misplaced(leaf)
	case *ast.Cut:
	default:
		if t := c.typeOfExpr(leaf); !c.unit.failed && (t == noValue || !isCall(leaf) && isBareCallee(t)) {
			c.reportNoValue(leaf)
		}
	}
}

// disown reports the rule variables of what has turned out not to be a goal.
func (c *checker) disown(g *goal) {
	for _, v := range g.vars {
		delete(g.scope.names, v.Name)
	}
	for _, v := range g.vars {
		name := &ast.Name{Span: v.Span, Text: v.Name}
		if v.Name == "_" {
			c.misplacedBlank(name)
		} else {
			c.unknownInTest(name)
		}
		c.abandon(v.Type)
		v.Type = invalid
	}
	for _, v := range g.vars {
		g.scope.insert(v.Name, &brokenName{})
	}
	delete(g.scope.names, "_")
	g.vars = nil
}

// test checks a boolean expression made of connectives and "is".
func (c *checker) test(e ast.Expr) Type {
	defer c.restore(c.context)
	if g := c.proposition(e); g.node == e {
		c.postpone(func() { c.closeGoal(g) })
	}
	return Boolean
}

// proposition is test, but leaves the variables of e in scope. If the goal that
// it gives is e's own, the caller closes it.
func (c *checker) proposition(e ast.Expr) *goal {
	g := c.enterExprGoal(e)
	var leaves []ast.Expr
	c.connectives(e, &leaves)
	c.leaveExprGoal(g, e, leaves)
	return g
}

// goalExpr checks an expression that is a goal wherever it stands.
func (c *checker) goalExpr(e ast.Expr) {
	var leaves []ast.Expr
	c.connectives(e, &leaves)
	c.afterwards(func() {
		for _, leaf := range leaves {
			c.checkUnification(leaf)
		}
	})
}

// connectives checks a goal or test, and adds to leaves what its connectives
// join, and each ",", "=>" and "once". The variables of patterns that must have matched
// if e holds stay in scope.
func (c *checker) connectives(e ast.Expr, leaves *[]ast.Expr) {
	before := c.context
	switch inner := e.(type) {
	case *ast.Paren:
		c.connectives(inner.X, leaves)
	case *ast.Unary:
		if inner.Op != ast.Not {
			c.leaf(e, leaves)
			return
		}
		c.barCut(`"not"`)
		c.connectives(inner.X, leaves)
		c.context = before
	case *ast.Conditional:
		c.conditionalGoal(inner, leaves)
	case *ast.OnceGoal:
		c.onceGoal(inner, leaves)
	case *ast.Binary:
		switch {
		case inner.Op == ast.Implies:
			*leaves = append(*leaves, e)
			c.implication(inner, leaves)
		case isConnective(inner.Op):
			c.junctions(leftChain(inner, isJunction), leaves)
		default:
			c.leaf(e, leaves)
			return
		}
	default:
		c.leaf(e, leaves)
		return
	}
	c.info.Types[e] = Boolean
}

func isJunction(op ast.Operator) bool { return isConnective(op) && op != ast.Implies }

func (c *checker) junctions(chain []*ast.Binary, leaves *[]ast.Expr) {
	if last := chain[len(chain)-1]; last.Op == ast.Comma {
		c.goal.certain = true
		*leaves = append(*leaves, last)
	}
	before := c.scope
	c.connectives(chain[0].X, leaves)
	for _, e := range chain {
		if e.Op == ast.Or {
			c.scope = before
		}
		c.connectives(e.Y, leaves)
		if e.Op == ast.Or {
			c.scope = before
		}
		c.info.Types[e] = Boolean
	}
}

func (c *checker) leaf(e ast.Expr, leaves *[]ast.Expr) {
	*leaves = append(*leaves, e)
	switch e := e.(type) {
	case *ast.Cut:
		c.cut(e)
	case *ast.FailGoal:
	case *ast.BlockGoal:
		c.postpone(func() { c.sealedBlock(e.Block, "a block that is a goal") })
	case *ast.Is:
		c.isTest(e)
	case *ast.Binary:
		c.binaryLeaf(e)
	case *ast.Call:
		c.callLeaf(c.startCall(e))
	case *ast.Name, *ast.Select, *ast.Inherited, *ast.Index:
		c.bareLeaf(c.startCall(e))
	default:
		c.value(e, Boolean, c.leafRole())
	}
}

func (c *checker) leafRole() role {
	if c.goal.certain {
		return called("a goal that is not a call")
	}
	return called("a condition")
}

func (c *checker) binaryLeaf(e *ast.Binary) {
	switch e.Op {
	case ast.Equal:
		c.comparison(e, fromValue)
	case ast.In:
		c.membership(e, fromValue)
	default:
		c.value(e, Boolean, c.leafRole())
		return
	}
	c.record(e, Boolean)
}

func (c *checker) callLeaf(k call) {
	c.goal.noteCallee(k.calleeType())
	t := c.finishCall(k, nil)
	if k.whole != k.callee {
		c.record(k.whole, t)
	}
	c.requireCondition(k.whole, t)
}

// requireCondition checks the type of a call that is a leaf.
func (c *checker) requireCondition(e ast.Expr, t Type) {
	c.given(e, t, Boolean, func(t Type) Type {
		if t != noValue && t != Boolean {
			c.typeErrorf(diag.NotACondition, e, "a call that stands as a condition or a goal must give a boolean, but this gives %s", t)
		}
		return Boolean
	})
}

// bareLeaf checks a leaf that is a boolean, or a call without its parentheses.
func (c *checker) bareLeaf(k call) {
	r := c.leafRole()
	builtin, _ := k.op.object.(*Builtin)
	switch t := k.calleeType(); {
	case isBareCallee(t), builtin.needsNoParentheses():
		c.callLeaf(k)
	case isUnknown(t):
		c.given(k.whole, t, Boolean, func(t Type) Type {
			if isBareCallee(t) {
				c.apply(k, t, []Type{})
			} else {
				c.flow(k.whole, t, Boolean, r)
			}
			return Boolean
		})
	default:
		c.goal.noteCallee(t)
		c.flow(k.whole, c.valueOf(k.whole, k.op, nil), Boolean, r)
	}
}

// isBareCallee reports whether naming a t where a goal is expected calls it.
func isBareCallee(t Type) bool {
	sig, ok := t.(*Signature)
	return ok && sig.Kind != ast.Function
}

func (c *checker) cut(e *ast.Cut) {
	switch {
	case c.mayCut:
	case c.cutBarrier != "":
		c.errorf(diag.MisplacedCut, e, `the cut "!" cannot stand inside %s`, c.cutBarrier)
	case c.sealed != "":
		c.errorf(diag.MisplacedCut, e, `the cut "!" cannot stand inside %s`, c.sealed)
	default:
		c.errorf(diag.MisplacedCut, e, `the cut "!" can stand only in a rule`).Notef(`elsewhere, "once" drops choice points`)
	}
}

// checkUnification checks what a leaf of a goal could bind. It needs every type.
func (c *checker) checkUnification(leaf ast.Expr) {
	e, ok := leaf.(*ast.Binary)
	if !ok || c.unit.failed {
		return
	}
	if e.Op == ast.Equal || e.Op == ast.In {
		c.notes().noteGoal(e)
	}
	switch e.Op {
	case ast.Equal:
		c.eachBindable(e.X, c.convertedType(e.Y), c.checkBinding)
		c.eachBindable(e.Y, c.convertedType(e.X), c.checkBinding)
	case ast.In:
		c.eachBindable(e.X, c.elementType(e.Y), c.checkBinding)
	}
}

func (c *checker) convertedType(e ast.Expr) Type {
	if c.info.ToReal[e] {
		return Real
	}
	return c.typeOfExpr(e)
}

// elementType gives the type of the values that a checked e offers after "in".
func (c *checker) elementType(e ast.Expr) Type {
	t := c.typeOfExpr(e)
	if elem := elementOf(t); elem != nil {
		return elem
	}
	return t
}

// sealedBlock checks statements that control cannot jump out of.
func (c *checker) sealedBlock(block ast.Stmt, what string) {
	defer c.restore(c.context)
	c.barCut("a block")
	c.goal, c.loop, c.sealed = nil, nil, what
	c.stmt(block)
}
