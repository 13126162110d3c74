// Package planner turns the syntax tree of a rule set into a ruleset.Plan.
//
// It numbers the tables and variables that the rules name. For each rule it then
// works out three ways to find the solutions: the condition as written; its first
// goals as terms for a database (sql.go); and, for a retry, the condition once for
// each call of a table, with that call seeing only new rows (retry.go).
// Whatever must run as LEDA code is handed to a Translator.
//
// The same terms describe a conjunction outside a rule set (query.go).
package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/internal/value"
	"github.com/leda-lang/leda/types"
)

// A Translator stands in the body of a rule set, and makes the routines that the
// fields of ruleset.Rule and ruleset.Action describe.
type Translator interface {
	// Sees reports whether v is within reach. Self is nil outside a method.
	Sees(v *types.Var) bool
	Self() *types.Var

	Describer

	Search(rule *ast.Production, search Search) *value.Code
	Action(rule *ast.Production, action ast.Stmt, solution []*types.Var) *value.Code
	Raise(rule *ast.Production) *value.Code

	// Aside translates a before or an after.
	Aside(rule *ast.Production, word string, s ast.Stmt) *value.Code
}

// A Search is a routine that solves a conjunction, and passes the Solution
// variables to Plan.Collector each time.
type Search struct {
	Goals    []ast.Expr
	Solution []*types.Var

	// Resumes is set if the routine takes the rule variables, as Earlier goals left them.
	Resumes bool
	Earlier []ast.Expr

	// Recent, unless it is nil, is a call of a table among the Goals. The routine
	// takes the table to call there.
	Recent ast.Expr
}

type planner struct {
	info  *types.Info
	usage *usage.Usage
	code  Translator
	body  *ast.RuleSetBody
	plan  *ruleset.Plan

	named     []*types.Var       // as in the plan
	positions map[*types.Var]int // in named
	fields    []*types.Var       // that hold tables

	// changesUnfired is set if a rule may change something without firing.
	changesUnfired bool
}

// A production is a rule that is being planned.
type production struct {
	*planner
	*ast.Production
	rule     *ruleset.Rule
	sql      *wording
	solution []*types.Var // the variables of the condition that the actions use

	// The conduct of the condition, and of the actions apart from the changes that
	// they are written to make.
	condition, operands usage.Conduct
}

// Fill gives an empty plan the rules of body. It lists the variables that
// plan.Named stands for.
func Fill(plan *ruleset.Plan, body *ast.RuleSetBody, info *types.Info, uses *usage.Usage, code Translator) []*types.Var {
	p := &planner{info: info, usage: uses, code: code, body: body, plan: plan, positions: map[*types.Var]int{}}
	plan.MeetsHoles = info.HasHoles()
	for _, written := range body.Productions {
		plan.Rules = append(plan.Rules, p.production(written))
	}
	p.watchForFirings()
	p.noteChanges()
	plan.Arrange(p.control(body.Control))
	return p.named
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

func (p *planner) production(written *ast.Production) *ruleset.Rule {
	rule := &ruleset.Rule{Name: written.Name.Text, Once: written.Once, Names: p.namedIn(nil, written)}
	r := &production{planner: p, Production: written, rule: rule}
	r.sql = &wording{info: p.info, code: p.code, numbering: r}
	for _, action := range written.Actions {
		r.noteSolution(action)
	}
	rule.Before = r.aside("before", written.Before)
	rule.After = r.aside("after", written.After)
	rule.Raise = p.code.Raise(written)
	rule.Solve = p.code.Search(written, Search{Goals: []ast.Expr{written.Cond}, Solution: r.solution})
	r.condition = p.usage.ConductOf(written.Cond)
	rule.SetsParts = r.condition.SetsParts // what a condition binds is undone
	p.changesUnfired = p.changesUnfired || r.condition.Impure || written.Before != nil
	for _, action := range written.Actions {
		rule.Actions = append(rule.Actions, r.action(action))
	}
	r.noteDependencies()
	branches := r.multiplyOut(written.Cond)
	for _, goals := range branches {
		rule.Branches = append(rule.Branches, r.branch(goals))
	}
	if branches != nil {
		rule.Retry = r.retry(branches)
	}
	return rule
}

func (r *production) aside(word string, s ast.Stmt) *ruleset.Aside {
	if s == nil {
		return nil
	}
	return &ruleset.Aside{Code: r.code.Aside(r.Production, word, s), SetsParts: r.usage.ConductOf(s).BindsParts}
}

func (r *production) noteSolution(action ast.Stmt) {
	for _, v := range r.variablesIn(action) {
		if !slices.Contains(r.solution, v) {
			r.solution = append(r.solution, v)
		}
	}
}

func (r *production) action(s ast.Stmt) *ruleset.Action {
	action := &ruleset.Action{Kind: ruleset.CallProcedure, Table: ruleset.NotNamed}
	operands := []ast.Node{s}
	switch s := s.(type) {
	case *ast.Stop:
		action.Kind = ruleset.Stop
		return action
	case *ast.Assign:
		action.Kind, operands = ruleset.Assign, []ast.Node{s.Target, s.Value}
	case *ast.Modify:
		action.Kind = ruleset.Modify
	case *ast.TableChange:
		r.describeChange(action, s)
		operands = []ast.Node{s.Row.Callee}
		for _, arg := range r.info.Args(s) {
			operands = append(operands, arg)
		}
	}
	for _, operand := range operands {
		conduct := r.usage.ConductOf(operand)
		action.SetsParts = action.SetsParts || conduct.BindsParts
		r.operands = r.operands.With(conduct)
	}
	action.Apply = r.code.Action(r.Production, s, r.solution)
	return action
}

// counts reports whether the actions could tell a solution that is found twice.
func (r *production) counts() bool { return !r.operands.IsSilent() || callsProcedure(r.rule) }

func callsProcedure(rule *ruleset.Rule) bool {
	return slices.ContainsFunc(rule.Actions, func(a *ruleset.Action) bool { return a.Kind == ruleset.CallProcedure })
}

func (r *production) describeChange(action *ruleset.Action, s *ast.TableChange) {
	action.Kind = map[ast.ChangeKind]ruleset.ActionKind{ast.Insert: ruleset.Insert, ast.Delete: ruleset.Delete, ast.Replace: ruleset.Replace, ast.Update: ruleset.Update}[s.Kind]
	action.Keyed = usage.KeyedColumns(r.info.Args(s))
	target, isNamed := r.variableAt(s.Row.Callee)
	if !isNamed {
		return
	}
	action.Table = target
	for _, arg := range r.info.Args(s) {
		v, _ := r.info.Object(arg).(*types.Var)
		action.Picks = append(action.Picks, slices.Index(r.solution, v))
	}
	if slices.Contains(action.Picks, -1) || slices.ContainsFunc(r.info.Args(s), r.isConverted) {
		action.Picks = nil
	}
	action.Terms = r.sql.terms(r.info.Args(s), r.sql.exprTerm)
}

// isConverted reports whether e is made a real or a complete value, either of which may throw.
func (p *planner) isConverted(e ast.Expr) bool { return p.info.ToReal[e] || p.info.MeetsHoles(e) }
