package cure

import (
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/usage"
	"github.com/leda-lang/leda/types"
)

// tooDeep explains a recursion whose calls all differ.
func (a *adviser) tooDeep(at path) {
	decl := nearest[*ast.RoutineDecl](at)
	if a.RefusedCall == "" || decl == nil {
		return
	}
	if decl.Body != nil && !choosesAWay(decl.Body) {
		a.notef(`nothing in it can end the recursion; start it with the simplest case, which needs no further call, as in: if n = 0 then return ...`)
		return
	}
	a.notef("by then the call was %s; each call must come nearer to a case that ends the recursion, and must not step past it", a.RefusedCall)
	if decl.Kind == ast.Relation {
		a.notef("a rule is tried even where an earlier one has matched, so it needs a test of its own before the call, such as N > 0")
	}
}

func choosesAWay(body ast.Node) (chooses bool) {
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.If, *ast.Case, *ast.Conditional, *ast.While, *ast.For, *ast.ForIn, *ast.Every, *ast.Where, *ast.Either, *ast.Try, *ast.Suspend:
			chooses = true
		case *ast.Binary:
			chooses = chooses || n.Op == ast.And || n.Op == ast.Or
		}
		return !chooses
	})
	return chooses
}

// cycle explains calls that lead back to the first of them, with the same arguments.
func (a *adviser) cycle() {
	const mostShown = 4
	first := a.Cycle[0]
	if a.Diagnostic.Code != diag.RepeatedCall {
		a.notef("%s keeps leading to the same call again, with the same arguments", first.Text)
	}
	if len(a.Cycle) > 1 {
		var way []string
		for _, call := range a.Cycle[1:min(len(a.Cycle), mostShown)] {
			way = append(way, call.Text)
		}
		if len(a.Cycle) > mostShown {
			way = append(way, "...")
		}
		a.notef("it goes round in a circle, by way of %s", strings.Join(way, ", "))
	}
	switch r := a.routineOf(first); {
	case r == nil:
	case r.Decl.Kind == ast.Relation:
		a.cycleOfRules(r, a.pathTo(first.Span))
	default:
		a.cycleOfRoutines(r)
	}
}

// routineOf gives nil unless the user has written the routine.
func (a *adviser) routineOf(call eval.RepeatedCall) *types.Routine {
	decl := nearest[*ast.RoutineDecl](a.pathTo(call.Heading))
	if decl == nil || load.InLibrary(decl.Source) {
		return nil
	}
	return a.info.Routines[decl]
}

// followsData reports whether the cycle comes back to r with other arguments before it closes.
func (a *adviser) followsData() bool {
	return slices.ContainsFunc(a.Cycle[1:], func(call eval.RepeatedCall) bool { return call.Heading == a.Cycle[0].Heading })
}

func (a *adviser) cycleOfRoutines(r *types.Routine) {
	switch {
	case a.followsData():
		a.notef("if the data has a circle in it, keep a set of what has been visited, and make no call for that again")
	case r.Class != nil && r.Name == "asString":
		a.notef("printing an object calls its asString, so build the text from its fields, and not from self")
	case r.Class != nil && r.Name == "equals":
		a.notef(`"=" on objects calls equals, so compare their fields; "==" asks whether they are one object`)
	case r.Class != nil && r.Slot < len(r.Class.Parent.Def.Methods):
		a.notef(`to call the version that %s has, write "inherited" before the name: inherited %s(...)`, r.Class.Parent.Def.Name, r.Name)
	default:
		a.notef("the same arguments can only lead the same way; pass something nearer to the case that ends the recursion, such as n - 1 for n")
	}
}

