package lower

import (
	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// The rules that an open relation gains are closures in its general mode. A cut in
// one cannot reach the choice points of its caller, so a closure's first argument
// is a variable that the cut sets, for the caller to do the rest.

// openRelations is what a translation knows of open relations.
type openRelations struct {
	current    *value.Value // the variable that holds the Context
	root       *assume.Context
	numbers    map[*types.Routine]assume.Relation
	extensions map[*types.Module]*assume.Module
}

func (p *Program) readyOpenRelations() {
	if p.current == nil {
		root := &assume.Context{}
		current := root.Value()
		p.openRelations = openRelations{&current, root, map[*types.Routine]assume.Relation{}, map[*types.Module]*assume.Module{}}
	}
}

// context gives the variable that holds the rules in force.
func (p *Program) context(at ast.Node) *ir.Var {
	p.readyOpenRelations()
	return &ir.Var{Span: at.Extent(), Global: p.current, Name: "rulesInForce"}
}

func (p *Program) numberOf(open *types.Routine) assume.Relation {
	p.readyOpenRelations()
	if _, known := p.numbers[open]; !known {
		p.numbers[open] = assume.Relation(len(p.numbers))
	}
	return p.numbers[open]
}

func (p *Program) gainedKey(open *types.Routine) familyKey {
	return familyKey{shape: "gained", method: int(p.numberOf(open))}
}

// openClauses emits the choice between the rules gained and the relation's own.
func (r *relation) openClauses(mark int) {
	at := r.routine.Span
	gained := r.save(ir.CallGo(at, assume.RulesOf(r.numberOf(r.routine)), r.context(at)))
	wasCut := r.save(ir.Bool(at, false))
	start := r.newSlots(1)
	r.emit(&ir.Mark{Slot: start})
	unlessCut := ir.When(wasCut, r.block(func() {
		r.remarkf(at, "a cut has dropped the older rules")
		r.emit(&ir.Cut{Slot: start}, &ir.Fail{Span: at})
	}))

	restore := r.checkpoint()
	alts := []*ir.Alt{{Keys: []value.Value{value.NewList([]value.Value{value.Int(0)})}, Guard: ir.Join(), Body: r.block(func() {
		rules := r.newSource(&ir.Sequence{Span: at, Collection: gained}, nil)
		r.emit(&ir.Each{Sequence: rules.Sequence}, unlessCut)
		r.callGained(rules.item(), wasCut)
	})}}
	restore()
	if own := r.routine.Decl.Clauses; len(own) > 0 {
		alts = append(alts, &ir.Alt{Keys: []value.Value{{}}, Guard: ir.Join(), Body: r.block(func() {
			r.emit(unlessCut)
			r.alternatives(own, mark)
		})})
	}
	r.emit(ir.NewChoose(at, []*ir.Var{gained}, alts))
}

func (r *relation) callGained(closure ir.Expr, wasCut *ir.Var) {
	variables := r.arguments()
	family := &r.family(r.gainedKey(r.routine)).Family
	target := callee{dynamic: ir.CallValue{Family: family}, leading: []ir.Expr{closure, wasCut.Ref()}}
	// The call has no place of its own, so lists of calls do not show it.
	r.callRelation(ast.Span{}, target, nil, r.passOn(variables))
	r.deliver(r.routine.Span, variables)
}

// gainedRules is the source of a closure for an open relation.
type gainedRules struct {
	ast.Span
	open    *types.Routine
	clauses []ast.Clause

	assumption ast.Expr       // the left side of "=>", if that is what the clause is
	receive    func(*builder) // declares the captured variables, if any
	home       *types.Module  // of extend rules
}

func (p *Program) gainedCode(g gainedRules) *value.Code {
	in := &instance{flows: generalFlows(g.open)}
	in.unit = p.newUnit(g.open.Name, func(b *builder) {
		b.underImports(g.home, func() { b.gained(g, in) })
	})
	in.code.Span, in.code.Relation = g.Span, true
	p.join(p.gainedKey(g.open), in.code)
	return p.newCode(g.open.Name, func() *ir.Routine { return in.code })
}

func (b *builder) gained(g gainedRules, in *instance) {
	if b.owner = g.open; g.receive != nil {
		g.receive(b)
	}
	r := &relation{builder: b, routine: g.open, instance: in, assumption: g.assumption}
	r.wasCut = &ir.Var{Span: g.Span, Slot: b.newSlots(1), Indirect: true}
	for _, param := range g.open.Params {
		v := b.parameter(param, ir.Unknown)
		v.steady = false // what Usage knows of the parameter is about other rules
		r.params = append(r.params, v)
	}
	b.unit.code.Params = b.slots
	b.tracked = append(b.tracked, r.params...)
	mark := ir.NoSlot
	if anyCuts(g.clauses) {
		mark = b.newSlots(1)
		b.emit(&ir.Mark{Slot: mark})
	}
	r.alternatives(g.clauses, mark)
}
