package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
)

// These cover recursions in which a better value never leads to a worse one, as the
// generator's do not. An answer that came from a worse value is then bettered in turn.

// bestOf gives the position of the parameter that is marked min or max, or -1.
func bestOf(f *closure) (int, ast.Best) {
	position := 0
	for _, group := range f.routine.Decl.Params {
		if group.Best != "" {
			return position, group.Best
		}
		position += len(group.Names)
	}
	return -1, ""
}

// addBest keeps an answer, unless one that differs only in a column is as good there.
func (c *context) addBest(g *subgoal, answer row, column int, mark ast.Best) {
	c.need(g.relation.routine.Decl.Name, answer[column])
	others := func(r row) row { return slices.Concat(r[:column], r[column+1:]) }
	at := slices.IndexFunc(g.answers, func(old row) bool { return c.orderRows(others(old), others(answer)) == 0 })
	if at < 0 {
		g.answers, g.grew = append(g.answers, answer), true
		return
	}
	old := g.answers[at]
	order := c.order(answer[column], old[column])
	if !slices.EqualFunc(others(old), others(answer), c.isUnchanged) || order == 0 && !c.isUnchanged(old[column], answer[column]) {
		unpromised("which of two equal answers a tabled relation keeps")
	}
	if mark == ast.Min && order < 0 || mark == ast.Max && order > 0 {
		g.answers = slices.Clone(g.answers) // a call may be going through them
		g.answers[at], g.grew, g.bettered = answer, true, true
	}
}

// dropOutdated reports whether an answer in the cycle that g leads has been bettered. If
// so, the calls that keep all their answers lose them, to find them from the best alone.
func (g *subgoal) dropOutdated() bool {
	cycle := append(slices.Clone(g.members), g)
	if !slices.ContainsFunc(cycle, func(member *subgoal) bool { return member.bettered }) {
		return false
	}
	for _, member := range cycle {
		member.bettered = false
		if best, _ := bestOf(member.relation); best < 0 && member.state != complete {
			member.answers = nil
		}
	}
	return true
}
