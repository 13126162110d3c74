package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/types"
)

// Many relations with logic parameters are given complete values, and give complete results.
// In "twice([X | Rest], [X, X | More]) :- twice(Rest, More)", the head would make a hole for
// More, and the call would fill it. But if the result is Wanted, nothing else can see it before
// the rule ends. So the rule builds it late, as an ordinary rule does. The call then gets no
// hole either, and the result is an ordinary value, which is quicker for all that use it.
//
// Every instance starts out that way. It is built again, with holes, if a result turns out to
// have some, or if it leaves choice points: each solution would then have to climb back
// through all the calls.

// mayBuildLate reports whether argument i of a head is a structure that might be built late.
func (r *relation) mayBuildLate(rule *ast.Rule, i int, param *variable) bool {
	isWanted := r.instance.flows[i] == ir.Wanted && param.state == ir.Wanted && param.level == holes.Anywhere
	_, isPattern := r.patternParts(ast.Unparen(rule.Args[i]))
	return isWanted && isPattern && r.instance.buildsLate != nil && !r.instance.mayStayUndefined[i] && r.isOfOwnVariables(rule, rule.Args[i])
}

// isOfOwnVariables reports whether e only puts together constants and logic variables of the rule.
func (r *relation) isOfOwnVariables(rule *ast.Rule, e ast.Expr) bool {
	if r.fold(e).Defined() {
		return true
	}
	if r.info.OnlyGives(e) || r.info.ToReal[e] || r.needed(e) != holes.Anywhere {
		return false
	}
	if parts, isPattern := r.patternParts(ast.Unparen(e)); isPattern {
		return !slices.ContainsFunc(parts, func(part ast.Expr) bool { return !r.isOfOwnVariables(rule, part) })
	}
	v, _ := r.info.Object(e).(*types.Var)
	return v != nil && slices.Contains(r.ruleVars(rule), v) && !r.usage.Exposed(v) && r.variables[v].level == holes.Anywhere
}

// lateArguments picks, once the rest of a head has been unified, those of some arguments that
// wait for a variable. One that occurs twice could not be delivered by a last call.
func (r *relation) lateArguments(rule *ast.Rule, candidates []int) (late []int) {
	uses := map[*types.Var]int{}
	for _, arg := range rule.Args {
		for _, v := range r.mentions(arg) {
			uses[v]++
		}
	}
	for _, i := range candidates {
		most := 0
		for _, v := range r.mentions(rule.Args[i]) {
			if r.variables[v].state == ir.Wanted {
				most = max(most, uses[v])
			}
		}
		if most == 1 {
			late = append(late, i)
		}
	}
	return late
}

// buildLate emits the unification of the arguments that a rule has left for its end.
func (r *relation) buildLate(rule *ast.Rule, late []int, variables []*variable) {
	u := &unifier{builder: r.builder}
	for _, i := range late {
		r.instance.buildsLate[i] = true
		arg, v := rule.Args[i], variables[i]
		if !r.dead && r.surelyComplete(arg) {
			v.fills = r.params[i].at(arg.Extent())
		}
		r.unifyArgument(u, i, arg, v)
	}
	u.finish()
}

// refuseLateWithChoices has the instances built again that build late and leave choice points.
func (p *Program) refuseLateWithChoices() {
	var late []*instance
	var routines []*ir.Routine
	for _, u := range p.fresh {
		if u.instance != nil && len(u.instance.buildsLate) > 0 {
			late, routines = append(late, u.instance), append(routines, u.code)
		}
	}
	effects := ir.NewEffects()
	effects.Add(routines)
	for _, in := range late {
		for i := range in.flows {
			if in.buildsLate[i] && effects.OfCall(in.code).Has(ir.Leaves) {
				p.leaveUndefined(in, i)
			}
		}
	}
}
