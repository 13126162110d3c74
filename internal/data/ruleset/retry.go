package ruleset

import (
	"slices"

	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/value"
)

// A Retry says how a rule can be solved again from the new rows alone, which is
// known as semi-naive evaluation. That gives the same result as finding all its
// solutions if, since its latest try, the Growing tables have only gained rows and
// the Others have not changed. Package planner has the reasons.
type Retry struct {
	Growing, Others []int
	Steps           []Step

	// Counts is set if a solution must not be found twice, as one that uses two new
	// rows would be.
	Counts bool

	Needs
}

// A Step is the call of a table in a Branch. Solve is like the rule's, but for that
// branch alone, and takes a table to call there in its place.
type Step struct {
	Table        int
	Branch, Goal int // its position
	Solve        *value.Code

	// Joined lists the columns that must be defined in the rows which Solve is given.
	Joined []int
}

// Needs lists what the Steps take to be defined.
type Needs struct {
	Columns   []Column
	Variables []int
}

// A Column is one of a table that is named.
type Column struct{ Table, Index int }

// news says where the new solutions of a rule are to be found.
type news struct {
	since map[int]table.Mark
	steps []Step // those whose tables have new rows
}

// newsFor gives nil if all the solutions of r must be found.
func (c *call) newsFor(r *progress) *news {
	if r.marks == nil || c.hasChanged(r, r.Retry.Others) {
		return nil
	}
	for i, mark := range r.marks {
		if t := c.table(i); t == nil || !t.HasOnlyGrown(mark) {
			return nil
		}
	}
	var steps []Step
	for _, step := range r.Retry.Steps {
		if !c.table(step.Table).HasChanged(r.marks[step.Table]) {
			continue
		}
		if r.Retry.Counts && len(steps) > 0 && steps[len(steps)-1].Branch == step.Branch {
			return nil
		}
		steps = append(steps, step)
	}
	return &news{r.marks, steps}
}

func (c *call) markTables(r *progress) error {
	r.marks = nil
	if r.Retry == nil {
		return nil
	}
	marks := map[int]table.Mark{}
	for _, i := range r.Retry.Growing {
		if c.table(i) == nil {
			return nil
		}
		mark, err := c.table(i).Mark()
		if err != nil {
			return err
		}
		marks[i] = mark
	}
	r.marks = marks
	return nil
}

func (c *call) meetsNeeds(retry *Retry) bool {
	return !slices.ContainsFunc(retry.Variables, func(i int) bool { return !c.variables[i].Defined() }) &&
		!slices.ContainsFunc(retry.Columns, func(column Column) bool { return c.table(column.Table).MayBeUndefined(column.Index) })
}

// solveRecent runs each step on the new rows of its table, unless one of those is
// undefined where it is joined. It then finds all the solutions.
func (c *call) solveRecent(r *Rule, news *news) error {
	recent := make([]*table.Table, len(news.steps))
	for i, step := range news.steps {
		rows, err := c.table(step.Table).Since(news.since[step.Table])
		if err != nil {
			return err
		}
		if slices.ContainsFunc(step.Joined, rows.MayBeUndefined) {
			return c.callBack(r.Solve)
		}
		recent[i] = rows
	}
	for i, step := range news.steps {
		c.notef("rule %s looks only at what is new in %s", r.Name, c.Named[step.Table].Name)
		if err := c.callBack(step.Solve, recent[i].Value()); err != nil {
			return err
		}
	}
	return nil
}
