package lower

import (
	"fmt"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// nested gives the translation of s, which may be nil.
func (b *builder) nested(s ast.Stmt) ir.Stmt {
	return b.block(func() {
		if s != nil {
			b.stmt(s)
		}
	})
}

func (b *builder) stmt(s ast.Stmt) {
	defer b.traceStmt(s)()
	tracked := len(b.tracked)
	switch s := s.(type) {
	case *ast.Block:
		for _, inner := range s.Stmts {
			b.stmt(inner)
		}
	case *ast.VarDecl:
		b.blockVariables(s)
	case *ast.Assign:
		b.assignment(s)
	case *ast.Modify:
		b.modify(s.Operation)
	case *ast.CallStmt:
		b.callStmt(s)
	case *ast.TableChange:
		b.tableChange(s)
	case *ast.If:
		b.emit(&ir.If{Cond: b.expr(s.Cond), Then: b.governed(s.Cond, s.Then), Else: b.nested(s.Else)})
	case *ast.Case:
		b.caseStmt(s)
	case *ast.While:
		b.loop(s, func(loop *ir.Loop) { loop.While, loop.Body = b.expr(s.Cond), b.governed(s.Cond, s.Body) })
	case *ast.Repeat:
		b.loop(s, func(loop *ir.Loop) { b.repeat(s, loop) })
	case *ast.For:
		b.forStmt(s.Var, b.between(s, s.From, s.To, s.Down), s.Body)
	case *ast.ForIn:
		b.forIn(s)
	case *ast.Break:
		b.emit(&ir.Break{})
	case *ast.Continue:
		b.emit(&ir.Continue{})
	case *ast.Return:
		b.emit(&ir.Return{X: b.result(s, s.Value)})
	case *ast.Suspend:
		b.emit(&ir.Suspend{X: b.result(s, s.Value)})
	case *ast.Fail:
		b.emit(&ir.Fail{Span: s.Span})
	case *ast.Every:
		b.every(s)
	case *ast.Once:
		b.emit(&ir.Once{Body: b.nested(s.Body)})
	case *ast.Either:
		b.either(s)
	case *ast.Try:
		b.try(s)
	default:
		panic(fmt.Sprintf("lower: unexpected statement %T", s))
	}
	b.tracked = b.tracked[:tracked]
}

func (b *builder) result(at ast.Node, e ast.Expr) ir.Expr {
	if e == nil {
		return ir.Nil(at)
	}
	return b.expr(e)
}

func (b *builder) callStmt(s *ast.CallStmt) {
	call := b.asCall(s.Call)
	if !b.isRelationCall(call) {
		b.emit(&ir.Eval{X: b.call(call)})
		return
	}
	b.emit(b.tentatively(func() {
		b.declareRuleVars(s)
		b.goal(s.Call)
	}))
}

func (b *builder) every(s *ast.Every) {
	if s.Goal == nil {
		b.emit(&ir.Every{Body: b.nested(s.Body)})
		return
	}
	b.forEachSolution(s, s.Goal, func() { b.emit(b.turnOf(s)) })
}

// forEachSolution emits "every goal do turn". The turn runs once for each solution.
func (b *builder) forEachSolution(owner ast.Node, goal ast.Expr, turn func()) {
	b.emit(&ir.Every{Body: b.tentatively(func() {
		b.governingGoal(owner, goal)
		b.emit(&ir.Once{Body: b.block(turn)})
	})})
}

// turnOf gives the translation of the statement after "do".
func (b *builder) turnOf(s *ast.Every) ir.Stmt {
	body := b.nested(s.Body)
	if b.mustSucceed == nil || !b.mustSucceed(s) {
		return body
	}
	message := ir.NewConst(s.Body, value.Str(`this statement failed, so it has not passed for each solution of its "every"`))
	complaint := &ir.Eval{X: ir.CallGo(s.Body, predeclared("assert"), ir.Bool(s.Body, false), message)}
	return ir.NewChoose(s.Body, nil, []*ir.Alt{{Guard: ir.Join(), Body: body}, {Guard: ir.Join(), Body: complaint}})
}

func (b *builder) either(s *ast.Either) {
	alts := make([]*ir.Alt, len(s.Branches))
	for i, branch := range s.Branches {
		alts[i] = &ir.Alt{Guard: ir.Join(), Body: b.nested(branch)}
	}
	b.emit(ir.NewChoose(s, nil, alts))
}

func (b *builder) try(s *ast.Try) {
	try := &ir.Try{Body: b.nested(s.Body)}
	for _, handler := range s.Handlers {
		caught := b.declare(b.info.Objects[handler.Var].(*types.Var))
		try.Handlers = append(try.Handlers, &ir.Handler{
			Span:  handler.Span,
			Class: b.class(classOf(b.info.Denoted[handler.Class])),
			Slot:  caught.place.Slot,
			Body:  b.nested(handler.Body),
		})
	}
	b.emit(try)
}
