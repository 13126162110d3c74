package ruleset

import "slices"

// A Control is the rule at a position, or else Parts in a seq or a block.
type Control struct {
	Rule  int
	Parts []*Control
	Block bool
}

// Arrange sets p's Control to the written one, which may be nil, followed by the
// block of the rules that it leaves out.
func (p *Plan) Arrange(written *Control) {
	var others []int
	for i := range p.Rules {
		if written == nil || !written.holds(i) {
			others = append(others, i)
		}
	}
	p.Control = written
	if len(others) == 0 {
		return
	}
	p.Control = &Control{Block: true}
	for _, i := range p.stratify(others) {
		p.Control.Parts = append(p.Control.Parts, &Control{Rule: i})
	}
	if written != nil {
		p.Control = &Control{Parts: []*Control{written, p.Control}}
	}
}

func (c *Control) holds(rule int) bool {
	if c.Parts == nil {
		return c.Rule == rule
	}
	return slices.ContainsFunc(c.Parts, func(part *Control) bool { return part.holds(rule) })
}

// stratify keeps rules in their order, except that one which negates a table waits
// for those that fill it. Where rules wait for each other, the first goes first.
func (p *Plan) stratify(rules []int) (ordered []int) {
	awaited := map[int][]int{}
	for _, i := range rules {
		awaited[i] = p.awaited(i, rules)
	}
	left := slices.Clone(rules)
	isLeft := func(i int) bool { return slices.Contains(left, i) }
	for len(left) > 0 {
		next := slices.IndexFunc(left, func(i int) bool { return !slices.ContainsFunc(awaited[i], isLeft) })
		if next < 0 {
			next = firstInCycle(left, awaited)
		}
		ordered = append(ordered, left[next])
		left = slices.Delete(left, next, next+1)
	}
	return ordered
}

// firstInCycle gives the position of the first of rules that waits for itself.
func firstInCycle(rules []int, awaited map[int][]int) int {
	return slices.IndexFunc(rules, func(i int) bool {
		return slices.Contains(reachable(awaited[i], func(j int) []int {
			return slices.DeleteFunc(slices.Clone(awaited[j]), func(k int) bool { return !slices.Contains(rules, k) })
		}), i)
	})
}

// awaited lists the rules that fill a table which rule i negates, and those that
// feed them in turn, unless i itself feeds those.
func (p *Plan) awaited(i int, rules []int) []int {
	fillers := func(tables []int) []int {
		return slices.DeleteFunc(slices.Clone(rules), func(j int) bool { return !p.Rules[j].fills(tables) })
	}
	feeders := func(j int) []int { return fillers(p.Rules[j].Reads) }
	direct := fillers(p.Rules[i].Negates)
	return slices.DeleteFunc(reachable(direct, feeders), func(j int) bool {
		return j == i || !slices.Contains(direct, j) && slices.Contains(reachable([]int{j}, feeders), i)
	})
}

// reachable lists from, and all that next leads to from there.
func reachable(from []int, next func(int) []int) []int {
	found := slices.Clone(from)
	for i := 0; i < len(found); i++ {
		for _, j := range next(found[i]) {
			if !slices.Contains(found, j) {
				found = append(found, j)
			}
		}
	}
	return found
}

func (r *Rule) fills(tables []int) bool {
	return slices.ContainsFunc(r.Actions, func(a *Action) bool {
		return (a.Kind == Insert || a.Kind == Replace) && slices.Contains(tables, a.Table)
	})
}

// run reports whether any rule in control has fired.
func (c *call) run(control *Control) (fired bool, err error) {
	if control.Parts == nil {
		return c.try(&c.rules[control.Rule])
	}
	for i := 0; i < len(control.Parts) && !c.stopped; i++ {
		partFired, err := c.run(control.Parts[i])
		if err != nil {
			return false, err
		}
		if fired = fired || partFired; partFired && control.Block {
			i = -1
		}
	}
	return fired, nil
}
