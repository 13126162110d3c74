package ruleset

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// try tries a rule if it is due, and reports whether it has fired.
func (c *call) try(r *progress) (fired bool, err error) {
	if r.spent || r.seen != nil && !c.hasChanged(r, r.Names) {
		return false, nil
	}
	if err := c.host.Reserve(0); err != nil {
		return false, err
	}
	c.notef("rule %s is tried", r.Name)
	if err := c.aside(r.Before); err != nil {
		return false, err
	}
	if fired, err = c.fire(r); err != nil {
		return false, c.raise(r.Rule, err)
	}
	if !fired {
		c.notef("rule %s does not fire", r.Name)
		return false, nil
	}
	c.notef("rule %s has fired", r.Name)
	r.spent = r.Once
	return true, c.aside(r.After)
}

// aside runs a before or an after, if there is one.
func (c *call) aside(code *value.Code) error {
	if code == nil {
		return nil
	}
	err := c.callBack(code)
	c.observe(true)
	return err
}

// fire finds the solutions of r and applies its actions. It reports whether the
// net effect is anything.
func (c *call) fire(r *progress) (bool, error) {
	var since map[int]table.Mark
	if c.hasOnlyGrown(r) {
		since = r.marks
	}
	c.noteTry(r)
	if err := c.markTables(r); err != nil {
		return false, err
	}
	if c.traced() && c.Space.Database != nil {
		c.Space.Database.Trace(c.host.Streams().Note)
	}
	if fired, err := c.fireInDatabase(r.Rule, since); !errors.Is(err, table.ErrUnsuitable) {
		c.observe(false)
		return fired, err
	}
	solutions, err := c.collect(func() error { return c.solve(r.Rule, since) })
	if c.observe(!r.Pure); err != nil || solutions.count == 0 {
		return false, err
	}
	firing := c.Space.Track()
	for i := 0; i < len(r.Actions) && err == nil; i++ {
		err = c.apply(r, r.Actions[i], solutions)
	}
	changed := firing.Settle()
	ranCode := !r.Pure || slices.ContainsFunc(r.Actions, func(a *Action) bool { return !a.ChangesTable() })
	return c.observe(ranCode) || changed || c.stopped, err
}

// hasOnlyGrown reports whether all that has happened to r since its latest try is
// that tables have gained rows. Any solution that uses none of those was found
// then, and what it inserted is still there.
func (c *call) hasOnlyGrown(r *progress) bool {
	if r.marks == nil || c.hasChanged(r, r.Others) {
		return false
	}
	for i, mark := range r.marks {
		if t := c.table(i); t == nil || !t.HasOnlyGrown(mark) {
			return false
		}
	}
	return true
}

func (c *call) markTables(r *progress) (err error) {
	r.marks = nil
	if !r.Incremental {
		return nil
	}
	var tables []int
	for _, action := range r.Actions {
		tables = append(tables, action.Table)
	}
	for _, branch := range r.Branches {
		for _, step := range branch.Steps {
			tables = append(tables, step.Table)
		}
	}
	marks := map[int]table.Mark{}
	for _, i := range tables {
		if c.table(i) == nil {
			return nil
		}
		if _, done := marks[i]; !done {
			if marks[i], err = c.table(i).Mark(); err != nil {
				return err
			}
		}
	}
	r.marks = marks
	return nil
}

// recentSteps lists the steps of a branch whose tables have changed since marks.
func (c *call) recentSteps(branch *Branch, marks map[int]table.Mark) []Step {
	return slices.DeleteFunc(slices.Clone(branch.Steps), func(s Step) bool { return !c.table(s.Table).HasChanged(marks[s.Table]) })
}

// solve passes the solutions of r to the Collector. Given marks, it may leave out
// those that use no row which has been added since.
func (c *call) solve(r *Rule, since map[int]table.Mark) error {
	if err := c.solveInDatabase(r, since); !errors.Is(err, table.ErrUnsuitable) {
		return err
	}
	if since == nil || c.joinsOnUndefined(r) {
		return c.callBack(r.Solve)
	}
	for _, branch := range r.Branches {
		for _, step := range c.recentSteps(branch, since) {
			recent, err := c.table(step.Table).Since(since[step.Table])
			if err != nil {
				return err
			}
			c.notef("rule %s looks only at what is new in %s", r.Name, c.named[step.Table].Name)
			if err := c.callBack(step.Solve, recent.Value()); err != nil {
				return err
			}
		}
	}
	return nil
}

// joinsOnUndefined reports whether the order of r's calls might matter. It does if
// one can leave a variable undefined, for the next to bind.
func (c *call) joinsOnUndefined(r *Rule) bool {
	return slices.ContainsFunc(r.Branches, func(b *Branch) bool {
		return slices.ContainsFunc(b.Joins, func(join Column) bool { return c.table(join.Table).MayBeUndefined(join.Index) })
	})
}
