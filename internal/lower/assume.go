package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/assume"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/usage"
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
	args, names, inner := make([]ir.Expr, len(shared)), make([]string, len(shared)), make([]variable, len(shared))
	for i, v := range shared {
		outer := b.variables[v]
		b.materialise(outer)
		inner[i] = variable{name: outer.name, place: ir.Var{Slot: i}, state: outer.state, input: outer.input, byName: outer.byName}
		if args[i] = outer.load(left.Extent()); !isCopied(v, outer) {
			args[i], names[i], inner[i].place.Indirect = outer.at(left.Extent()).Ref(), v.Name, true
		}
	}
	self := b.self
	code := b.gainedCode(gainedRules{Span: left.Extent(), open: open, clauses: []ast.Clause{rule}, assumption: left, receive: func(b *builder) {
		b.self = self
		for i, v := range shared {
			*b.declare(v) = inner[i]
		}
	}})
	closure := ir.NewApply(left, ir.MakeClosure{Code: code}, args...)
	return ir.CallGo(left, assume.AssumeRule(b.numberOf(open), names, b.globalsIn(left)), b.context(left), closure)
}

// globalsIn lists the global variables that e names.
func (b *builder) globalsIn(e ast.Expr) []assume.Variable {
	var globals []assume.Variable
	for _, v := range b.usage.Uses(e, nil) {
		if v.Global && v.Kind == types.Variable {
			globals = append(globals, assume.Variable{Name: v.Name, Place: b.Global(v)})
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
		isFixed := known.state == ir.Given && !usage.HoldsVariables(v.Type)
		if v == fresh || v.Name == "_" || known.byName || isFixed || !usage.MayHold(v.Type, fresh.Type.(*types.Variant).Def) {
			continue
		}
		b.materialise(known)
		args, mayChangeInside = append(args, known.at(v.Span).Ref()), append(mayChangeInside, usage.HoldsVariables(v.Type))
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
