package ruleset

import (
	"errors"
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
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
	fired, err = c.fire(r)
	if err != nil {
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

// hasChanged reports whether any of some variables has changed since r was tried.
func (c *call) hasChanged(r *progress, named []int) bool {
	return slices.ContainsFunc(named, func(i int) bool { return c.watcher.Changes(i) != r.seen[i] })
}

// aside runs a before or an after, if there is one.
func (c *call) aside(aside *Aside) error {
	if aside == nil {
		return nil
	}
	err := c.callBack(aside.Code)
	c.watcher.Look(aside.SetsParts)
	return err
}

// fire finds the solutions of r and applies its actions. It reports whether the
// net effect is anything.
func (c *call) fire(r *progress) (bool, error) {
	news := c.newsFor(r)
	if err := c.noteTry(r); err != nil {
		return false, err
	}
	if fired, err := c.fireInDatabase(r.Rule, news); !errors.Is(err, table.ErrUnsuitable) {
		c.watcher.Look(false)
		return fired, err
	}
	solutions, err := c.collect(func() error { return c.solve(r.Rule, news) })
	c.watcher.Look(r.SetsParts)
	if err != nil || solutions.count == 0 {
		return false, err
	}
	firing, setsParts := c.Space.Track(), false
	for i := 0; i < len(r.Actions) && err == nil; i++ {
		err = c.apply(r, r.Actions[i], solutions)
		setsParts = setsParts || r.Actions[i].SetsParts
	}
	changedTables := firing.Settle()
	changedVariables := c.watcher.Look(setsParts)
	return changedTables || changedVariables || c.stopped, err
}

// noteTry remembers how things are as r is tried.
func (c *call) noteTry(r *progress) error {
	if r.seen == nil {
		r.seen = make([]int, len(c.variables))
	}
	for _, i := range r.Names {
		r.seen[i] = c.watcher.Changes(i)
	}
	return c.markTables(r)
}

// solve passes the solutions of r to the Collector. Given news, it may leave out
// those that use no new row.
func (c *call) solve(r *Rule, news *news) error {
	if err := c.solveInDatabase(r, news); !errors.Is(err, table.ErrUnsuitable) {
		return err
	}
	if news == nil || !c.meetsNeeds(r.Retry) {
		return c.callBack(r.Solve)
	}
	return c.solveRecent(r, news)
}
