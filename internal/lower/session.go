package lower

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/types"
)

// An Entry is code from a session, which may be run any number of times.
type Entry struct {
	program *Program
	build   func(*builder)
	code    *ir.Routine
	effects *ir.Effects // of the translation that code belongs to
}

// Routine gives the entry's translation. Nothing may be running.
func (e *Entry) Routine() *ir.Routine {
	if p := e.program; e.effects != p.effects || p.stale || p.classCount != len(p.info.Classes) {
		e.code = p.entry(e.build)
		e.effects = p.effects
	}
	return e.code
}

// Items makes the entry that runs items in order, with an argument for each
// placeholder. It calls answer with the value of an expression, and with the
// Shown variables of a query.
func (p *Program) Items(home *types.Module, items []types.Item, placeholders []*types.Var, answer *native.Func) *Entry {
	return &Entry{program: p, build: func(b *builder) {
		b.placeholders(placeholders)
		b.startIn(home)
		for _, item := range items {
			b.item(item, answer)
		}
	}}
}

func (b *builder) placeholders(vars []*types.Var) {
	for _, v := range vars {
		b.declare(v)
	}
	b.unit.code.Params = b.slots
	for _, v := range vars {
		if b.usage.OnHeap(v) {
			b.moveToHeap(b.variable(v), b.variable(v).load(v.Span))
		}
	}
}

func (b *builder) item(item types.Item, answer *native.Func) {
	switch {
	case item.Decl != nil:
		b.declarations([]ast.Decl{item.Decl})
	case item.Stmt != nil:
		b.stmt(item.Stmt)
	case item.Expr != nil:
		defer b.traceStmt(&ast.CallStmt{Span: item.Expr.Extent(), Call: item.Expr})()
		b.emit(&ir.Eval{X: ir.CallGo(item.Expr, answer, b.expr(item.Expr))})
	case item.Query != nil:
		b.governingGoal(item.Query, item.Query)
		var values []ir.Expr
		for _, v := range b.Shown(item.Query) {
			values = append(values, b.variable(v).load(v.Span))
		}
		b.emit(&ir.Eval{X: ir.CallGo(item.Query, answer, values...)})
	}
}

// Shown lists the variables of a query whose names do not start with "_".
func (p *Program) Shown(query ast.Expr) []*types.Var {
	isHidden := func(v *types.Var) bool { return strings.HasPrefix(v.Name, "_") }
	return slices.DeleteFunc(slices.Clone(p.info.RuleVars[query]), isHidden)
}

// Uses lists the names in code that denote r.
func (p *Program) Uses(code ast.Node, r *types.Routine) []*ast.Name {
	var uses []*ast.Name
	ast.Inspect(code, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok && p.info.Objects[name] == r {
			uses = append(uses, name)
		}
		return n != r.Decl
	})
	return uses
}

// NeedSameTypes reports whether two routines of one signature are also told the same type
// arguments at run time. If not, neither can stand in for the other.
func (p *Program) NeedSameTypes(a, b *types.Routine) bool {
	return slices.EqualFunc(a.TypeParams, b.TypeParams, func(s, t *types.TypeParam) bool {
		return (p.usage.TypeVariable(s) == nil) == (p.usage.TypeVariable(t) == nil)
	})
}

// Replace puts a routine in the place of an old one with the same signature: in
// code, and in the values that hold it. The result takes that back.
func (p *Program) Replace(old, r *types.Routine, code []ast.Node) (undo func()) {
	var uses []*ast.Name
	var users []ast.Node
	for _, node := range code {
		if found := p.Uses(node, old); found != nil {
			uses, users = append(uses, found...), append(users, node)
		}
	}
	held := p.codes[old]
	point := func(r *types.Routine) {
		for _, name := range uses {
			p.info.Objects[name] = r
		}
		// What Usage knows only ever makes the translation more cautious, so it is
		// enough to add what follows from the new routine.
		for _, user := range users {
			p.usage.Add(user)
		}
		if held != nil {
			p.codes[r], p.bodies[held.ID] = held, func() *ir.Routine { return p.general(r).code }
			p.escape(r)
		}
		p.stale = true
	}
	point(r)
	p.usage.Replace(old, r)
	return func() {
		point(old)
		p.usage.Replace(r, old)
	}
}

// DropTranslation makes the next entry start the translation again, which frees
// the code of the entries that are no longer used.
func (p *Program) DropTranslation() { p.stale = true }
