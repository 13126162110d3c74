package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// implication emits the goal "A => G".
func (b *builder) implication(e *ast.Binary) {
	text := trace.Excerpt(e.X.Extent())
	goal := func() {
		b.remarkf(e.X, "assume %s", text)
		b.goal(e.Y)
		b.remarkf(e.X, "%s is no longer assumed", text)
	}
	switch assumption := ast.Unparen(e.X).(type) {
	case *ast.Fresh:
		b.freshConstant(assumption, e.Y, goal)
	case *ast.AssumedModule:
		module := b.info.Objects[assumption.Name].(*types.Module)
		b.inContext(ir.CallGo(e.X, assume.AssumeModules(b.extensionsOf(module)), b.context(e.X)), goal)
	default:
		b.inContext(b.assumedRule(e.X), goal)
	}
}

// assumedRule gives the Context in which the left side of an "=>" is in force.
func (b *builder) assumedRule(left ast.Expr) ir.Expr {
	open, rule := usage.AssumedRule(b.info, left)
	shared := b.outerVariables(left)
	args, described, inner := make([]ir.Expr, len(shared)), make([]assume.Variable, len(shared)), make([]variable, len(shared))
	for i, v := range shared {
		outer := b.variables[v]
		b.materialise(outer)
		inner[i] = variable{name: outer.name, place: ir.Var{Slot: i}, level: outer.level, state: outer.state, input: outer.input, byName: outer.byName}
		args[i], described[i] = outer.load(left.Extent()), assume.Variable{Name: v.Name, HasHoles: b.usage.MayLeadToHoles(v.Type)}
		if !isCopied(v, outer) {
			args[i], inner[i].place.Indirect = outer.at(left.Extent()).Ref(), true
		}
	}
	self := b.self
	gained := gainedRules{Span: left.Extent(), open: open, clauses: []ast.Clause{rule}, head: usage.AssumedName(left), assumption: left}
	gained.receive = func(b *builder) {
		b.self = self
		for i, v := range shared {
			*b.declare(v) = inner[i]
		}
	}
	code := b.gainedCode(gained)
	closure := ir.NewApply(left, ir.MakeClosure{Code: code}, args...)
	return ir.CallGo(left, assume.AssumeRule(b.numberOf(open), described, b.globalsIn(left)), b.context(left), closure)
}

// globalsIn lists the global variables that e names.
func (b *builder) globalsIn(e ast.Expr) []assume.Variable {
	var globals []assume.Variable
	for _, v := range b.usage.Uses(e, nil) {
		if hasHoles := b.usage.MayLeadToHoles(v.Type); v.Global && (v.Kind == types.Variable || hasHoles) {
			globals = append(globals, assume.Variable{Name: v.Name, Place: b.Global(v), HasHoles: hasHoles})
		}
	}
	return globals
}

// isCopied reports whether an assumed rule can take the value of v for v itself.
// Routines that it calls may want a reference to anything but a rule variable.
func isCopied(v *types.Var, known *variable) bool {
	if v.Kind == types.RuleVar {
		return known.state == ir.Given
	}
	return usage.Copied(v)
}

// outerVariables lists the variables that e needs from the unit being built.
func (b *builder) outerVariables(e ast.Expr) []*types.Var {
	return slices.DeleteFunc(b.usage.Uses(e, b.self), func(v *types.Var) bool {
		isInner := v.Kind != types.RuleVar && v.Span.Source == e.Extent().Source && e.Extent().Start <= v.Span.Start && v.Span.End <= e.Extent().End
		return v.Global || b.variables[v] == nil || isInner
	})
}

// freshConstant emits the goal "fresh X : T => G", where solve emits G.
func (b *builder) freshConstant(fresh *ast.Fresh, goal ast.Expr, solve func()) {
	v := b.info.Objects[fresh.Name].(*types.Var)
	older := b.snapshot(v, goal)
	x := b.declare(v)
	x.state = ir.Given
	b.emit(&ir.Store{Var: x.at(v.Span), X: ir.CallGo(fresh, b.freshConstants.Fresh(v.Name))})
	b.inContext(ir.CallGo(fresh, assume.AssumeModules(nil), b.context(fresh)), solve)
	b.emit(b.tracer.FailsBecause(fresh, "the solution leaves "+v.Name+" in an older variable"))
	b.emit(&ir.Eval{X: ir.CallGo(fresh, assume.Confined(), x.at(v.Span), older)})
}

// snapshot emits the record of the variables in which goal could leave a fresh
// constant: those that it names, and the global ones that its callees might.
func (b *builder) snapshot(fresh *types.Var, goal ast.Expr) ir.Expr {
	args := []ir.Expr{b.context(goal)}
	var mayChangeInside []bool
	b.census.globals = b.usage.Globals()
	b.census.needsGlobals = true
	for _, v := range slices.Concat(b.outerVariables(goal), b.census.globals) {
		known := b.variable(v)
		isOpen := usage.HoldsVariables(v.Type) || b.usage.MayLeadToHoles(v.Type)
		isFixed := known.state == ir.Given && !isOpen
		if v == fresh || v.Name == "_" || known.byName || isFixed || !usage.MayHold(v.Type, fresh.Type.(*types.Variant).Def) {
			continue
		}
		b.materialise(known)
		args, mayChangeInside = append(args, known.at(v.Span).Ref()), append(mayChangeInside, isOpen)
	}
	return b.save(ir.CallGo(goal, assume.Snapshot(mayChangeInside), args...))
}

// A census is what a translation has taken to be the whole program.
type census struct {
	globals      []*types.Var
	needsGlobals bool
}

