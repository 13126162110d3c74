package lower

import (
	"fmt"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/rules/tabling"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// Each instance of a tabled relation has a twin in the same mode. The instance
// hands out answers, and the twin runs the rules to find them.

// remembered belongs to a translation, so no answer outlives a redefinition.
type remembered struct {
	engine *tabling.Engine
	tabled map[*types.Routine]*tabling.Relation
	twins  map[*instance]*instance
	isTwin map[*unit]bool
}

func (p *Program) tablingEngine() *tabling.Engine {
	if p.engine == nil {
		p.remembered = remembered{
			tabling.New(p.Tables()), map[*types.Routine]*tabling.Relation{}, map[*instance]*instance{}, map[*unit]bool{},
		}
		p.engine.Tracer = p.tracer
	}
	return p.engine
}

func (p *Program) tabledRelation(r *types.Routine) *tabling.Relation {
	engine := p.tablingEngine()
	if p.tabled[r] == nil {
		p.tabled[r] = &tabling.Relation{
			Engine: engine, Name: r.Name, Params: len(r.Params), Recomputed: r.Decl.Recomputed, Best: bestOf(r),
			Exact: isGeneric(r) || p.takesReals(r), Naive: p.usage.GathersItself(r),
		}
		if best := p.tabled[r].Best; best != nil {
			best.Additive = p.isAdditive(r, best.Param)
		}
	}
	return p.tabled[r]
}

// bestOf describes the parameter of r that is marked min or max, or gives nil.
func bestOf(r *types.Routine) *tabling.Best {
	position := 0
	for _, group := range r.Decl.Params {
		if group.Best != "" {
			return &tabling.Best{Param: position, Name: group.Names[0].Text, Max: group.Best == ast.Max}
		}
		position += len(group.Names)
	}
	return nil
}

// takesReals reports whether a real may be part of what r is given or captures.
func (p *Program) takesReals(r *types.Routine) bool {
	return slices.ContainsFunc(slices.Concat(r.Params, p.usage.Captures(r)), func(v *types.Var) bool { return usage.HoldsReals(v.Type) })
}

func isGeneric(r *types.Routine) bool {
	return r != nil && (len(r.TypeParams) > 0 || r.Class != nil && len(r.Class.TypeParams) > 0 || isGeneric(r.Outer))
}

func (p *Program) twin(r *types.Routine, in *instance) *instance {
	if p.twins[in] == nil {
		flows := slices.Clone(in.flows)
		if best := bestOf(r); best != nil && flows[best.Param] == ir.Given {
			flows[best.Param] = ir.Wanted
		}
		twin := &instance{flows: flows, mayStayUndefined: make([]bool, len(in.flows))}
		twin.unit = p.newUnit(in.code.Name, func(b *builder) { b.routine(r, twin) })
		twin.code.Span, twin.code.Relation, twin.code.Mode = in.code.Span, true, flows
		p.twins[in], p.isTwin[twin.unit] = twin, true
	}
	return p.twins[in]
}

// findsAnswers reports whether the unit being built is a twin.
func (b *builder) findsAnswers() bool { return b.isTwin[b.unit] }

// pass emits the body of a twin.
func (r *relation) pass() {
	engine := r.engine
	r.remark(r.routine.Span, func([]value.Value) string { return fmt.Sprintf("pass %d over the rules", engine.Pass()) })
	r.clauses()
}

// answers emits the body of an instance that hands out answers.
func (r *relation) answers() {
	mode := &tabling.Mode{Relation: r.tabledRelation(r.routine)}
	twin := r.twin(r.routine, r.instance)
	mode.Rules = r.newCode(twin.code.Name, func() *ir.Routine { return twin.code })
	var args []ir.Expr
	for i := range r.params {
		passing, arg := r.tabledArgument(i)
		mode.Args, args = append(mode.Args, passing), append(args, arg)
		if passing == tabling.Output && !r.defines(twin, i) {
			r.leaveUndefined(r.instance, i)
		}
	}
	captures := r.usage.Captures(r.routine)
	for _, v := range captures {
		passing := tabling.Variable
		if usage.Copied(v) {
			passing = tabling.Value
		}
		mode.Captured = append(mode.Captured, passing)
	}
	at := r.routine.Span
	// The call has no place of its own, so errors and lists of calls show the caller's.
	found := r.save(ir.CallGo(ast.Span{}, mode.Open(), slices.Concat([]ir.Expr{r.context(at)}, r.captured(at, captures), args)...))
	r.traceAnswers(at, found)
	numbers := r.newSource(&ir.Sequence{Span: at, From: ir.Int(at, 1), To: ir.CallGo(at, tabling.Count(), found)}, nil)
	r.emit(&ir.Each{Sequence: numbers.Sequence})
	r.emit(&ir.Eval{X: ir.CallGo(at, mode.Deliver(), append([]ir.Expr{found, numbers.item()}, args...)...)})
}

func (r *relation) tabledArgument(i int) (tabling.Passing, ir.Expr) {
	param := r.params[i].at(r.routine.Params[i].Span)
	switch flow := r.instance.flows[i]; {
	case flow == ir.Wanted:
		return tabling.Output, param
	case flow == ir.Unknown && r.routine.Params[i].Passing == ast.ByReference:
		return tabling.Variable, param.Ref()
	}
	return tabling.Value, param
}

// skipSettled lets later passes skip the alternatives that can find nothing new.
// That takes alternatives which share no code.
func (r *relation) skipSettled(rules []*ast.Rule, alts []*ir.Alt) {
	decl := r.routine.Decl
	isBlock := func(clause ast.Clause) bool {
		_, ok := clause.(*ast.Block)
		return ok
	}
	if !r.findsAnswers() || len(decl.Decls) > 0 || slices.ContainsFunc(decl.Clauses, isBlock) {
		return
	}
	for i, alt := range alts {
		at := r.routine.Span
		if rules[i] != nil {
			at = rules[i].Span
		}
		alt.Guard = ir.Join(
			r.tracer.SkipsBecause(at, r.ruleNumber(rules[i]), "this rule can give nothing new"),
			&ir.Eval{X: ir.CallGo(r.routine.Span, r.engine.StartRule(i))},
			alt.Guard,
		)
	}
}

// enterBarrier emits the start of n, such as a "not", which needs complete answers from
// tabled calls. Undoing the trail ends that, and so does the code that leave emits.
func (b *builder) enterBarrier(n ast.Node, word string) (leave func()) {
	if !b.usage.IsBarrier(n) {
		return func() {}
	}
	engine := b.tablingEngine()
	entered := b.save(ir.CallGo(n, engine.EnterBarrier(word)))
	return func() { b.emit(&ir.Eval{X: ir.CallGo(n, engine.LeaveBarrier(), entered)}) }
}

// behindBarrier translates an operand of n, such as that of a "not" which is no goal.
func (b *builder) behindBarrier(n ast.Node, word string, operand func() ir.Expr) ir.Expr {
	if !b.usage.IsBarrier(n) {
		return operand()
	}
	return b.do(func() ir.Expr {
		leave := b.enterBarrier(n, word)
		x := b.save(operand())
		leave()
		return x
	})
}
