package lower

import (
	"cmp"
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A planner translates the body of a rule set to a ruleset.Plan. Each piece of a
// rule becomes a routine that captures all the variables of the rule set.
type planner struct {
	*builder
	plan     *ruleset.Plan
	body     *ast.RuleSetBody
	captures []*types.Var
	named    []*types.Var // as in the plan
}

// A production is a rule of a rule set that is being translated.
type production struct {
	*planner
	*ast.Production
	rule     *ruleset.Rule
	solution []*types.Var // the variables of the condition that the actions use
}

// ruleSet emits the body of a rule set.
func (b *builder) ruleSet(decl *ast.RoutineDecl) {
	p := &planner{builder: b, plan: &ruleset.Plan{Space: &b.space}, body: decl.Rules}
	p.captures = slices.DeleteFunc(slices.Collect(maps.Keys(b.variables)), func(v *types.Var) bool { return v.Global })
	slices.SortFunc(p.captures, func(v, w *types.Var) int {
		return cmp.Compare(b.variables[v].place.Slot, b.variables[w].place.Slot)
	})
	for _, written := range p.body.Productions {
		p.plan.Rules = append(p.plan.Rules, p.production(written))
	}
	p.plan.Arrange(p.control(p.body.Control))
	environment := ir.MakeClosure{Code: &value.Code{Name: decl.Name.Text}} // never called
	args := []ir.Expr{apply(decl.Name, environment, b.captured(decl.Name, p.captures)...)}
	for _, v := range p.named {
		args = append(args, b.variable(v).at(decl.Name.Span).Ref())
	}
	b.emit(&ir.Eval{X: callNative(decl.Name, p.plan.Runner(), args...)})
}

func (p *planner) control(written *ast.Control) *ruleset.Control {
	if written == nil {
		return nil
	}
	control := &ruleset.Control{Block: written.Name.Text == "block"}
	control.Rule = slices.IndexFunc(p.body.Productions, func(rule *ast.Production) bool { return rule.Name.Text == written.Name.Text })
	for _, part := range written.Parts {
		control.Parts = append(control.Parts, p.control(part))
	}
	return control
}

// position gives the place in the plan of what a name denotes, if that is a table
// or another variable that outlives the rules.
func (p *planner) position(object types.Object) (int, bool) {
	v, _ := object.(*types.Var)
	if v != nil && v.Kind == types.Field {
		v = p.self
	}
	if v == nil || v.Passing == ast.ByName || isDeclaredIn(v, p.body) || !v.Global && p.variables[v] == nil {
		return 0, false
	}
	if !slices.Contains(p.named, v) {
		p.named = append(p.named, v)
		p.plan.Named = append(p.plan.Named, ruleset.Named{Name: v.Name, Mutable: !isPlainData(v.Type)})
	}
	return slices.Index(p.named, v), true
}

// namedIn adds to found the positions of what is named in n.
func (p *planner) namedIn(found []int, n ast.Node) []int {
	ast.Inspect(n, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if i, ok := p.position(p.info.Objects[name]); ok && !slices.Contains(found, i) {
				found = append(found, i)
			}
		}
		return true
	})
	return found
}

// tablesOfCallees adds to found the positions of the tables that n's callees use.
func (p *planner) tablesOfCallees(found []int, n ast.Node) []int {
	for _, v := range p.usage.UsedByCallees(n) {
		if _, isTable := v.Type.(*types.Table); isTable && v.Kind != types.Field {
			if i, ok := p.position(v); ok {
				found = append(found, i)
			}
		}
	}
	return found
}

// watchCallees gives a position to each variable that n's callees use, so that a
// change of one counts as a firing.
func (p *planner) watchCallees(n ast.Node) {
	for _, v := range p.usage.UsedByCallees(n) {
		if v.Kind != types.Field {
			p.position(v)
		}
	}
}

// variableAt gives the position of e, if e is just a variable that has one.
func (p *planner) variableAt(e ast.Expr) (int, bool) {
	if v, ok := p.info.Object(e).(*types.Var); ok && v.Kind != types.Field {
		return p.position(v)
	}
	return 0, false
}

func isDeclaredIn(v *types.Var, code ast.Node) bool { return encloses(code.Extent(), v.Span) }

// isPlainData reports whether it is plain to see that no value of t can change.
func isPlainData(t types.Type) bool {
	switch t := t.(type) {
	case types.Basic, *types.Set:
		return true
	case *types.List:
		return isPlainData(t.Elem)
	}
	return isEnumeration(t)
}

