package lower

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/types"
)

// This file marks statements, goals and rules with probes, while the builder
// still knows their text and their variables. probes.go adds the rest.

// tracing is what a Program needs while it has a Tracer.
type tracing struct {
	tracer     *trace.Tracer
	wasGeneral bool
}

// SetTracer makes all code, from the next entry on, report to t. Nil ends that.
// Traced relations run in their general mode, in which a rule does what it says.
func (p *Program) SetTracer(t *trace.Tracer) {
	if p.tracer == nil {
		p.wasGeneral = p.options.General
	}
	p.tracer, p.options.General, p.stale = t, p.wasGeneral || t != nil, true
}

// A landmark is the probe at the start of a statement, a goal or a rule.
type landmark struct {
	*trace.Probe
	node ast.Node
}

// landmarks is what a builder keeps for tracing.
type landmarks struct {
	marks   map[*native.Func]landmark
	noticed map[*types.Var]bool
	scope   []trace.Variable

	openRule    ast.Span // whose variables are in scope
	outsideRule int      // how much of scope is older
}

// traceStmt marks the start of s. The result must be called at its end.
func (b *builder) traceStmt(s ast.Stmt) (end func()) {
	if b.tracer == nil {
		return func() {}
	}
	b.inScope()
	b.leaveRule(s)
	outer := b.scope
	if _, isBlock := s.(*ast.Block); !isBlock {
		b.mark(s, &trace.Probe{Role: trace.Stepping})
	}
	return func() {
		if _, declares := s.(*ast.VarDecl); !declares {
			b.inScope()
			b.scope = outer
		}
	}
}

// traceGoal marks the start of a goal that holds no other.
func (b *builder) traceGoal(e ast.Expr) {
	if b.tracer == nil {
		return
	}
	p := &trace.Probe{Role: trace.Stepping}
	for _, v := range b.mentions(e) {
		if shown := b.traced(v); isShown(v) && !slices.Contains(p.Mentions, shown) {
			p.Mentions = append(p.Mentions, shown)
		}
	}
	b.mark(e, p)
}

// traceRule marks the start of a rule, whose variables have been declared.
func (b *builder) traceRule(rule *ast.Rule) {
	if b.tracer == nil {
		return
	}
	b.notice(func(v *types.Var) bool { return !slices.Contains(b.info.RuleVars[rule], v) })
	b.leaveRule(rule)
	b.openRule, b.outsideRule = rule.Span, len(b.scope)
	b.mark(rule, &trace.Probe{Role: trace.Trying})
}

// leaveRule ends the scope of the last rule's variables, unless n is in that rule.
func (b *builder) leaveRule(n ast.Node) {
	if b.openRule.Source != nil && !encloses(b.openRule, n.Extent()) {
		b.scope, b.openRule = b.scope[:min(b.outsideRule, len(b.scope))], ast.Span{}
	}
}

func encloses(outer, inner ast.Span) bool {
	return outer.Source == inner.Source && outer.Start <= inner.Start && inner.End <= outer.End
}

func (b *builder) mark(n ast.Node, p *trace.Probe) {
	p.Span, p.Text, p.Scope = n.Extent(), trace.Excerpt(n.Extent()), b.inScope()
	f := b.tracer.Func(p)
	if b.marks == nil {
		b.marks = map[*native.Func]landmark{}
	}
	b.marks[f] = landmark{p, n}
	b.emit(&ir.Eval{X: ir.CallGo(n, f)})
}

// inScope lists the variables of the frame that the current code can see.
func (b *builder) inScope() []trace.Variable {
	b.notice(func(*types.Var) bool { return true })
	b.scope = slices.Clip(b.scope)
	return withoutHidden(b.scope)
}

// withoutHidden leaves out the variables whose name a later one has taken.
func withoutHidden(scope []trace.Variable) []trace.Variable {
	last := make(map[string]int, len(scope))
	for i, v := range scope {
		last[v.Name] = i
	}
	if len(last) == len(scope) {
		return scope
	}
	var visible []trace.Variable
	for i, v := range scope {
		if last[v.Name] == i {
			visible = append(visible, v)
		}
	}
	return visible
}

// notice brings into scope the wanted variables that have been declared lately.
func (b *builder) notice(wanted func(*types.Var) bool) {
	if len(b.noticed) == len(b.variables) {
		return
	}
	if b.noticed == nil {
		b.noticed = map[*types.Var]bool{}
	}
	var fresh []*types.Var
	for v := range b.variables {
		if !b.noticed[v] && wanted(v) {
			b.noticed[v], fresh = true, append(fresh, v)
		}
	}
	slices.SortFunc(fresh, func(v, w *types.Var) int {
		return cmp.Or(cmp.Compare(v.Span.Start, w.Span.Start), cmp.Compare(v.Name, w.Name))
	})
	for _, v := range fresh {
		if v.Global {
			b.tracer.Global(v.Name, b.Global(v))
		} else if isShown(v) {
			b.scope = append(slices.Clip(b.scope), b.traced(v))
		}
	}
}

func isShown(v *types.Var) bool { return v.Name != "_" && v.Name != "" }

func (b *builder) traced(v *types.Var) trace.Variable {
	place := b.variables[v].place
	return trace.Variable{Name: v.Name, Slot: place.Slot, Global: place.Global}
}

// entering gives the probe for the start of the unit that has been built.
func (b *builder) entering() *trace.Probe {
	code := b.unit.code
	routine := &trace.Routine{Name: code.Name, Wanted: code.Outputs}
	p := &trace.Probe{Role: trace.Entering, Routine: routine}
	if b.owner != nil {
		p.Span, routine.Function = b.owner.Span, b.owner.Signature.Kind == ast.Function
		for _, param := range b.owner.Params {
			if b.variables[param] != nil {
				routine.Params = append(routine.Params, b.traced(param))
			}
		}
	}
	for v, known := range b.variables {
		if slot := known.place.Slot; !v.Global && v.Kind != types.RuleVar && slot < code.Params && !slices.Contains(code.Outputs, slot) {
			p.Scope = append(p.Scope, b.traced(v))
		}
	}
	slices.SortFunc(p.Scope, func(v, w trace.Variable) int { return cmp.Compare(v.Slot, w.Slot) })
	if code.Relation {
		p.Fails = fmt.Sprintf("%s has no solution", code.Name)
	}
	return p
}
