package types

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// query checks a goal that is asked for its own sake.
func (c *checker) query(e ast.Expr, placeholders []*Var) {
	defer c.restore(c.context)
	g := c.openCertainGoal(e)
	g.isQuery = true
	c.infer(func() {
		for _, v := range placeholders {
			v.Kind = Constant
			if opened := c.withUnknown(v.Type); opened != nil {
				v.Type, c.unit.hasRuleVars = opened, true
				c.unit.vars = append(c.unit.vars, v)
			}
			g.scope.insert(v.Name, v)
		}
		c.goalExpr(e)
		c.solve()
		for _, v := range placeholders {
			if (isUnknown(prune(v.Type)) || isUnknown(prune(elementOf(prune(v.Type))))) && !c.unit.hasErrors(c) {
				c.errorf(diag.CannotInfer, e, "cannot tell the type of the placeholder %q from this query", v.Name)
			}
		}
	})
	c.closeGoal(g)
}

// withUnknown fills in the part of a placeholder's type that is to be inferred. It
// gives nil if there is none.
func (c *checker) withUnknown(t Type) Type {
	switch t := t.(type) {
	case nil:
		return c.newUnknown()
	case *List:
		if t.Elem == nil {
			return &List{c.newUnknown()}
		}
	case *Map:
		if t.Key == nil {
			return &Map{Key: c.newUnknown(), Elem: t.Elem}
		}
	}
	return nil
}

// exprItem checks an expression that stands alone in an input, and gives it
// back as what it turns out to be.
func (c *checker) exprItem(e ast.Expr) Item {
	defer c.restore(c.context)
	var g *goal
	reported := len(c.diags)
	c.infer(func() {
		g = c.loneExpr(e)
		c.notes().noteKept(e)
	})
	suggestQuery(e, c.diags[reported:])
	isQuery := c.info.Goals[e]
	if g != nil {
		g.isQuery = true
		c.closeGoal(g)
	}
	switch t := c.typeOfExpr(e); {
	case isQuery:
		delete(c.info.Goals, e)
		return Item{Query: e}
	case t == noValue || isProcedureWithoutParams(t) && isNamed(e):
		return Item{Stmt: &ast.CallStmt{Span: e.Extent(), Call: ast.Unparen(e)}}
	}
	return Item{Expr: e}
}

// loneExpr checks an expression that need not have a value. It gives the goal
// that it has opened, if any.
func (c *checker) loneExpr(e ast.Expr) *goal {
	switch inner := ast.Unparen(e).(type) {
	case *ast.Unary:
		if inner.Op == ast.Not {
			return c.proposition(e)
		}
	case *ast.Binary:
		if isCommaList(e) {
			_, g := c.commaList(e, nil)
			return g
		}
		if isConnective(inner.Op) {
			return c.proposition(e)
		}
	case *ast.OnceGoal:
		return c.proposition(e)
	case *ast.Call, *ast.Name, *ast.Select:
		return c.loneCall(c.startCall(e))
	}
	c.expr(e, nil)
	return nil
}

// loneCall checks a call, or a name that is one if it needs no arguments.
func (c *checker) loneCall(k call) (g *goal) {
	t := k.calleeType()
	builtin, _ := k.op.object.(*Builtin)
	isCall := k.whole != k.callee || isBareCallee(t) && len(signatureOf(t).Params) == 0 || builtin.needsNoParentheses()
	if !isCall {
		c.valueOf(k.whole, k.op, nil)
		return nil
	}
	if isRelational(t) || t == invalid {
		g = c.openCertainGoal(k.whole)
		c.info.Goals[k.whole] = true
	}
	result := c.finishCall(k, nil)
	if k.whole != k.callee {
		c.record(k.whole, result)
	}
	return g
}

func isProcedureWithoutParams(t Type) bool {
	sig, ok := t.(*Signature)
	return ok && sig.Kind == ast.Procedure && len(sig.Params) == 0
}

func isNamed(e ast.Expr) bool {
	_, isSelection := ast.Unparen(e).(*ast.Select)
	return isSelection || isName(e)
}
