package generate

import (
	"slices"
	"strings"
)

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
		s.tables = []table{{g.name("alias"), given.columns, given.large}}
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
	if g.oneIn(2) {
		actions.add(several(pick(g, 1, 1, 2), func() *node { return g.derivation(s, "insert") })...)
	} else {
		pattern = pick(g, "if % thenonce %", "if % thenonce %", "if fuel > 0, % then %, fuel := fuel - 1")
		actions.add(several(g.between(1, 2), func() *node { return g.action(s) })...)
	}
	if g.oneIn(2) {
		pattern += " after write('" + name + " ')"
	}
	if g.oneIn(8) {
		pattern = "before write('try ') " + pattern
	}
	return form("rule "+name+": "+pattern+";", condition, actions)
}

// ruleCondition joins tables, with guards before, between and after them.
func (g *generator) ruleCondition(s *scope) *node {
	goals := conjunction()
	if g.oneIn(6) {
		goals.add(form("#", g.condition(s.enclosed().atDepth(1))))
	}
	for i := range pick(g, 0, 1, 1, 1, 2, 2, 2) {
		switch t := g.table(*s); {
		case t.large && i > 0:
		case g.oneIn(8):
			goals.add(g.guardedJoin(s, t))
		default:
			goals.add(g.join(s, t))
		}
	}
	for len(goals.children) == 0 || g.oneIn(3) {
		goals.add(g.oneOf(
			option{3, func() *node { return g.goal(s) }},
			option{5, func() *node { return g.stateTest(s.enclosed().atDepth(0)) }},
			option{2, func() *node {
				negated := *s
				return form("not %", g.join(&negated, g.table(*s)))
			}},
		))
	}
	return goals
}

// guardedJoin calls a table with an argument that would throw, but for the guard before it.
func (g *generator) guardedJoin(s *scope, t table) *node {
	divisor := g.variable(*s, integer, false)
	if g.oneIn(2) {
		divisor = operation("# mod 2", divisor)
	}
	return form("% <> 0, %", divisor, t.row(func(column typ) *node {
		if column == integer && g.oneIn(2) {
			return form("2 div #", divisor)
		}
		return g.bind(s, column)
	}))
}

// stateTest makes a test that an action is likely to change, perhaps behind a function.
func (g *generator) stateTest(s scope) *node {
	globals := s.withoutVariables()
	t, _ := g.someType(s, func(t typ) bool { return t == integer || t == object || t.isArray() || t.isMap() })
	measure := g.variable(globals, t, false)
	if t == object {
		measure = form("%.count", measure)
	} else if t != integer {
		measure = form("length(%)", measure)
	}
	test := form("% "+pick(g, ">", ">", ">", "<=")+" "+g.number(3, 4), measure)
	if g.oneIn(3) {
		return test
	}
	name := g.name("holds")
	g.bodies.add(form("function "+name+"() : boolean; begin return % end;", test))
	return form(name + "()")
}

func (g *generator) join(s *scope, t table) *node {
	operands := s.enclosed().atDepth(1)
	return t.row(func(column typ) *node {
		return g.oneOf(
			option{8, func() *node { return g.bind(s, column) }},
			option{when(!t.large, 5), func() *node { return g.boundVariable(*s, column) }},
			option{3, fixed("_")},
			option{when(g.oneIn(2), 1), func() *node { return g.expression(operands, column) }},
		)
	})
}

// derivation makes a row from the variables of the condition and from small constants.
func (g *generator) derivation(s scope, verb string) *node {
	stock := scope{variables: filter(s.variables, func(v variable) bool { return v.typ.isOrdered() })}
	return form(verb+" %", g.table(s).row(func(column typ) *node {
		return g.oneOf(
			option{6, func() *node { return g.boundVariable(stock, column) }},
			option{1, func() *node { return g.cellLiteral(column) }},
			option{when(column == integer, 2), func() *node { return form("# mod 5", g.expression(s, integer)) }},
			option{when(g.uses[undefinedValues] && g.oneIn(2), 1), fixed("nil")},
			option{when(verb == "delete", 3), fixed("_")},
		)
	}))
}

func (g *generator) action(s scope) *node {
	return g.oneOf(
		option{5, func() *node { return g.derivation(s, pick(g, "insert", "insert", "delete", "replace")) }},
		option{5, func() *node { return g.ruleAssignment(s) }},
		option{5, func() *node { return g.commutingCall(s) }},
		option{when(g.oneIn(2), 1), fixed("stop")},
	)
}

// ruleAssignment usually gives each target one value, so that the solutions agree.
func (g *generator) ruleAssignment(s scope) *node {
	t, ok := g.someType(s, func(t typ) bool { return (t.isMap() || t.isArray()) && t.element().isOrdered() })
	if byInteger := mapOf(integer, integer); slices.Contains(s.types, byInteger) && g.oneIn(2) {
		t = byInteger
	}
	agreed := s
	if !g.oneIn(8) {
		agreed.variables = filter(s.variables, func(v variable) bool { return !isRuleVariable(v) })
	}
	if !ok || g.oneIn(4) {
		t = g.orderedType(s)
		return form("% := %", g.variable(s, t, true), g.expression(agreed, t))
	}
	container := g.variable(agreed.withoutVariables(), t, false)
	if t.isArray() {
		return form("%[%] := %", container, g.index(s), g.expression(agreed, t.element()))
	}
	key := g.boundVariable(s, t.member())
	if key == nil {
		key = g.expression(s, t.member())
	}
	return form("%[%] := %", container, key, g.expression(agreed, t.element()))
}

// commutingCall declares and calls a procedure whose calls have one effect in any order.
func (g *generator) commutingCall(s scope) *node {
	globals := s.withoutVariables()
	body := g.oneOf(
		option{2, func() *node {
			total := g.variable(globals, integer, true)
			return form("% := % + n", total, total)
		}},
		option{2, func() *node {
			return form("insert %", g.table(scope{}).row(func(column typ) *node {
				if column == integer {
					return form("n mod 5")
				}
				return g.literal(column)
			}))
		}},
		option{when(slices.Contains(s.types, object), 3), func() *node {
			cell := g.variable(globals, object, false)
			return form("%.count := %.count + n", cell, cell)
		}},
		option{4, func() *node {
			return g.withType(s, func(t typ) bool { return t.isArray() && t.element().isOrdered() }, func(t typ) *node {
				return form(pick(g, "%[n mod 3 + 1] := %", "push(%, %)", "push(%, %)"), g.variable(globals, t, false), g.literal(t.element()))
			})
		}},
	)
	name := g.name("act")
	g.bodies.add(form("procedure "+name+"(n : integer); begin % end;", body))
	return form(name+"(%)", g.expression(s.atDepth(0), integer))
}
