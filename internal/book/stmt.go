package book

import (
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
)

func (c *checker) statement(s syntax.Stmt) ir.Stmt {
	block, ok := s.(*syntax.Block)
	if !ok {
		return ir.Join(c.traceStep(s.Extent()), c.action(s))
	}
	stmts := make([]ir.Stmt, len(block.Stmts))
	for i, inner := range block.Stmts {
		stmts[i] = c.statement(inner)
	}
	return ir.Join(stmts...)
}

func (c *checker) action(s syntax.Stmt) ir.Stmt {
	switch s := s.(type) {
	case *syntax.Assign:
		return c.assign(c.expr(s.Target), c.expr(s.Value))
	case *syntax.Return:
		return c.returnStatement(s)
	case *syntax.If:
		return &ir.If{Cond: c.condition(s.Cond), Then: c.statement(s.Then), Else: c.statement(s.Else)}
	case *syntax.While:
		return &ir.Loop{Span: s.Span, While: c.condition(s.Cond), Body: c.statement(s.Body)}
	case *syntax.Count:
		return c.count(s)
	case *syntax.Search:
		return c.search(s)
	}
	x := c.exprOrCall(s)
	if x.typ != nil && x.typ != invalid {
		d := c.errorf(diag.NotAStatement, x, "%s gives a value of type %s, which must be used", quote(x), x.typ)
		if c.is(x.typ, c.relation) {
			d.Notef("a relation does nothing until an if, a while or a for asks for its solutions")
		}
	}
	return &ir.Eval{X: c.value(x)}
}

func (c *checker) assign(target, x operand) ir.Stmt {
	if target.isAssignable() {
		c.require(x, target.typ, "the value for "+quote(target))
	}
	return c.store(target, c.value(x))
}

func (c *checker) returnStatement(s *syntax.Return) ir.Stmt {
	r, x := c.routine, computed(s.Span, nil, ir.NewConst(s.Span, value.Value{}))
	if s.Value != nil {
		x = c.expr(s.Value)
	}
	switch result := r.signature.result; {
	case c.scope.owner == nil:
		c.errorf(diag.MisplacedJump, s, "the main program cannot return")
	case r.isDelayed:
		c.errorf(diag.MisplacedJump, s, "a return cannot leave a for loop over a relation").Notef(`"for relation to condition do" stops such a loop early`)
	case result == nil && s.Value != nil:
		c.errorf(diag.UnwantedResult, x, "this function has no result type, so it cannot return a value")
	case result != nil && s.Value == nil:
		c.errorf(diag.MissingResult, s, "this function must return a value of type %s", result)
	case result != nil:
		x = c.converted(x, result)
		c.require(x, result, "the result")
	}
	return &ir.Return{X: c.value(x)}
}

// converted turns a boolean result into a relation, or the reverse, as needed.
func (c *checker) converted(x operand, result typ) operand {
	switch {
	case c.is(result, c.relation) && c.is(x.typ, c.boolean):
		return computed(x.Span, c.relation, c.callStandard(x.Span, "booleanAsRelation", c.byName(x, true)))
	case c.is(result, c.boolean) && c.is(x.typ, c.relation):
		return c.solved(x)
	}
	return x
}

// count finds the limit first, and then goes by the operators "<=" and "+".
func (c *checker) count(s *syntax.Count) ir.Stmt {
	target, from, to := c.expr(s.Target), c.expr(s.From), c.expr(s.To)
	if !c.mayAssign(target) {
		return c.statement(s.Body)
	}
	local := func(mode syntax.Mode, e ir.Expr) (operand, ir.Stmt) {
		v := &variable{typ: target.typ, mode: mode, owner: c.routine}
		if mode == syntax.ByRef {
			return operand{target.Span, v.typ, v}, &ir.Store{Var: c.slotOf(v, target.Span), X: e}
		}
		return operand{to.Span, v.typ, v}, &ir.Store{Var: c.load(v, to.Span), X: e}
	}
	c.require(to, target.typ, "the limit of the loop")
	limit, setLimit := local(syntax.ByValue, c.value(to))
	findTarget := ir.Join()
	if _, isField := target.form.(*objectField); isField {
		target, findTarget = local(syntax.ByRef, c.reference(target))
	}
	goesOn := c.operation(target.Span, syntax.BinaryOperator("<="), target, limit)
	c.require(goesOn, c.boolean, `the result of "<="`)
	next := c.operation(target.Span, syntax.BinaryOperator("+"), target, c.integerLiteral(target.Span, 1))
	loop := &ir.Loop{Span: s.Span, While: c.asBoolean(goesOn, true), Body: ir.Join(c.statement(s.Body), c.assign(target, next))}
	return ir.Join(setLimit, findTarget, c.assign(target, from), loop)
}

// search runs the body for each solution, and then asks whether to stop.
func (c *checker) search(s *syntax.Search) ir.Stmt {
	relation := c.expr(s.Relation)
	c.require(relation, c.relation, `what follows "for"`)
	turn := c.delayed("the for loop", s.Span, func() ir.Stmt {
		var stop ir.Expr = ir.Bool(s.Span, false)
		if s.Stop != nil {
			x := c.expr(s.Stop)
			c.require(x, c.boolean, "the condition that stops the loop")
			stop = c.asBoolean(x, true)
		}
		return ir.Join(c.statement(s.Body), &ir.Return{X: stop})
	})
	return &ir.Eval{X: c.callStandard(relation.Span, "Leda_forRelation", c.value(relation), turn)}
}