func (p *planner) production(written *ast.Production) *ruleset.Rule {
	rule := &ruleset.Rule{Name: written.Name.Text, Once: written.Once, Names: p.namedIn(nil, written)}
	r := &production{planner: p, Production: written, rule: rule}
	for _, action := range written.Actions {
		r.noteSolution(action)
		if written.After != nil { // nothing else can tell, and watching takes time
			p.watchCallees(action)
		}
	}
	rule.Width, rule.Before, rule.After = len(r.solution), r.aside("before", written.Before), r.aside("after", written.After)
	rule.Raise = r.callback("", nil, func(b *builder) { b.emit(&ir.Eval{X: callNative(written.Name, p.plan.Raiser())}) })
	rule.Solve = r.callback(condition, nil, func(b *builder) {
		r.emitSolutions(b, func() { b.governingGoal(written, written.Cond) })
	})
	for _, action := range written.Actions {
		rule.Actions = append(rule.Actions, r.action(action))
	}
	r.analyse()
	return rule
}

func (r *production) noteSolution(action ast.Stmt) {
	ast.Inspect(action, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if v, ok := r.info.Objects[name].(*types.Var); ok && isDeclaredIn(v, r.Cond) && !slices.Contains(r.solution, v) {
				r.solution = append(r.solution, v)
			}
		}
		return true
	})
}

const condition = "the condition of "

// callback gives the routine for a part of the rule, whose body build emits.
func (r *production) callback(part string, params []*types.Var, build func(*builder)) *value.Code {
	u := r.newUnit(part+"rule "+r.Name.Text, func(b *builder) {
		b.receive(r.captures)
		for _, v := range params {
			b.declare(v)
		}
		b.unit.code.Params = b.slots
		build(b)
	})
	return r.newCode(u.code.Name, func() *ir.Routine { return u.code })
}

// aside translates a before or an after, which may be nil.
func (r *production) aside(word string, s ast.Stmt) *value.Code {
	if s == nil {
		return nil
	}
	return r.callback(`the "`+word+`" of `, nil, func(b *builder) { b.stmt(s) })
}

// emitSolutions emits the collection of each solution of what goals emits.
func (r *production) emitSolutions(b *builder, goals func()) {
	b.emit(&ir.Every{Body: b.block(func() {
		goals()
		args := make([]ir.Expr, len(r.solution))
		for i, v := range r.solution {
			args[i] = b.variable(v).load(r.Name.Span)
		}
		b.emit(&ir.Eval{X: callNative(r.Name, r.plan.Collector(), args...)})
	})})
}

func (r *production) action(s ast.Stmt) *ruleset.Action {
	action := &ruleset.Action{Kind: ruleset.CallProcedure, Table: ruleset.NotNamed}
	build := func(b *builder) { b.stmt(s) }
	switch s := s.(type) {
	case *ast.Stop:
		action.Kind = ruleset.Stop
		return action
	case *ast.Assign:
		action.Kind = ruleset.Assign
		build = func(b *builder) {
			b.emit(&ir.Eval{X: callNative(s, r.plan.Assigner(quote(s.Target)), b.reference(s.Target), b.expr(s.Value))})
		}
	case *ast.TableChange:
		r.describeChange(action, s)
		build = func(b *builder) { b.emit(&ir.Eval{X: callNative(s, r.plan.Collector(), b.tableAndRow(s)...)}) }
	}
	action.Apply = r.callback("an action of ", r.solution, build)
	return action
}

func (r *production) describeChange(action *ruleset.Action, s *ast.TableChange) {
	action.Kind = map[ast.ChangeKind]ruleset.ActionKind{ast.Insert: ruleset.Insert, ast.Delete: ruleset.Delete, ast.Replace: ruleset.Replace}[s.Kind]
	action.Keyed = keyedColumns(s)
	target, isNamed := r.variableAt(s.Row.Callee)
	if !isNamed {
		return
	}
	action.Table = target
	for _, arg := range s.Row.Args {
		v, _ := r.info.Object(arg).(*types.Var)
		action.Picks = append(action.Picks, slices.Index(r.solution, v))
	}
	if slices.Contains(action.Picks, -1) || slices.ContainsFunc(s.Row.Args, func(arg ast.Expr) bool { return r.info.ToReal[arg] }) {
		action.Picks = nil
	}
	action.Terms = r.terms(s.Row.Args, r.exprTerm)
}
