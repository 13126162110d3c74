package lower

import (
	"cmp"
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/data/ruleset/planner"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// ruleSet emits the body of a rule set, which runs its plan.
func (b *builder) ruleSet(decl *ast.RoutineDecl) {
	p := &rulePieces{outer: b, plan: &ruleset.Plan{Space: &b.space}}
	p.captures = slices.DeleteFunc(slices.Collect(maps.Keys(b.variables)), func(v *types.Var) bool { return v.Global })
	slices.SortFunc(p.captures, func(v, w *types.Var) int {
		return cmp.Compare(b.variables[v].place.Slot, b.variables[w].place.Slot)
	})
	environment := ir.MakeClosure{Code: &value.Code{Name: decl.Name.Text}} // never called
	args := []ir.Expr{ir.NewApply(decl.Name, environment, b.captured(decl.Name, p.captures)...)}
	for _, v := range planner.Fill(p.plan, decl.Rules, b.info, b.usage, p) {
		args = append(args, b.variable(v).at(decl.Name.Span).Ref())
	}
	b.emit(&ir.Eval{X: ir.CallGo(decl.Name, p.plan.Runner(), args...)})
}

// rulePieces is the planner.Translator of one rule set. Each piece of a rule
// becomes a routine that captures all the variables of the rule set.
type rulePieces struct {
	outer    *builder
	plan     *ruleset.Plan
	captures []*types.Var
}

func (p *rulePieces) Sees(v *types.Var) bool              { return v.Global || p.outer.variables[v] != nil }
func (p *rulePieces) Self() *types.Var                    { return p.outer.self }
func (p *rulePieces) Fold(e ast.Expr) value.Value         { return p.outer.fold(e) }
func (p *rulePieces) ColumnType(t types.Type) *table.Type { return p.outer.columnType(t, nil) }

// piece gives the routine for a part of a rule, whose body build emits.
func (p *rulePieces) piece(part string, rule *ast.Production, params []*types.Var, build func(*builder)) *value.Code {
	u := p.outer.newUnit(part+"rule "+rule.Name.Text, func(b *builder) {
		b.receive(p.captures)
		for _, v := range params {
			b.declare(v)
		}
		b.unit.code.Params = b.slots
		build(b)
	})
	return p.outer.newCode(u.code.Name, func() *ir.Routine { return u.code })
}

func (p *rulePieces) Aside(rule *ast.Production, word string, s ast.Stmt) *value.Code {
	return p.piece(`the "`+word+`" of `, rule, nil, func(b *builder) { b.stmt(s) })
}

func (p *rulePieces) Raise(rule *ast.Production) *value.Code {
	return p.piece("", rule, nil, func(b *builder) { b.emit(&ir.Eval{X: ir.CallGo(rule.Name, p.plan.Raiser())}) })
}

func (p *rulePieces) Search(rule *ast.Production, search planner.Search) *value.Code {
	var params []*types.Var
	switch {
	case search.Resumes:
		params = p.outer.info.RuleVars[rule]
	case search.Recent != nil:
		params = []*types.Var{{Kind: types.Parameter}}
	}
	return p.piece("the condition of ", rule, params, func(b *builder) {
		if search.Recent != nil {
			b.standIns = map[ast.Expr]*types.Var{search.Recent: params[0]}
		}
		b.emit(&ir.Every{Body: b.block(func() {
			if search.Resumes {
				b.giveHoles(params)
			} else {
				b.declareRuleVars(rule)
			}
			b.noteColumnsOf(search.Earlier)
			b.goal(conjoin(search.Goals))
			solution := b.solutionOf(rule.Name.Span, search.Solution)
			b.emit(&ir.Eval{X: ir.CallGo(rule.Name, p.plan.Collector(), solution...)})
		})})
	})
}

// giveHoles starts those of some rule variables that are logic, which no database binds.
func (b *builder) giveHoles(variables []*types.Var) {
	for _, v := range variables {
		if known := b.variable(v); known.level == holes.Anywhere {
			b.emit(&ir.Store{Var: known.at(v.Span), X: known.unset(v.Span)})
		}
	}
}

// conjoin makes one goal of several, among which a call of an external relation can
// wait for its inputs. It gives nil for none.
func conjoin(goals []ast.Expr) (whole ast.Expr) {
	for _, goal := range goals {
		if whole != nil {
			goal = &ast.Binary{Span: whole.Extent().Through(goal.Extent()), Op: ast.Comma, X: whole, Y: goal}
		}
		whole = goal
	}
	return whole
}

func (p *rulePieces) Action(rule *ast.Production, action ast.Stmt, solution []*types.Var) *value.Code {
	return p.piece("an action of ", rule, solution, func(b *builder) {
		switch s := action.(type) {
		case *ast.Assign:
			b.assignAction(s, p.plan)
		case *ast.TableChange:
			b.emit(&ir.Eval{X: ir.CallGo(s, p.plan.Collector(), b.tableAndRow(s)...)})
		default:
			b.stmt(s)
		}
	})
}

// containerAndKey translates the target of an assignment for Plan.Assigner.
func (b *builder) containerAndKey(target ast.Expr) []ir.Expr {
	p, _ := b.storage(target)
	if p.variable != nil {
		return []ir.Expr{b.reference(target), ir.Nil(target)}
	}
	var operands []ir.Expr
	for _, operand := range p.operands() {
		operands = append(operands, b.save(operand))
	}
	b.emit(&ir.Eval{X: ir.NewApply(target, p.get, operands...)}) // which throws if there is no such place
	if field, ok := p.get.(ir.Field); ok {
		return append(operands, ir.Int(target, int64(field.Index)))
	}
	return operands
}
