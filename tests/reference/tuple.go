package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/holes"
	"github.com/leda-lang/leda/types"
)

// unpack evaluates e for a tuple of targets, and gives a value for each of its Targets.
// Where e is written as a tuple too, its parts go straight to them, and may be undefined.
func (c *context) unpack(targets, e ast.Expr, k func([]value) step) step {
	_, places := c.info.Construction(targets)
	_, parts := c.info.Construction(e)
	if places == nil || parts == nil {
		return c.assignedValue(&ast.Assign{Target: targets, Value: e}, func(v value) step { return k(c.share(targets, v, c.needs(e))) })
	}
	return gather(places, func(i int, place ast.Expr, k func([]value) step) step {
		return c.unpack(place, parts[i], k)
	}, func(shares [][]value) step { return k(slices.Concat(shares...)) })
}

// share gives the part of v for each of the Targets of e. It has holes at some level.
func (c *context) share(e ast.Expr, v value, level holes.Level) []value {
	_, places := c.info.Construction(e)
	switch {
	case c.isBlank(e):
		return nil
	case places == nil:
		return []value{c.out(e, v, level, c.levelOfTarget(e))}
	}
	v = c.filled(e, v)
	var values []value
	for i, place := range places {
		values = append(values, c.share(place, partsOf(v)[i], level)...)
	}
	return values
}

func (m *machine) levelOfTarget(target ast.Expr) holes.Level {
	if v := m.variableIn(target); v != nil {
		return types.LevelOf(v.Type)
	}
	return m.has(target)
}
