package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
)

// Nothing may rest on an answer that has been bettered. So a cycle in which that has
// happened finds its answers again, and passes over those that are worse than before.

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

// rivalOf gives the position of the row that differs from an answer of g in nothing but
// the best value, or -1.
func (c *context) rivalOf(g *subgoal, answer row, rows []row) int {
	column, _ := bestOf(g.relation)
	others := func(r row) row { return slices.Concat(r[:column], r[column+1:]) }
	at := slices.IndexFunc(rows, func(old row) bool { return c.orderRows(others(old), others(answer)) == 0 })
	if at >= 0 && !slices.EqualFunc(others(rows[at]), others(answer), c.isUnchanged) {
		unpromised("which of two equal answers a tabled relation keeps")
	}
	return at
}

func (c *context) isBetter(g *subgoal, answer, rival row) bool {
	column, mark := bestOf(g.relation)
	order := c.order(answer[column], rival[column])
	if order == 0 && !c.isUnchanged(answer[column], rival[column]) {
		unpromised("which of two equal answers a tabled relation keeps")
	}
	return mark == ast.Min && order < 0 || mark == ast.Max && order > 0
}

// addBest keeps an answer, unless it has a rival that is as good.
func (c *context) addBest(g *subgoal, answer row, column int) {
	c.need(g.relation.routine.Decl.Name, answer[column])
	if at := c.rivalOf(g, answer, g.earlier); at >= 0 && c.isBetter(g, g.earlier[at], answer) {
		g.passedOver = append(g.passedOver, answer)
		return
	}
	if at := c.rivalOf(g, answer, g.answers); at < 0 {
		g.answers, g.grew = append(g.answers, answer), true
	} else if c.isBetter(g, answer, g.answers[at]) {
		g.answers = slices.Clone(g.answers) // a call may be going through them
		g.answers[at], g.grew, g.bettered = answer, true, true
	}
}

// startAgain is for the leader of a cycle that has stopped growing. It reports whether
// an answer has been bettered, and if so drops them all.
func (c *context) startAgain(leader *subgoal) bool {
	cycle := slices.DeleteFunc(append(slices.Clone(leader.members), leader), func(g *subgoal) bool { return g.state == complete })
	for _, g := range cycle {
		if slices.ContainsFunc(g.passedOver, func(worse row) bool { return c.rivalOf(g, worse, g.answers) < 0 }) {
			unpromised("what is kept where a best value needs a worse one")
		}
	}
	if !slices.ContainsFunc(cycle, func(g *subgoal) bool { return g.bettered }) {
		return false
	}
	for _, g := range cycle {
		if g.answers != nil { // a member may be listed twice
			g.earlier, g.answers, g.passedOver, g.bettered = g.answers, nil, nil, false
		}
	}
	return true
}