// checkCensus starts the translation again if a session has added to the program.
func (p *Program) checkCensus() {
	p.stale = p.stale || p.census.needsGlobals && len(p.census.globals) != len(p.usage.Globals())
}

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
	target.leading = append(target.leading, r.captured(r.routine.Span, r.identityVariables(r.routine))...)
	// The call has no place of its own, so lists of calls do not show it.
	r.callRelation(ast.Span{}, target, nil, r.passOn(variables))
	r.deliver(r.routine.Span, variables)
}

// gainedRules is the source of a closure for an open relation.
type gainedRules struct {
	ast.Span
	open    *types.Routine
	clauses []ast.Clause
	head    ast.Expr // what names the relation, if there is just one rule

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
	b.owner, b.isGained = g.open, true
	if g.receive != nil {
		g.receive(b)
	}
	r := &relation{builder: b, routine: g.open, instance: in, assumption: g.assumption}
	r.wasCut = &ir.Var{Span: g.Span, Slot: b.newSlots(1), Indirect: true}
	identity := b.receiveIdentity(g)
	for _, param := range g.open.Params {
		v := b.parameter(param, ir.Unknown)
		v.steady = false // what Usage knows of the parameter is about other rules
		r.params = append(r.params, v)
	}
	b.unit.code.Params = b.slots
	b.tracked = append(b.tracked, r.params...)
	b.testIdentity(g, identity)
	mark := ir.NoSlot
	if anyCuts(g.clauses) {
		mark = b.newSlots(1)
		b.emit(&ir.Mark{Slot: mark})
	}
	r.alternatives(g.clauses, mark)
}

// extension gives the extend rules that are written in a module.
func (p *Program) extension(module *types.Module) *assume.Module {
	p.readyOpenRelations()
	if p.extensions[module] != nil {
		return p.extensions[module]
	}
	extension := &assume.Module{}
	p.extensions[module] = extension
	for _, file := range module.Files {
		for _, decl := range file.Decls {
			if extend, ok := decl.(*ast.ExtendDecl); ok && len(extend.Clauses) > 0 {
				extension.Rules = append(extension.Rules, p.extendRules(extend, module)...)
			}
		}
	}
	return extension
}

// extendRules gives one closure for all the rules, unless each has its own types.
func (p *Program) extendRules(extend *ast.ExtendDecl, home *types.Module) (rules []assume.Rule) {
	open, size := p.info.Object(extend.Relation).(*types.Routine), len(extend.Clauses)
	if len(open.TypeParams) > 0 {
		size = 1
	}
	for clauses := range slices.Chunk(extend.Clauses, size) {
		gained := gainedRules{Span: extend.Relation.Extent(), open: open, clauses: clauses, home: home}
		if rule, ok := clauses[0].(*ast.Rule); ok && size == 1 {
			gained.head = rule.Name
		}
		closure := &value.Closure{Code: p.gainedCode(gained)}
		rules = append(rules, assume.Rule{Relation: p.numberOf(open), Closure: closure.Value()})
	}
	return rules
}

// extensionsOf lists the extend rules of modules, each after those of the modules
// that it accumulates.
func (p *Program) extensionsOf(modules ...*types.Module) []*assume.Module {
	var found []*assume.Module
	var seen []*types.Module
	var visit func(modules []*types.Module)
	visit = func(modules []*types.Module) {
		for _, module := range modules {
			if slices.Contains(seen, module) {
				continue
			}
			seen = append(seen, module)
			visit(module.Accumulates)
			if extension := p.extension(module); len(extension.Rules) > 0 {
				found = append(found, extension)
			}
		}
	}
	visit(modules)
	return found
}

// startIn emits the start of code that nothing calls, and that is written in a
// module. It also drops any assumption that an uncaught error has left.
func (b *builder) startIn(module *types.Module) {
	b.checkCensus()
	if b.usage.Assumes() {
		context := b.context(ast.Span{})
		b.emit(&ir.Store{Var: context, X: ir.NewConst(context, b.root.Importing(b.extensionsOf(module.Imports...)).Value())})
	}
}

// homeOf gives the module whose imports r needs in force, or nil.
func (p *Program) homeOf(r *types.Routine) *types.Module {
	if p.usage.SeesState(r) {
		return r.Module
	}
	return nil
}

// underImports emits a routine's body, which build emits, for code written in
// home. Where home's imports are not in force yet, the routine brings them in and
// calls itself. So calls within a module pay only for the test.
func (b *builder) underImports(home *types.Module, build func()) {
	var imports []*assume.Module
	if home != nil && b.usage.Assumes() {
		imports = b.extensionsOf(home.Imports...)
	}
	if imports == nil {
		build()
		return
	}
	body, code := b.block(build), b.unit.code
	var args []ir.Expr
	for slot := range code.Params {
		args = append(args, &ir.Var{Slot: slot})
	}
	context := b.save(ir.CallGo(code.Span, assume.Import(imports), b.context(code.Span)))
	b.emit(&ir.If{Cond: ir.IsDefined(context), Else: body, Then: b.block(func() {
		var result ir.Expr
		b.remarkf(code.Span, "the rules that %s imports come into force", home.Name)
		b.inContext(context, func() { result = b.save(ir.NewApply(ast.Span{}, ir.Call{Routine: code}, args...)) })
		b.emit(&ir.Return{X: result})
	})})
}

// inContext emits what build does, with another Context in force.
func (b *builder) inContext(context ir.Expr, build func()) {
	current := b.context(context)
	outer := b.save(current)
	b.emit(&ir.Eval{X: ir.NewApply(context, ir.Bind, current.Ref(), context)})
	build()
	b.emit(&ir.Eval{X: ir.NewApply(context, ir.Bind, current.Ref(), outer)})
}
