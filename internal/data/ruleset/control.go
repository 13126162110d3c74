package ruleset

import (
	"slices"

	"github.com/leda-lang/leda/internal/value"
)

// A Control is the rule at a position, or else Parts in a seq or a block.
type Control struct {
	Rule  int
	Parts []*Control
	Block bool
}

// Arrange gives p its written control, which may be nil.
func (p *Plan) Arrange(written *Control) {
	p.written = written
	p.usual = p.arranged(func(a, b int) bool { return a == b })
}

// control gives the whole control of a call, in which parameters may have given one
// table several names.
func (c *call) control() *Control {
	same := func(a, b int) bool {
		v := *c.named[a].variable
		return a == b || b != NotNamed && v.Kind() == value.Table && v == *c.named[b].variable
	}
	for a := range c.named {
		for b := range a {
			if same(a, b) {
				return c.arranged(same)
			}
		}
	}
	return c.usual
}

// A sameTable reports whether two positions name one table. The second may be NotNamed.
type sameTable func(a, b int) bool

// arranged gives the written control, followed by the block of the rules that it
// leaves out. It gives nil if there are no rules.
func (p *Plan) arranged(same sameTable) *Control {
	var others []int
	for i := range p.Rules {
		if p.written == nil || !p.written.holds(i) {
			others = append(others, i)
		}
	}
	if len(others) == 0 {
		return p.written
	}
	block := &Control{Block: true}
	for _, i := range p.stratify(others, same) {
		block.Parts = append(block.Parts, &Control{Rule: i})
	}
	if p.written == nil {
		return block
	}
	return &Control{Parts: []*Control{p.written, block}}
}

func (c *Control) holds(rule int) bool {
	if c.Parts == nil {
		return c.Rule == rule
	}
	return slices.ContainsFunc(c.Parts, func(part *Control) bool { return part.holds(rule) })
}

// stratify keeps rules in their order, except that one which negates a table waits
// for those that fill it. Where rules wait for each other, the first goes first.
func (p *Plan) stratify(rules []int, same sameTable) (ordered []int) {
	awaited := map[int][]int{}
	for _, i := range rules {
		awaited[i] = p.awaited(i, rules, same)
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

// firstInCycle gives the position of a rule that waits only for rules which wait
// for it in turn, and that is the first of those.
func firstInCycle(rules []int, awaited map[int][]int) int {
	waitsFor := func(i int) []int {
		return reachable([]int{i}, func(j int) []int {
			return slices.DeleteFunc(slices.Clone(awaited[j]), func(k int) bool { return !slices.Contains(rules, k) })
		})
	}
	// A rule that waits for a cycle from outside it reaches more than those inside do.
	counts := make([]int, len(rules))
	for position, i := range rules {
		counts[position] = len(waitsFor(i))
	}
	return slices.Index(counts, slices.Min(counts))
}

// awaited lists the rules that fill a table which rule i negates, and those that
// feed them in turn, unless i itself feeds those.
func (p *Plan) awaited(i int, rules []int, same sameTable) []int {
	fillers := func(tables []int) []int {
		return slices.DeleteFunc(slices.Clone(rules), func(j int) bool { return !p.Rules[j].fills(tables, same) })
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

func (r *Rule) fills(tables []int, same sameTable) bool {
	return slices.ContainsFunc(r.Actions, func(a *Action) bool {
		return (a.Kind == Insert || a.Kind == Replace) && slices.ContainsFunc(tables, func(t int) bool { return same(t, a.Table) })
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
