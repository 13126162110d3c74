package ruleset

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// fireInDatabase runs the whole of r as SQL, or gives table.ErrUnsuitable.
func (c *call) fireInDatabase(r *Rule, since map[int]table.Mark) (fired bool, err error) {
	if c.Space.Database == nil || r.Branches == nil {
		return false, table.ErrUnsuitable
	}
	rule := c.newRule(r)
	for _, branch := range r.Branches {
		if !branch.Whole {
			return false, table.ErrUnsuitable
		}
		rule.Branches = append(rule.Branches, c.variants(branch, since)...)
	}
	for _, a := range r.Actions {
		if a.Terms == nil {
			return false, table.ErrUnsuitable
		}
		rule.Actions = append(rule.Actions, table.Action{Table: a.Table, Deletes: a.Kind == Delete, Clears: a.Kind == Replace, Args: a.Terms})
	}
	if !rule.IsStored() {
		return false, table.ErrUnsuitable
	}
	tallies, err := c.Space.Fire(rule)
	for _, tally := range tallies {
		c.notef("%s", tally)
		fired = fired || tally.Changed
	}
	return fired, err
}

// solveInDatabase is solve, with SQL for the first goals of each branch. It gives
// table.ErrUnsuitable before it has run any of the others.
func (c *call) solveInDatabase(r *Rule, since map[int]table.Mark) error {
	if c.Space.Database == nil || r.Branches == nil {
		return table.ErrUnsuitable
	}
	rules := make([]*table.Rule, len(r.Branches))
	for i, branch := range r.Branches {
		rules[i] = c.newRule(r)
		rules[i].Branches = c.variants(branch, since)
		if !slices.ContainsFunc(branch.Goals, func(goal *table.Term) bool { return goal.Op == table.Call }) || !rules[i].IsStored() {
			return table.ErrUnsuitable
		}
	}
	found := make([]batch, len(rules))
	for i, rule := range rules {
		var err error
		if found[i].cells, found[i].count, err = c.Space.Solve(rule); err != nil {
			if errors.Is(err, table.ErrUnsuitable) {
				c.notef("rule %s is solved outside the database", r.Name)
			}
			return err
		}
	}
	for i, branch := range r.Branches {
		if err := c.forEach(found[i], branch.Rest); err != nil {
			return err
		}
	}
	return nil
}

func (c *call) newRule(r *Rule) *table.Rule {
	named := make([]value.Value, len(c.named))
	for i, w := range c.named {
		named[i] = *w.variable
	}
	return &table.Rule{Variables: r.Variables, Named: named}
}

// variants gives the goals of a branch once for each call that has new rows to
// look at. Without marks, or if SQL cannot reach such a call, it gives them once.
func (c *call) variants(branch *Branch, since map[int]table.Mark) (variants []table.Branch) {
	whole := []table.Branch{{Goals: branch.Goals}}
	if since == nil {
		return whole
	}
	for _, step := range c.recentSteps(branch, since) {
		if step.Goal >= len(branch.Goals) {
			return whole
		}
		variants = append(variants, table.Branch{Goals: branch.Goals, Recent: branch.Goals[step.Goal], Since: since[step.Table]})
	}
	return variants
}
