package lower

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/ir"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// rule translates one rule. Its guard is all before its first cut, or else its
// head and the tests that follow. Mark is the slot of the relation's ir.Mark.
func (r *relation) rule(rule *ast.Rule, mark int) *ir.Alt {
	u := &unifier{builder: r.builder, inHead: true}
	variables := r.arguments()
	r.fromColumns = nil
	goals := r.withWaiting(usage.Conjuncts(rule.Body))
	alt, guarded := &ir.Alt{}, len(r.leadingTests(rule))
	if first := slices.IndexFunc(goals, isCut); first >= 0 && mark == ir.NoSlot {
		alt.Commits, guarded = true, first
	}
	var endTrace func()
	var late []int
	alt.Guard = r.block(func() {
		late, endTrace = r.head(u, rule, variables)
		r.final = r.finalGoals(rule)
		if slices.ContainsFunc(goals, func(goal ast.Expr) bool { return holdsCut(goal) && !isCut(goal) }) {
			u.branching = true
			u.prepare(u.pending...)
		}
		r.goals(goals[:guarded])
		if alt.Commits {
			u.retry()
			guarded++
		}
	})
	alt.Body = r.block(func() {
		r.rest(u, goals[guarded:], mark)
		u.finish()
		r.buildLate(rule, late, variables)
		r.deliver(rule, variables)
	})
	endTrace()
	return alt
}

// rest emits the goals after a rule's guard.
func (r *relation) rest(u *unifier, goals []ast.Expr, mark int) {
	if mark != ir.NoSlot {
		r.cut = func() {
			u.retry()
			r.emit(&ir.Cut{Slot: mark})
			if r.wasCut != nil {
				r.emit(&ir.Store{Var: r.wasCut, X: ir.Bool(r.wasCut, true)})
			}
		}
		r.goals(goals)
		return
	}
	for next := slices.IndexFunc(goals, isCut); next >= 0; next = slices.IndexFunc(goals, isCut) {
		r.emit(&ir.Once{Body: r.block(func() {
			r.goals(goals[:next])
			u.retry()
		})})
		goals = goals[next+1:]
	}
	r.goals(goals)
}

// head emits the unification of a rule's head with the variables that stand for
// the parameters, but for those that it lists as late. EndTrace must be called at the end of the rule.
func (r *relation) head(u *unifier, rule *ast.Rule, variables []*variable) (late []int, endTrace func()) {
	aliases := r.aliases(rule)
	for _, v := range r.ruleVars(rule) {
		if i := slices.Index(aliases, v); i >= 0 {
			r.variables[v] = variables[i]
		} else {
			r.declareRuleVar(v)
		}
	}
	for _, v := range r.ruleLocals(r.routine.Decl.Decls) {
		r.declareRuleVar(v)
	}
	endTrace = r.traceRule(rule)
	var mayBeLate []int
	for i, arg := range rule.Args {
		switch v := variables[i]; {
		case aliases[i] != nil:
		case isNil(arg):
			r.emit(&ir.Test{Cond: ir.Negate(isDefined(arg, r.valueOf(v, arg.Extent()), v.level))})
		case r.mayBuildLate(rule, i, v):
			mayBeLate = append(mayBeLate, i)
		default:
			r.unifyArgument(u, i, arg, v)
		}
	}
	late = r.lateArguments(rule, mayBeLate)
	for _, i := range mayBeLate {
		if !slices.Contains(late, i) {
			r.unifyArgument(u, i, rule.Args[i], variables[i])
		}
	}
	u.retry()
	return late, endTrace
}

// unifyArgument unifies argument i of a head with the variable that stands for its parameter.
func (r *relation) unifyArgument(u *unifier, i int, arg ast.Expr, v *variable) {
	if v.state == ir.Wanted && v.level != holes.Anywhere {
		v.fills = r.params[i].at(arg.Extent())
	}
	r.materialiseShared(arg)
	param := &term{Span: arg.Extent(), typ: r.routine.Params[i].Type, level: v.level, variable: r.unifiable(v, arg)}
	u.unify(param, u.patient(arg))
}

// ruleVars lists the variables that are new for each try of a rule.
func (r *relation) ruleVars(rule *ast.Rule) []*types.Var {
	if r.assumption != nil {
		return r.info.RuleVars[r.assumption]
	}
	return r.info.RuleVars[rule]
}

// aliases gives, for each argument of a head, the rule variable that is just
// another name for it, or nil.
func (r *relation) aliases(rule *ast.Rule) []*types.Var {
	aliases := make([]*types.Var, len(rule.Args))
	seen := map[types.Object]bool{}
	for i, arg := range rule.Args {
		v, _ := r.info.Object(arg).(*types.Var)
		isNew := v != nil && !seen[v] && slices.Contains(r.ruleVars(rule), v)
		if isNew && !r.info.OnlyGives(arg) && types.LevelOf(v.Type) == r.params[i].level {
			aliases[i] = v
		}
		ast.Inspect(arg, func(n ast.Node) bool {
			if name, ok := n.(*ast.Name); ok {
				seen[r.info.Objects[name]] = true
			}
			return true
		})
	}
	return aliases
}

// leadingTests lists the plain comparisons that a rule's body starts with.
func (b *builder) leadingTests(rule *ast.Rule) []*ast.Binary {
	var tests []*ast.Binary
	for _, goal := range usage.Conjuncts(rule.Body) {
		test, ok := goal.(*ast.Binary)
		if !ok || outcomesOf(test.Op) == 0 || !b.isPlain(test) {
			break
		}
		tests = append(tests, test)
	}
	return tests
}
