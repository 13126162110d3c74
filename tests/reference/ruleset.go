package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

// A ruleSet is one call of a rule set. Each part of it runs as if under once, so
// failure never comes back into it, and its state needs no undoing.
type ruleSet struct {
	*context
	productions []*production
	watched     map[types.Object]string // a fingerprint for each variable that its code names
	stopped     bool
	began       int // when
}

type production struct {
	*ast.Production
	isDue   bool // it was never tried, or something that it names has changed since
	isSpent bool // by thenonce
}

// runRuleSet runs the control, and then the rules that are left out, as one transaction.
func (c *context) runRuleSet(body *ast.RuleSetBody, next step) step {
	before := c.snapshot()
	done := c.onceStep(next)
	c.onFailure(func() { c.rollBack(before) })
	rs := &ruleSet{watched: map[types.Object]string{}, began: c.tick()}
	rs.context = c.guardedBy(func(exception *object) step {
		c.rollBack(before)
		return c.throw(exception)
	})
	for _, p := range body.Productions {
		rs.productions = append(rs.productions, &production{Production: p, isDue: true})
	}
	for _, object := range c.objectsReachedFrom(body) {
		if is[*types.Var](object) && c.cellOf(object) != nil {
			rs.watched[object] = ""
		}
	}
	rs.noteChanges()
	rest := func(bool) step { return rs.block(rs.leftOut(body.Control), false, func(bool) step { return done }) }
	if body.Control == nil {
		return rest(false)
	}
	return rs.control(body.Control, rest)
}

// A snapshot holds the rows of every table.
type snapshot map[*table][]row

func (m *machine) snapshot() snapshot {
	m.spend(workPerStep * len(m.tables))
	s := snapshot{}
	for _, t := range m.tables {
		s[t] = t.rows
	}
	return s
}

func (m *machine) rollBack(to snapshot) {
	for t, rows := range to {
		if !m.sameRows(t.rows, rows) {
			t.setRows(rows)
		}
	}
}

// hasChangedSince does not count a change of order.
func (m *machine) hasChangedSince(then snapshot) bool {
	for t, rows := range then {
		if len(t.rows) != len(rows) || !m.sameRows(t.rows, rows) && !m.sameRows(m.sorted(t.rows), m.sorted(rows)) {
			return true
		}
	}
	return false
}

func (m *machine) sameRows(a, b []row) bool {
	return slices.EqualFunc(a, b, func(a, b row) bool { return m.orderRows(a, b) == 0 })
}

// noteChanges makes due the rules that name what has changed since it last looked,
// and reports whether anything has.
func (rs *ruleSet) noteChanges() (changed bool) {
	for object, old := range rs.watched {
		now := rs.fingerprint(rs.cellOf(object).value)
		if now == old {
			continue
		}
		rs.watched[object], changed = now, true
		for _, p := range rs.productions {
			p.isDue = p.isDue || slices.Contains(rs.objectsIn(p.Production), object)
		}
	}
	return changed
}

// A part of the control tries to fire, and tells k whether it has.
type part func(k func(fired bool) step) step

func (rs *ruleSet) control(control *ast.Control, k func(fired bool) step) step {
	if len(control.Parts) == 0 {
		at := slices.IndexFunc(rs.productions, func(p *production) bool { return p.Name.Text == control.Name.Text })
		return rs.try(rs.productions[at], k)
	}
	var parts []part
	for _, inner := range control.Parts {
		parts = append(parts, func(k func(bool) step) step { return rs.control(inner, k) })
	}
	if control.Name.Text == "block" {
		return rs.block(parts, false, k)
	}
	return gather(parts, func(_ int, p part, k func(bool) step) step {
		return p(k)
	}, func(fired []bool) step { return k(slices.Contains(fired, true)) })
}

// block fires the leftmost part that can fire, until none can.
func (rs *ruleSet) block(parts []part, hasFired bool, k func(fired bool) step) step {
	return forEach(parts, func(p part, next step) step {
		return p(func(fired bool) step {
			if fired {
				return rs.block(parts, true, k)
			}
			return next
		})
	}, func() step { return k(hasFired) })
}

func (rs *ruleSet) try(p *production, k func(fired bool) step) step {
	if rs.stopped || p.isSpent || !p.isDue {
		return k(false)
	}
	return rs.execOnce(p.Before, func() step {
		rs.noteChanges()
		p.isDue = false
		before := rs.snapshot()
		return rs.solutions(p, func(solutions []*context) step {
			return rs.act(p, solutions, func() step {
				fired := rs.noteChanges() || rs.hasChangedSince(before) || rs.stopped
				if len(solutions) == 0 || !fired {
					return k(false)
				}
				p.isSpent = p.Once
				return rs.execOnce(p.After, func() step {
					rs.noteChanges()
					return k(true)
				})
			})
		})
	})
}

// solutions gives a context for each solution of a rule's goal, with copies of its variables.
func (rs *ruleSet) solutions(p *production, k func([]*context) step) step {
	var found []*context
	rs.choose(func() step { return k(found) })
	return rs.withRuleVars(p.Production).solveWholly(p.Cond, func(solved *context) step {
		kept, names := rs.context, map[*hole]*hole{}
		for b := solved.names; b != rs.names; b = b.outer {
			kept = kept.with(b.object, rs.newCell(rs.renamed(b.cell.value, names)))
		}
		found = append(found, kept)
		return rs.fail
	})
}
