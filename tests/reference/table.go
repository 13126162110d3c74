package reference

import (
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/types"
)

func (m *machine) newTable(rows []row) *table {
	t := &table{rows: slices.Clip(rows)}
	m.tables = append(m.tables, t)
	return t
}

// read gives the rows of a table, and lets the tabled call under way know that its
// answers depend on them.
func (c *context) read(t *table) []row {
	if c.subgoal != nil {
		c.subgoal.dependOn(readings{t: t.changes})
	}
	return t.rows
}

func (t *table) setRows(rows []row) {
	t.rows = rows
	t.changes++
}

// gatherAsWritten works out the arguments for a table's columns in the order in which
// they stand in the source, and gives the results by column.
func gatherAsWritten[R any](args []ast.Expr, do func(arg ast.Expr, k func(R) step) step, k func([]R) step) step {
	written := slices.Clone(args)
	slices.SortStableFunc(written, func(a, b ast.Expr) int { return compareStarts(a, b) })
	return gather(written, func(_ int, arg ast.Expr, k func(R) step) step { return do(arg, k) }, func(results []R) step {
		byColumn := make([]R, len(args))
		for i, arg := range written {
			byColumn[slices.Index(args, arg)] = results[i]
		}
		return k(byColumn)
	})
}

func compareStarts(a, b ast.Node) int { return a.Extent().Start - b.Extent().Start }

// callTable sees the rows, and the arguments that are defined, as they are now.
func (c *context) callTable(t *table, args []ast.Expr, next step) step {
	return gatherAsWritten(args, func(arg ast.Expr, k func(passed) step) step {
		return c.goalArgument(&types.Var{Passing: ast.ByReference}, arg, nil, k)
	}, func(columns []passed) step {
		cells := cellsOf(columns)
		matches := slices.DeleteFunc(slices.Clone(columns), func(column passed) bool { return column.afterwards == nil })
		slices.SortStableFunc(matches, func(a, b passed) int { return compareStarts(a.afterwards[0].at, b.afterwards[0].at) })
		given := contents(cells)
		rows := slices.DeleteFunc(slices.Clone(c.read(t)), func(r row) bool { return !c.agrees(r, given) })
		return forEach(rows, func(r row, laterRows step) step {
			c.choose(laterRows)
			return c.onlyIf(func() step { return c.matchColumns(matches, next) })(c.bindColumns(r, given, cells, args))
		}, c.fail)
	})
}

// agrees reports whether a row has each of the given values that is defined.
func (m *machine) agrees(r, given row) bool {
	m.spend(1)
	for i, v := range given {
		if v != nil && m.order(v, r[i]) != 0 {
			return false
		}
	}
	return true
}

// bindColumns unifies a row with the arguments that were undefined, from left to
// right. An undefined column fits only an argument that still is.
func (c *context) bindColumns(r, given row, cells []*cell, args []ast.Expr) bool {
	for i, place := range cells {
		switch {
		case given[i] != nil:
		case place.value == nil && r[i] != nil:
			c.bind(place, r[i], args[i])
		case c.order(place.value, r[i]) != 0:
			return false
		}
	}
	return true
}

// matchColumns matches the arguments that are structures. None fits an undefined column.
func (c *context) matchColumns(matches []passed, next step) step {
	for _, match := range matches {
		if match.cell.value == nil && !match.optional {
			return c.fail
		}
	}
	return c.receive(matches, next)
}

// A tableChange is an insert, a delete, a replace or an update, with its values worked out.
type tableChange struct {
	*ast.TableChange
	table  *table
	values row // of Info.Args
}

func (c *context) evalChange(s *ast.TableChange, k func(tableChange) step) step {
	return c.evalDefined(s.Row.Callee, func(t value) step {
		return gatherAsWritten(c.info.Args(s), func(arg ast.Expr, k func(value) step) step {
			if c.isBlank(arg) {
				return k(nil)
			}
			return c.eval(arg, k)
		}, func(values []value) step { return k(tableChange{s, t.(*table), values}) })
	})
}

// picks reports whether r has the values that a change gives, apart from any new ones.
func (m *machine) picks(change tableChange, r row) bool {
	for i, arg := range m.info.Args(change.Row) {
		isWild := m.isBlank(arg) && (change.Kind == ast.Delete || change.Kind == ast.Update)
		if !isWild && m.order(r[i], change.values[i]) != 0 {
			return false
		}
	}
	return true
}

// update gives each row the new values of the changes that pick it, and drops repeats.
func (c *context) update(t *table, changes []tableChange) {
	var rows []row
	isChanged := false
	for _, old := range t.rows {
		c.spend(len(rows))
		revised := c.revised(old, changes)
		isChanged = isChanged || c.orderRows(old, revised) != 0
		if !slices.ContainsFunc(rows, func(r row) bool { return c.orderRows(r, revised) == 0 }) {
			rows = append(rows, revised)
		}
	}
	if isChanged {
		t.setRows(rows)
	}
}

func (c *context) revised(old row, changes []tableChange) row {
	var agreed row
	for _, change := range changes {
		if !c.picks(change, old) {
			continue
		}
		revised := slices.Clone(old)
		for i, arg := range c.info.Args(change.TableChange)[len(old):] {
			if v := change.values[len(old)+i]; !c.isBlank(arg) && c.order(old[i], v) != 0 {
				revised[i] = v
			}
		}
		if agreed != nil && c.orderRows(agreed, revised) != 0 {
			c.raise(matchError, "the solutions give one cell different values")
		}
		agreed = revised
	}
	if agreed == nil {
		return old
	}
	return agreed
}

// apply deletes the rows that fit, or else inserts the row.
func (m *machine) apply(change tableChange) {
	t := change.table
	fits := func(r row) bool { return m.picks(change, r) }
	switch found := slices.ContainsFunc(t.rows, fits); {
	case found && change.Kind == ast.Delete:
		t.setRows(slices.DeleteFunc(slices.Clone(t.rows), fits))
	case !found && change.Kind != ast.Delete:
		t.setRows(append(slices.Clip(t.rows), change.values))
	}
}
