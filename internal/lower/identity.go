package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// An open relation that is generic, or declared inside a routine, has an identity: see
// usage/identity.go. A call passes that to each gained rule, which fails unless it is
// the one that the rule was written for.

// identifyOpenRelations emits the making of new relations for those that decls declare.
func (b *builder) identifyOpenRelations(decls []ast.Decl) {
	for _, decl := range decls {
		routine, _ := decl.(*ast.RoutineDecl)
		if v := b.usage.CallVariable(b.info.Routines[routine]); v != nil {
			b.emit(&ir.Store{Var: b.declare(v).at(v.Span), X: ir.CallGo(v.Span, b.freshConstants.Fresh(routine.Name.Text))})
		}
	}
}

// identityVariables lists what holds the identity of an open relation, inside that.
func (p *Program) identityVariables(open *types.Routine) []*types.Var {
	if v := p.usage.CallVariable(open); v != nil {
		return append([]*types.Var{v}, p.usage.TypeVariables(open)...)
	}
	return p.usage.TypeVariables(open)
}

// receiveIdentity declares the parameters through which an identity arrives. An extend
// rule may be generic, and so takes the relation's type parameters as its own.
func (b *builder) receiveIdentity(g gainedRules) (identity []ir.Expr) {
	for _, v := range b.identityVariables(g.open) {
		slot := b.newSlots(1)
		if g.assumption == nil {
			b.declareAt(v, slot)
		}
		identity = append(identity, &ir.Var{Span: g.Span, Slot: slot})
	}
	return identity
}

// testIdentity emits the failure of a gained rule that is for another relation.
func (b *builder) testIdentity(g gainedRules, identity []ir.Expr) {
	if g.head == nil || identity == nil {
		return
	}
	own := b.typeArguments(g.head)
	if v := b.usage.CallVariable(g.open); v != nil {
		own = append([]ir.Expr{b.variable(v).load(g.Span)}, own...)
	}
	b.traceTests(g.head.Extent(), "this rule is for another "+g.open.Name)
	for i := range own {
		b.emit(&ir.Test{Cond: ir.NewApply(g.head, ir.Compare{Domain: ir.Contents, Outcomes: ir.Equal}, own[i], identity[i])})
	}
}

// leading gives the arguments that r takes before the written ones, where e names it.
func (b *builder) leading(at ast.Node, e ast.Expr, r *types.Routine) []ir.Expr {
	captures := b.usage.Captures(r)
	outer := captures[:len(captures)-len(b.usage.TypeVariables(r))]
	return append(b.captured(at, outer), b.typeArguments(e)...)
}

// typeArguments gives the spellings of those that the routine which e names needs.
func (b *builder) typeArguments(e ast.Expr) (args []ir.Expr) {
	use := b.info.Instance(e)
	if use == nil {
		return nil
	}
	for i, param := range use.Routine.TypeParams {
		if b.usage.TypeVariable(param) != nil {
			args = append(args, b.spelling(e, b.info.Spell(use.Args[i])))
		}
	}
	return args
}

func (b *builder) spelling(at ast.Node, syllables []types.Syllable) ir.Expr {
	text := ""
	for len(syllables) > 0 && syllables[0].Param == nil {
		text, syllables = text+syllables[0].Text, syllables[1:]
	}
	var first ir.Expr = ir.NewConst(at, value.Str(text))
	if text == "" {
		first, syllables = b.variable(b.usage.TypeVariable(syllables[0].Param)).load(at.Extent()), syllables[1:]
	}
	if len(syllables) == 0 {
		return first
	}
	return ir.NewApply(at, ir.Concat, first, b.spelling(at, syllables))
}
