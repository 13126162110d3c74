package generate

// A class describes Cell, and its subclass Bud.
type class struct {
	item         typ // of the second field
	hasOperators bool
	methods      *node
	overrides    *node
}

func (g *generator) declareClass() {
	c := &class{item: pick(g, g.types...), hasOperators: g.oneIn(3), methods: series("\n"), overrides: series("\n")}
	if c.hasOperators {
		c.methods.add(
			form("function equals(other : Cell) : boolean; begin return count = other.count end;"),
			form("function less(other : Cell) : boolean; begin return count < other.count end;"),
			form("function negation() : Cell; begin return Cell(-count, item) end;"),
			form("function plus(other : Cell) : Cell; begin count := count + other.count; return self end;"))
	}
	if g.oneIn(4) {
		c.overrides.add(form("function asString() : string; begin return 'bud' + str(extra) end;"))
	}
	g.bodies.add(
		form("class Cell;\nvar count : integer; item : "+g.spell(c.item)+"; next : Cell;\n  %\nend;", c.methods),
		form("class Bud of Cell;\nvar extra : integer := 7;\n  %\nend;", c.overrides))
	g.class = c
	g.types = append(g.types, object, pick(g, object, object, arrayOf(object), listOf(object)))
}

// fieldOf names a field of the type t, or gives "".
func (c *class) fieldOf(t typ) string {
	switch t {
	case integer:
		return "count"
	case c.item:
		return "item"
	}
	return ""
}

// members gives the names that a method can use.
func (c *class) members() []variable {
	return []variable{
		{name: "self", typ: object, fixed: true},
		{name: "count", typ: integer, field: true},
		{name: "item", typ: c.item, field: true},
	}
}

func (g *generator) objectLiteral() *node {
	if g.class.item.isMap() {
		return form("Cell(%)", g.literal(integer))
	}
	return form("Cell(%, %)", g.literal(integer), g.literal(g.class.item))
}

func (g *generator) newObject(s scope, class string) *node {
	fields := []*node{g.value(s, integer), g.value(s, g.class.item)}
	if g.oneIn(3) {
		fields = append(fields, g.expression(s, object))
	}
	return form(class+"(%)", commas(fields))
}

func (g *generator) objectOperator(s scope) *node {
	return g.oneOf(
		option{4, func() *node { return g.newObject(s, "Cell") }},
		option{1, func() *node { return form("clone(%)", g.expression(s, object)) }},
		option{when(g.class.hasOperators, 1), func() *node { return operation("-#", g.expression(s, object)) }},
		option{when(g.class.hasOperators && s.acts(), 3), func() *node {
			return operation("# + #", g.expression(s, object), g.expression(s, object))
		}},
	)
}

// declareMethod writes a method of Cell, and perhaps another for Bud.
func (g *generator) declareMethod(r *routine) {
	s := g.scopeOf(r)
	g.class.methods.add(g.definition(s, r))
	if g.oneIn(2) {
		return
	}
	if r.kind != relation {
		inherited := *r
		inherited.name, inherited.method = "inherited "+r.name, false
		s.routines = []*routine{&inherited}
	}
	g.room = 4
	g.class.overrides.add(g.definition(s, r))
}
