package generate

import "strings"

// A rule set applies an action to its solutions in an order that is not promised. So its
// goals only read, its procedures commute, the maps are put in order after it, and an
// exception ends the program, once the tables have been shown to be as they were.

// ruleSetRun declares a rule set, and makes a statement that calls it.
func (g *generator) ruleSetRun(caller scope) *node {
	name := g.name("rules")
	s := scope{power: reading, depth: 2, anyOrder: true}
	s.types = filter(g.types, func(t typ) bool { return !t.has(float) && t.isPrintable() })
	parameters, arguments := g.ruleSetParameters(&s, caller)
	rules := series("\n")
	var names []string
	for range g.between(2, 4) {
		g.room = 5
		names = append(names, g.name("step"))
		rules.add(g.production(s, names[len(names)-1]))
	}
	if g.oneIn(3) {
		g.Shuffle(len(names), func(i, j int) { names[i], names[j] = names[j], names[i] })
		rules.add(form("control " + g.control(names[:g.between(1, len(names))]) + ";"))
	}
	g.bodies.add(form("ruleset "+name+"("+parameters+");\nvar fuel := 3;\nbegin\n  %\nend;", rules))
	call := form(name+"(%)", commas(arguments))
	if g.oneIn(4) {
		call = form("%; %; %", call, g.tableChange(caller.limitedTo(pure).withTypes(integer)), call)
	}
	tablesShown := g.showTable(g.table(caller))
	call = form("%%", call, g.tidyMaps()).as(statementRole)
	return form("try\n  %\non e : Error do begin %; halt(3) end end", call, statements(tablesShown)).as(statementRole)
}

func (g *generator) ruleSetParameters(s *scope, caller scope) (string, []*node) {
	var parameters []string
	var arguments []*node
	if g.oneIn(2) {
		v := variable{name: g.name("a"), typ: integer, fixed: true}
		*s = s.with(v)
		parameters = append(parameters, v.name+" : integer")
		arguments = append(arguments, form(g.number(0, 2)))
	}
	if g.oneIn(3) {
		given := g.table(caller)
		var columns []string
		for _, column := range given.columns {
			columns = append(columns, string(column))
		}
		s.tables = []table{{name: g.name("alias"), columns: given.columns, large: given.large}}
		parameters = append(parameters, s.tables[0].name+" : table("+strings.Join(columns, ", ")+")")
		arguments = append(arguments, form(given.name))
	}
	return strings.Join(parameters, "; "), arguments
}

// tidyMaps adds the keys of each global map again, in ascending order.
func (g *generator) tidyMaps() *node {
	calls := ""
	for _, v := range filter(g.globals, func(v variable) bool { return v.typ.isMap() }) {
		g.declareOnce(g.bodies, "procedure tidy[K : ordered, V](m : map[K, V]);\nvar keys : set[K] := [Key where Key in m];\n"+
			"begin for k in keys do begin var v := m[k]; remove(m, k); m[k] := v end end;")
		calls += "; tidy(" + v.name + ")"
	}
	return form(calls)
}

func (g *generator) control(rules []string) string {
	if len(rules) == 1 && g.oneIn(2) {
		return rules[0]
	}
	parts := rules
	if len(rules) > 1 && g.oneIn(2) {
		split := g.between(1, len(rules)-1)
		parts = []string{g.control(rules[:split]), g.control(rules[split:])}
	}
	return pick(g, "seq(", "block(") + strings.Join(parts, ", ") + ")"
}

// production makes a rule that fires a bounded number of times: it only inserts rows from
// a finite stock, or it fires once, or it burns fuel.
func (g *generator) production(s scope, name string) *node {
	condition := g.ruleCondition(&s)
	s = s.enclosed().atDepth(1)
	pattern := "if % then %"
	actions := series(", ")
	if g.oneIn(2 + when(g.watched != nil, 1)) {
		actions.add(several(pick(g, 1, 1, 2), func() *node { return g.derivation(s, "insert") })...)
	} else {
		pattern = pick(g, "if % thenonce %", "if % thenonce %", "if fuel > 0, % then %, fuel := fuel - 1")
		actions.add(g.action(s))
		if g.oneIn(2) {
			actions.add(g.oneOf(option{1, func() *node { return g.action(s) }}, option{1, func() *node { return g.derivation(s, "insert") }}))
		}
	}
	if g.oneIn(2) {
		pattern += " after write('" + name + " ')"
	}
	if g.oneIn(8) {
		pattern = "before write('try ') " + pattern
	}
	return form("rule "+name+": "+pattern+";", condition, actions)
}
