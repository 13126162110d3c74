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
	p.usual = p.arranged(func(position int) int { return position })
}

// control gives the whole control of a call, in which parameters may have given one
// table several names.
func (c *call) control() *Control {
	firstNames, isShared := map[value.Value]int{}, false
	for i, variable := range c.variables {
		if _, known := firstNames[*variable]; known {
			isShared = true
		} else if variable.Kind() == value.Table {
			firstNames[*variable] = i
		}
	}
	if !isShared {
		return c.usual
	}
	return c.arranged(func(position int) int {
		if position < 0 {
			return position
		}
		if first, isTable := firstNames[*c.variables[position]]; isTable {
			return first
		}
		return position
	})
}

// A firstName gives, for the position of a table, the first that names the same one.
type firstName func(position int) int

// arranged gives the written control, followed by the block of the rules that it
// leaves out. It gives nil if there are no rules.
func (p *Plan) arranged(first firstName) *Control {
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
	for _, i := range p.stratify(others, first) {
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
		fired = fired || partFired
		if partFired && control.Block {
			i = -1
		}
	}
	return fired, nil
}
