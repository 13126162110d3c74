package external

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// A fixed point is sure to be reached only while there are finitely many values.
// An oracle invents values, so feeding its outputs back to it may never end.

// A derivation is a rule of a relation, or one insertion by a rule of a rule set.
type derivation struct {
	target types.Object // the relation or the table
	head   []ast.Expr
	goals  []ast.Expr
}

func (c *checker) checkRecursion(decl *ast.RoutineDecl) {
	var derivations []derivation
	switch r := c.info.Routines[decl]; {
	case decl.Rules != nil:
		derivations = c.productions(decl.Rules)
	case decl.Tabled || decl.Recomputed:
		derivations = c.rulesFrom(r)
	}
	calls := map[types.Object][]types.Object{}
	for _, d := range derivations {
		for _, goal := range d.goals {
			callee, _ := c.callee(goal)
			calls[d.target] = append(calls[d.target], callee)
		}
	}
	for _, d := range derivations {
		if !slices.ContainsFunc(d.goals, c.holdsOracleCall) || decl.Rules == nil && !reaches(calls, d.target, c.info.Routines[decl]) {
			continue
		}
		goal := c.inventor(d, func(callee types.Object) bool { return reaches(calls, callee, d.target) })
		if goal != nil && !slices.ContainsFunc(c.found, func(d *diag.Diagnostic) bool { return d.Span == goal.Extent() }) {
			c.found = append(c.found, diag.Warningf(diag.UnsafeRecursion, goal, "the recursion of %q goes through an output of this external relation, so it may never end", decl.Name.Text).
				Notef("an oracle can invent new values for ever; to bound them, test them with %q or with a relation outside the recursion", "in"))
		}
	}
}

// rulesFrom gives the rules of r, and of the relations that they lead to.
func (c *checker) rulesFrom(r *types.Routine) []derivation {
	var found []derivation
	seen := map[*types.Routine]bool{r: true}
	for queue := []*types.Routine{r}; len(queue) > 0; queue = queue[1:] {
		for _, clause := range queue[0].Decl.Clauses {
			rule, ok := clause.(*ast.Rule)
			if !ok || rule.Body == nil {
				continue
			}
			found = append(found, derivation{queue[0], rule.Args, leaves(rule.Body)})
			for _, goal := range found[len(found)-1].goals {
				callee, _ := c.callee(goal)
				if next, ok := callee.(*types.Routine); ok && !seen[next] {
					seen[next], queue = true, append(queue, next)
				}
			}
		}
	}
	return found
}

func (c *checker) productions(body *ast.RuleSetBody) []derivation {
	var found []derivation
	for _, production := range body.Productions {
		for _, action := range production.Actions {
			if change, ok := action.(*ast.TableChange); ok && change.Kind != ast.Delete && !production.Once {
				found = append(found, derivation{c.info.Object(change.Row.Callee), c.info.Args(change), leaves(production.Cond)})
			}
		}
	}
	return found
}

func reaches(calls map[types.Object][]types.Object, from, to types.Object) bool {
	seen := map[types.Object]bool{nil: true}
	for queue := []types.Object{from}; len(queue) > 0; queue = queue[1:] {
		if queue[0] == to {
			return true
		}
		if !seen[queue[0]] {
			seen[queue[0]], queue = true, append(queue, calls[queue[0]]...)
		}
	}
	return false
}

// inventor gives an external goal of d through which values can flow between the
// head and a recursive goal, or nil.
func (c *checker) inventor(d derivation, isRecursive func(types.Object) bool) ast.Expr {
	recursive, bounded := varSet{}, varSet{}
	var links []ast.Expr
	for _, goal := range d.goals {
		callee, _ := c.callee(goal)
		binary, _ := goal.(*ast.Binary)
		switch r, _ := c.oracleCall(goal); {
		case r != nil, binary != nil && binary.Op == ast.Equal:
			links = append(links, goal)
		case binary != nil && binary.Op == ast.In:
			maps.Copy(bounded, variables(c.info, binary.X))
		case callee != nil && isRecursive(callee):
			maps.Copy(recursive, variables(c.info, goal))
		case callee != nil && c.isRelational(goal.(*ast.Call)):
			maps.Copy(bounded, variables(c.info, goal))
		}
	}
	head := variables(c.info, d.head...)
	for _, goal := range links {
		flow := c.spread(c.outputs(goal), links, bounded)
		crosses := slices.ContainsFunc(slices.Collect(maps.Keys(flow)), func(v *types.Var) bool { return head[v] != recursive[v] })
		if crosses && flow.meets(head) && flow.meets(recursive) {
			return goal
		}
	}
	return nil
}

func (c *checker) isRelational(call *ast.Call) bool {
	signature, isRoutine := c.info.Types[call.Callee].(*types.Signature)
	_, isTable := c.info.Types[call.Callee].(*types.Table)
	return isTable || isRoutine && signature.Kind == ast.Relation
}

// outputs gives the variables that an oracle may define, if goal calls one.
func (c *checker) outputs(goal ast.Expr) varSet {
	found := varSet{}
	r, args := c.oracleCall(goal)
	for i, arg := range args {
		if slices.ContainsFunc(c.modes[r], func(mode Mode) bool { return !mode.IsInput(i) }) {
			maps.Copy(found, variables(c.info, arg))
		}
	}
	return found
}

// spread adds to flow the variables that links join it to, but no bounded one.
func (c *checker) spread(flow varSet, links []ast.Expr, bounded varSet) varSet {
	flow.remove(bounded)
	for count := 0; count != len(flow); {
		count = len(flow)
		for _, link := range links {
			if joined := variables(c.info, link); flow.meets(joined) {
				joined.remove(bounded)
				maps.Copy(flow, joined)
			}
		}
	}
	return flow
}
