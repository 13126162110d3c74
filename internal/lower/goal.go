package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// governingGoal emits a goal of imperative code, whose rule variables belong to
// scope and stay visible in the code that follows.
func (b *builder) governingGoal(scope ast.Node, goal ast.Expr) {
	from := len(b.tracked)
	b.declareRuleVars(scope)
	if _, gathers := scope.(*ast.Where); gathers {
		b.enterBarrier(scope, "where")
	}
	b.goal(goal)
	for _, v := range b.tracked[from:] {
		if v.name != "_" {
			b.materialise(v)
		}
	}
}

// goal emits code that completes once for each solution of e.
func (b *builder) goal(e ast.Expr) { b.goals(b.withWaiting(usage.Conjuncts(e))) }

// goals emits the goals of a conjunction.
func (b *builder) goals(goals []ast.Expr) {
	for i, e := range goals {
		b.startJoin(goals[i:])
		binary, _ := e.(*ast.Binary)
		negation, _ := e.(*ast.Unary)
		conditional, _ := e.(*ast.Conditional)
		once, _ := e.(*ast.OnceGoal)
		switch {
		case b.wake(e):
		case binary != nil && binary.Op == ast.Or:
			b.disjunction(binary)
		case negation != nil && negation.Op == ast.Not:
			b.traceGoal(e)
			b.unlessAnswered(e, 0, func() { b.negation(negation) })
		case conditional != nil:
			b.conditionalGoal(conditional)
		case once != nil:
			b.onceGoal(once)
		case binary != nil && binary.Op == ast.Implies:
			b.implication(binary)
		default:
			b.materialiseShared(e)
			b.makeHolesIn(e, e, b.unifiedIn(e))
			b.traceGoal(e)
			b.simpleGoal(e)
		}
		delete(b.joins, e)
	}
}

// materialiseShared readies the variables that e shares with imperative code
// or goals inside it, where the builder does not follow their states.
func (b *builder) materialiseShared(e ast.Expr) {
	ast.Inspect(e, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.BlockGoal, *ast.Where:
		case ast.Expr:
			if n == e || !b.info.Goals[n] {
				return true
			}
		default:
			return false
		}
		for _, v := range b.mentions(n) {
			b.materialise(b.variables[v])
		}
		return false
	})
}

func (b *builder) simpleGoal(e ast.Expr) {
	switch e := e.(type) {
	case *ast.Cut:
		b.cut()
		return
	case *ast.FailGoal:
		b.emit(&ir.Fail{Span: e.Span})
		b.dead = true
		return
	case *ast.BlockGoal:
		b.stmt(e.Block)
		return
	case *ast.Binary:
		if e.Op == ast.Equal && (b.mayRound(e.X) || b.mayRound(e.Y)) {
			b.mixedUnification(e)
			return
		} else if e.Op == ast.Equal && !isNil(e.X) && !isNil(e.Y) {
			b.unification(e)
			return
		} else if e.Op == ast.In {
			b.membership(e)
			return
		}
	}
	switch c := b.asCall(e); {
	case usage.IsConstrain(b.info.Object(c.callee)):
		b.constrain(c)
	case b.isRelationCall(c):
		b.relationCall(c)
	case b.isProcedureCall(c):
		b.emit(&ir.Eval{X: b.call(c)})
	default:
		b.emit(&ir.Test{Cond: b.expr(e)})
	}
}

func (b *builder) isProcedureCall(c call) bool {
	if _, ok := b.info.Object(c.callee).(*types.Builtin); ok {
		return b.info.Types[c.whole] != types.Boolean
	}
	return c.signature != nil && c.signature.Kind == ast.Procedure
}

func (b *builder) negation(e *ast.Unary) {
	solve := &ir.Solve{Span: e.Span, Undo: true, Goal: b.decide(e.X, func() {
		b.enterBarrier(e, "not")
		b.goal(e.X)
	})}
	b.emit(&ir.Test{Cond: ir.Negate(solve)})
}

// membership emits the goal "X in e", which tests a defined X and otherwise
// generates.
func (b *builder) membership(e *ast.Binary) {
	if _, isRange := asRange(e.Y); b.mayRound(e.X) || isRange && (b.typeOf(e.Y) == types.String || b.typeOf(e.Y) == types.Real) {
		b.emit(&ir.Test{Cond: b.member(e, b.number(e.X))})
		return
	}
	u := &unifier{builder: b}
	item := u.inVariableTerm(u.term(e.X))
	item.needs = nil
	if b.info.MemberHoles(e.Y) == holes.None {
		item = item.closed()
	}
	u.retry()
	test := func() { b.emit(&ir.Test{Cond: b.member(e, valueOfTerm(item))}) }
	switch ready := readinessOf(item); {
	case b.takesEachMember(e):
		b.generate(b.readFirst(item, e.X), e.Y)
	case ready.sure():
		test()
	case ready.never:
		b.generate(item, e.Y)
	default:
		b.emit(&ir.If{Cond: ir.And(e, ready.tests...), Then: b.block(test), Else: b.block(func() { b.generate(item, e.Y) })})
	}
	u.finish()
}

// readFirst evaluates the X of "X in c", so that evaluating c cannot change it.
func (b *builder) readFirst(item *term, x ast.Expr) *term {
	if item.compute != nil {
		return b.evaluate(item)
	}
	if item.variable != nil && b.mayBeAssigned(x) {
		item.variable = b.pinned(item.variable, x)
	}
	return item
}

func (b *builder) generate(item *term, from ast.Expr) {
	items := b.items(from)
	b.emit(&ir.Each{Sequence: items.Sequence})
	x := items.item()
	if items.mayHoldNil {
		b.emit(&ir.Test{Cond: ir.IsDefined(x)})
	}
	if v := item.variable; v != nil && v.name == "_" && v.state == ir.Wanted {
		return
	}
	b.match(item, convertLevel(x, items.level, item.level))
}
