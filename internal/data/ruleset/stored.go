package ruleset

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// fireInDatabase runs the whole of r as SQL, or gives table.ErrUnsuitable.
func (c *call) fireInDatabase(r *Rule, news *news) (fired bool, err error) {
	if c.Space.Database == nil || r.Branches == nil {
		return false, table.ErrUnsuitable
	}
	rule := c.newRule(r)
	for i, branch := range r.Branches {
		if !branch.Whole {
			return false, table.ErrUnsuitable
		}
		rule.Branches = append(rule.Branches, variants(r, i, news)...)
	}
	for _, a := range r.Actions {
		if a.Terms == nil {
			return false, table.ErrUnsuitable
		}
		rule.Actions = append(rule.Actions, table.Action{Table: a.Table, Deletes: a.Kind == Delete, Clears: a.Kind == Replace, Updates: a.Kind == Update, Args: a.Terms})
	}
	if !rule.IsStored() {
		return false, table.ErrUnsuitable
	}
	firing := c.Space.Track()
	tallies, err := c.Space.Fire(rule)
	for _, tally := range tallies {
		c.notef("%s", tally)
	}
	return firing.Settle(), err
}

// solveInDatabase is solve, with SQL for the first goals of each branch. It gives
// table.ErrUnsuitable before it has run any of the others.
func (c *call) solveInDatabase(r *Rule, news *news) error {
	if c.Space.Database == nil || r.Branches == nil {
		return table.ErrUnsuitable
	}
	rules := make([]*table.Rule, len(r.Branches))
	for i, branch := range r.Branches {
		rules[i] = c.newRule(r)
		rules[i].Branches = variants(r, i, news)
		if !slices.ContainsFunc(branch.Goals, func(goal *table.Term) bool { return goal.Op == table.Call }) || !rules[i].IsStored() {
			return table.ErrUnsuitable
		}
	}
	found := make([]batch, len(rules))
	for i, rule := range rules {
		var err error
		found[i].cells, found[i].count, err = c.Space.Solve(rule)
		if errors.Is(err, table.ErrUnsuitable) {
			c.notef("rule %s is solved outside the database", r.Name)
		}
		if err != nil {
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
	named := make([]value.Value, len(c.variables))
	for i, variable := range c.variables {
		named[i] = *variable
	}
	return &table.Rule{Variables: r.Variables, Named: named}
}

// variants gives the goals of branch i once for each call that has new rows to
// look at. Without news, or if SQL cannot reach such a call, it gives them once.
func variants(r *Rule, i int, news *news) (variants []table.Branch) {
	goals := r.Branches[i].Goals
	whole := []table.Branch{{Goals: goals}}
	if news == nil {
		return whole
	}
	for _, step := range news.steps {
		switch {
		case step.Branch != i:
		case step.Goal >= len(goals):
			return whole
		default:
			variants = append(variants, table.Branch{Goals: goals, Recent: goals[step.Goal], Since: news.since[step.Table]})
		}
	}
	return variants
}