func (a *adviser) cycleOfRules(r *types.Routine, at path) {
	rule := nearest[*ast.Rule](at)
	builds := slices.ContainsFunc(each[*ast.Rule](r.Decl), a.buildsValues)
	mayBeTabled := !builds && a.mayBeTabled(r)
	if mayBeTabled {
		a.notef(`a tabled relation notices a repeated call, and gives each answer once: write "tabled relation %s" in the heading on %s`, r.Name, a.line(r.Span))
	}
	switch step := a.stepAfter(rule, at); {
	case step != nil:
		a.notef("this rule calls %s before it has taken a step; if the data has no circle, moving %s to the front of the rule mends it", r.Name, quote(step))
	case a.followsData() && !mayBeTabled:
		a.notef(`pass along a list of what has been visited, and test "not X in Visited" before each call`)
	case rule != nil && a.comesBeforeFact(rule, r) && builds:
		a.notef("rules are tried from the top, so put those that end the recursion before this one")
	case !mayBeTabled && a.Diagnostic.Code == diag.RepeatedCall:
		a.notef("each call must get a smaller problem than the rule did, such as the rest of a list, or N - 1")
	case !mayBeTabled:
		a.notef(`it has solutions without end, so a search that wants none of them, or all, cannot finish; bound it, as "N in 0..100" would`)
	}
}

// stepAfter finds a later call of another relation that could go first, if the rule starts with the call at a place.
func (a *adviser) stepAfter(rule *ast.Rule, at path) ast.Expr {
	if rule == nil || rule.Body == nil || a.followsData() {
		return nil
	}
	goals := usage.Conjuncts(rule.Body)
	if len(goals) < 2 || !usage.IsInside(at[0], goals[0]) || !a.isQuery(goals[1]) || a.callee(goals[1]) == a.callee(goals[0]) {
		return nil
	}
	step, isCall := goals[1].(*ast.Call)
	if !isCall {
		return nil
	}
	for i := range step.Args {
		if !a.maySet(step, i) {
			return nil
		}
	}
	return step
}

func (a *adviser) comesBeforeFact(rule *ast.Rule, r *types.Routine) bool {
	return slices.ContainsFunc(each[*ast.Rule](r.Decl), func(other *ast.Rule) bool { return other.Body == nil && other.Start > rule.Start })
}

// buildsValues reports whether a rule makes new values of its variables. Those may have no end, tabled or not.
func (a *adviser) buildsValues(rule *ast.Rule) bool {
	return slices.ContainsFunc(each[ast.Expr](rule), func(e ast.Expr) bool {
		hasVariables := slices.ContainsFunc(each[*ast.Name](e), func(name *ast.Name) bool {
			return a.variable(name) != nil && a.variable(name).Kind == types.RuleVar
		})
		switch e := e.(type) {
		case *ast.Binary:
			return hasVariables && (e.Op == ast.Plus || e.Op == ast.Minus || e.Op == ast.Times || e.Op == ast.Divide)
		case *ast.ListLit:
			return hasVariables
		case *ast.Call:
			return hasVariables && !a.isQuery(e) && a.info.Types[e] != nil && a.info.Types[e] != types.Boolean
		}
		return false
	})
}

// mayBeTabled reports whether the checker would let r be tabled.
func (a *adviser) mayBeTabled(r *types.Routine) bool {
	isOrdered := func(v *types.Var) bool { return usage.IsImmutable(v.Type) && types.LevelOf(v.Type) == holes.None }
	isUnordered := func(v *types.Var) bool { return !isOrdered(v) }
	if r.Class != nil || r.Outer != nil || usage.IsTabled(r) || slices.ContainsFunc(r.Params, isUnordered) {
		return false
	}
	reached := []*types.Routine{r}
	for i := 0; i < len(reached); i++ {
		for _, name := range each[*ast.Name](reached[i].Decl) {
			switch object := a.info.Objects[name].(type) {
			case *types.Routine:
				if !slices.Contains(reached, object) {
					reached = append(reached, object)
				}
			case *types.Var:
				if object.Global && !is[*types.Table](object.Type) && (object.Kind != types.Constant || !isOrdered(object)) {
					return false
				}
			}
		}
	}
	return true
}
