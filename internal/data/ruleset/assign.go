package ruleset

import (
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// An assignment is what one solution asks of an action ":=".
type assignment struct {
	// The target is the entry, element or field of container that key picks, or else
	// the variable that container refers to. Entries and elements may move before the
	// assignment is made, so their addresses would not do.
	container, key value.Value
	value          value.Value
}

// assignments has those of one action, in the order of the solutions, and only the
// first for each target.
type assignments struct {
	list     []assignment
	byTarget map[targetHash]int // positions in list
}

type targetHash struct {
	container value.Value
	hash      uint64 // of the key, or the next that is free
}

// add gives the first assignment that has the target of a, which may be a itself.
func (s *assignments) add(a assignment) assignment {
	if s.byTarget == nil {
		s.byTarget = map[targetHash]int{}
	}
	for at := (targetHash{a.container, value.Hash(a.key)}); ; at.hash++ {
		i, isTaken := s.byTarget[at]
		if !isTaken {
			s.byTarget[at], s.list = len(s.list), append(s.list, a)
			return a
		}
		if value.Equal(s.list[i].key, a.key) {
			return s.list[i]
		}
	}
}

// Assigner gives the routine to which an action "target := e" passes the container,
// the key and the value of an assignment.
func (p *Plan) Assigner(target string) *native.Func {
	return &native.Func{Name: "assigner", TakesUndefined: true, Run: func(_ native.Host, args []value.Value) (value.Value, error) {
		a := assignment{container: args[0], key: args[1], value: args[2]}
		if first := p.current.assigned.add(a); !p.current.watcher.Agree(first.value, a.value) {
			return value.Value{}, native.Faultf(value.MatchError,
				"the solutions of this rule do not agree on the value of %s: one gives %s, and another %s",
				target, table.ShowCell(first.value), table.ShowCell(a.value))
		}
		return value.Value{}, nil
	}}
}

// assign applies an action ":=".
func (c *call) assign(action *Action, solutions batch) error {
	c.assigned = assignments{}
	if err := c.forEach(solutions, action.Apply); err != nil {
		return err
	}
	for _, a := range c.assigned.list {
		if err := c.store(a); err != nil {
			return err
		}
	}
	return nil
}

func (c *call) store(a assignment) error {
	switch a.container.Kind() {
	case value.Map:
		a.container.Map().Set(a.key, a.value)
	case value.Array:
		i := int(a.key.Int() - a.container.Array().Low)
		element := a.container.Array().At(i)
		if element == nil {
			return native.Faultf(value.IndexError, "the element at index %s was popped before this rule could assign to it", value.Show(a.key))
		}
		*element = a.value
		c.watcher.Suspect(a.container, i)
	case value.Object:
		*a.container.Field(int(a.key.Int())) = a.value
		c.watcher.Suspect(a.container, int(a.key.Int()))
	default:
		a.container.Set(a.value)
	}
	return nil
}
