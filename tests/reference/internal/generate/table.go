package generate

import (
	"slices"
	"strings"
)

// A rule set inserts rows in an order that is not promised. So in a program that has rule
// sets, a table gives its rows only where their order cannot be seen.

type table struct {
	name       string
	columns    []typ
	large      bool
	isDeclared bool // so that its columns have names
}

// table gives a table, and may declare one.
func (g *generator) table(s scope) table {
	if len(g.tables) == 0 || len(g.tables) < 3 && g.oneIn(2*len(g.tables)) {
		g.declareTable()
	}
	return pick(g, slices.Concat(g.tables, s.tables, s.tables)...)
}

func (g *generator) declareTable() {
	t := table{name: g.name("t"), isDeclared: true, large: g.uses[largeCollections] && len(g.tables) == 0}
	var columns []string
	for i := range pick(g, 1, 2, 2, 2, 3) {
		column := pick(g, integer, integer, pick(g, g.types...))
		if !column.isOrdered() || !column.hasLiteral() || g.uses[ruleSets] && column.has(float) {
			column = integer // since which of 0.0 and -0.0 a table keeps would depend on the order
		}
		t.columns = append(t.columns, column)
		columns = append(columns, columnName(i)+" : "+g.spell(column))
	}
	g.varDecls.add(form("table " + t.name + "(" + strings.Join(columns, "; ") + ");"))
	g.tables = append(g.tables, t)
	g.fillTable(t)
	g.shown.add(g.showTable(t))
}

// row makes a call of t, with an argument for each column.
func (t table) row(argument func(column typ) *node) *node {
	var arguments []*node
	for _, column := range t.columns {
		arguments = append(arguments, argument(column))
	}
	return form(t.name+"(%)", commas(arguments))
}

func columnName(i int) string { return []string{"c1", "type", "'third one'"}[i] }

// anyRow is t.row, but may name some of the columns instead.
func (g *generator) anyRow(t table, argument func(column typ) *node) *node {
	if !t.isDeclared || !g.oneIn(3) {
		return t.row(argument)
	}
	return form(t.name+"(%)", g.namedColumns(t, argument))
}

// namedColumns names one or more columns, in any order.
func (g *generator) namedColumns(t table, argument func(column typ) *node) *node {
	var arguments []*node
	first, step := g.between(0, len(t.columns)-1), pick(g, 1, len(t.columns)-1)
	for n := range g.between(1, len(t.columns)) {
		i := (first + n*step) % len(t.columns)
		arguments = append(arguments, form(columnName(i)+": %", argument(t.columns[i])))
	}
	return commas(arguments)
}

// update makes an update of one of the declared tables.
func (g *generator) update(argument func(column typ) *node) *node {
	t := g.table(scope{})
	picked := g.anyRow(t, func(column typ) *node {
		return g.oneOf(option{2, fixed("_")}, option{1, func() *node { return g.cellLiteral(column) }}, option{2, func() *node { return argument(column) }})
	})
	return form("update % to (%)", picked, g.namedColumns(t, argument))
}

func (g *generator) fillTable(t table) {
	for range g.between(1, 5) {
		g.setup.add(form("insert %", t.row(func(column typ) *node {
			if g.uses[undefinedValues] && g.oneIn(3) {
				return form("nil")
			}
			return g.cellLiteral(column)
		})))
	}
	if t.large {
		g.setup.add(g.manyTimes(form("insert %", t.row(g.numbered))))
	}
}

// cellLiteral favours a few values, so that rows often join.
func (g *generator) cellLiteral(column typ) *node {
	if g.oneIn(5) {
		return g.literal(column)
	}
	return pick(g, g.usualKeys(column)...)
}

func (g *generator) showTable(t table) *node {
	g.declareOnce(g.bodies, "function cell[T](x : T) : list[T]; begin if defined(x) then return [x]; return [] end;")
	var cells []string
	call := t.row(func(typ) *node {
		name := g.name("C")
		cells = append(cells, "str(cell("+name+"))")
		return form(name)
	})
	rows := form("["+strings.Join(cells, " + ")+" where %]", call)
	if !g.uses[ruleSets] {
		return form("write(%)", rows)
	}
	g.declareOnce(g.bodies, "function sorted(rows : set[string]) : set[string]; begin return rows end;")
	return form("write(length("+t.name+"), sorted(%))", rows)
}

// tableGoal calls a table, which binds wanted unless that is nil. It may give nil.
func (g *generator) tableGoal(s *scope, wanted *variable) *node {
	if g.uses[ruleSets] && !s.anyOrder {
		return nil
	}
	t := g.table(*s)
	var parameters []parameter
	for _, column := range t.columns {
		parameters = append(parameters, parameter{typ: column, passing: byReference})
	}
	return g.relationCall(s, form(t.name), parameters, wanted)
}

// rowTest asks whether a table has a row, and binds nothing.
func (g *generator) rowTest(s scope) *node {
	return g.anyRow(g.table(s), func(column typ) *node {
		return g.oneOf(
			option{1, fixed("_")},
			option{1, func() *node { return g.cellLiteral(column) }},
			option{when(column == integer, 2), func() *node { return form("# mod 4", g.expression(s, integer)) }},
		)
	})
}

func (g *generator) tableChange(s scope) *node {
	s = s.deeper()
	if g.oneIn(4) {
		return g.update(func(column typ) *node { return g.value(s, column) })
	}
	if !g.oneIn(3) {
		return form("insert %", g.anyRow(g.table(s), func(column typ) *node { return g.value(s, column) }))
	}
	return form("delete %", g.anyRow(g.table(s), func(column typ) *node {
		if g.oneIn(2) {
			return form("_")
		}
		return g.value(s, column)
	}))
}
