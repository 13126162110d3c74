package planner

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/data/ruleset"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// position gives the place in the plan of what a name denotes, if that is a table
// or another variable that outlives the rules.
func (p *planner) position(object types.Object) (int, bool) {
	v, _ := object.(*types.Var)
	if v != nil && v.Kind == types.Field {
		v = p.code.Self()
	}
	if v == nil || v.Passing == ast.ByName || usage.IsInside(v.Span, p.body) || !p.code.Sees(v) {
		return 0, false
	}
	if _, known := p.positions[v]; !known {
		p.positions[v], p.named = len(p.named), append(p.named, v)
		p.plan.Named = append(p.plan.Named, ruleset.Named{Name: v.Name, Immutable: usage.IsImmutable(v.Type), IsAlias: v.Passing == ast.ByReference})
	}
	return p.positions[v], true
}

// namedIn adds to found the positions of what is named in n.
func (p *planner) namedIn(found []int, n ast.Node) []int {
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Select:
			if _, isQualified := p.info.Object(n.X).(*types.Module); !isQualified {
				found = p.namedIn(found, n.X)
				return false // a field that is selected is not one of self
			}
		case *ast.Name:
			if i, ok := p.position(p.info.Objects[n]); ok && !slices.Contains(found, i) {
				found = append(found, i)
			}
		}
		return true
	})
	return found
}

// noteDependencies lists what the order of the rules depends on.
func (r *production) noteDependencies() {
	r.rule.Reads = r.namedInRows(r.namedIn(nil, r.Cond))
	for _, negation := range r.negations() {
		used := slices.Concat(r.usage.Uses(negation, nil), r.usage.UsedByCallees(negation))
		r.rule.Negates = append(r.rule.Negates, r.tablesAmong(used)...)
	}
	for _, action := range r.Actions {
		r.rule.Fills = append(r.rule.Fills, r.tablesAmong(r.usage.FilledBy(action))...)
	}
}

// negations lists the parts of the condition whose failure may lead to a solution.
func (r *production) negations() (found []ast.Expr) {
	ast.Inspect(r.Cond, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.Unary:
			if n.Op == ast.Not {
				found = append(found, n)
			}
		case *ast.Conditional:
			found = append(found, n.Cond)
		}
		return true
	})
	return found
}

// tablesAmong gives the positions of the variables that hold tables. A field stands
// for that of every object, and gets a negative number of its own.
func (p *planner) tablesAmong(variables []*types.Var) (found []int) {
	for _, v := range variables {
		if !usage.HoldsTables(v.Type) {
			continue
		}
		if v.Kind == types.Field {
			if !slices.Contains(p.fields, v) {
				p.fields = append(p.fields, v)
			}
			found = append(found, -1-slices.Index(p.fields, v))
		} else if i, ok := p.position(v); ok {
			found = append(found, i)
		}
	}
	return found
}

// namedInRows adds to found what the arguments of changes of tables name.
func (r *production) namedInRows(found []int) []int {
	for _, action := range r.Actions {
		if change, ok := action.(*ast.TableChange); ok {
			for _, arg := range r.info.Args(change) {
				found = r.namedIn(found, arg)
			}
		}
	}
	return found
}

// watchForFirings gives a position to each variable that an action's callees use,
// so that a change of one counts as a firing. Watching takes time, so it passes over
// a rule if no program could tell whether that has fired.
func (p *planner) watchForFirings() {
	for i, rule := range p.body.Productions {
		spentAnyway := callsProcedure(p.plan.Rules[i])
		if rule.After == nil && !p.changesUnfired && (!rule.Once || spentAnyway) {
			continue
		}
		for _, action := range rule.Actions {
			for _, v := range p.usage.UsedByCallees(action) {
				p.position(v)
			}
		}
	}
}

// noteChanges finds out which tables may change, so that a call which will only read
// the database need not wait for its turn to write.
func (p *planner) noteChanges() {
	for _, v := range p.usage.TablesChangedBy(p.body) {
		if v == nil {
			p.plan.ChangesStored = true
			continue
		}
		declaration, isDeclared := v.Decl.(*ast.TableDecl)
		position, isNamed := p.positions[v]
		switch {
		case isDeclared:
			p.plan.ChangesStored = p.plan.ChangesStored || declaration.Stored
		case isNamed:
			p.plan.Changes = append(p.plan.Changes, position)
		default:
			p.plan.ChangesStored = true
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

// tableCall gives e if it is the call of a table, and otherwise nil.
func tableCall(info *types.Info, e ast.Expr) *ast.Call {
	if call, ok := e.(*ast.Call); ok {
		if _, isTable := info.Types[call.Callee].(*types.Table); isTable {
			return call
		}
	}
	return nil
}

// namedCall gives e and the position of its table, if it calls one that is named.
func (p *planner) namedCall(e ast.Expr) (*ast.Call, int) {
	if call := tableCall(p.info, e); call != nil {
		if position, isNamed := p.variableAt(call.Callee); isNamed {
			return call, position
		}
	}
	return nil, ruleset.NotNamed
}

// ruleVar gives the rule variable of the condition that e is, or nil.
func (r *production) ruleVar(e ast.Expr) *types.Var {
	if v, ok := r.info.Object(e).(*types.Var); ok && !r.info.ToReal[e] && slices.Contains(r.info.RuleVars[r.Production], v) {
		return v
	}
	return nil
}

// unknownAt gives the number of the rule variable that e is.
func (r *production) unknownAt(e ast.Expr) (int, bool) {
	v, _ := r.info.Object(e).(*types.Var)
	i := slices.Index(r.info.RuleVars[r.Production], v)
	return i, i >= 0
}

// variablesIn lists the variables in n that the condition declares.
func (r *production) variablesIn(n ast.Node) (found []*types.Var) {
	ast.Inspect(n, func(n ast.Node) bool {
		if name, ok := n.(*ast.Name); ok {
			if v, ok := r.info.Objects[name].(*types.Var); ok && usage.IsInside(v.Span, r.Cond) {
				found = append(found, v)
			}
		}
		return true
	})
	return found
}
