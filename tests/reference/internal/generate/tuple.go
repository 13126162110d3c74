package generate

import "slices"

// duo is a tuple type. It has a name, since the text of a typ is taken apart at commas.
const duo typ = "duo"

const duoDecl = "type duo : tuple[integer, string];"

func (g *generator) tupleOf(part func(typ) *node) *node {
	return form(pick(g, "(%, %)", "(%, %)", "tuple(%, %)"), part(integer), part(text))
}

// tuplePart makes an integer or a string from a tuple.
func (g *generator) tuplePart(s scope, t typ) *node {
	if t != integer && t != text || !slices.Contains(s.types, duo) {
		return nil
	}
	return form(map[typ]string{integer: "#[1]", text: "#[2]"}[t], g.expression(s, duo))
}

// targets makes a target for the type t, or a tuple of them, from those that one makes.
func (g *generator) targets(t typ, one func(typ) *node) *node {
	if t == duo && !g.oneIn(4) {
		return form("(%, %)", g.targets(integer, one), g.targets(text, one))
	}
	if target := one(t); target != nil {
		return target
	}
	return form("_")
}

// unpacking makes a tuple of targets and a value for it.
func (g *generator) unpacking(s scope, one func(typ) *node) (targets, value *node) {
	if slices.Contains(s.types, duo) && g.oneIn(3) {
		return form("(%, %)", g.targets(integer, one), g.targets(text, one)), g.expression(s, duo)
	}
	var places, parts []*node
	for range g.between(2, 3) {
		t := pick(g, s.types...)
		places, parts = append(places, g.targets(t, one)), append(parts, g.expression(s, t))
	}
	return form("(%)", commas(places)), form("(%)", commas(parts))
}

func (g *generator) tupleAssignment(s scope) *node {
	t := pick(g, s.types...)
	p, q := g.place(s, t), g.place(s, t)
	if p != nil && q != nil && g.oneIn(2) {
		return form("(%, %) := (%, %)", p, q, q, pick(g, p, p, g.value(s, t)))
	}
	targets, value := g.unpacking(s, func(t typ) *node {
		if g.oneIn(8) {
			return nil
		}
		return g.place(s, t)
	})
	return form("% := %", targets, value)
}

func (g *generator) localTuple(s *scope) *node {
	targets, value := g.unpacking(s.atDepth(2), func(t typ) *node {
		v := variable{name: g.name("v"), typ: t}
		*s = s.with(v)
		return form(v.name)
	})
	return form("var % := %", targets, value)
}

func (g *generator) tupleLoop(s scope) *node {
	t, isMap := g.someType(s, typ.isMap)
	var collection *node
	first, second := integer, pick(g, s.types...)
	switch {
	case isMap && g.oneIn(2):
		g.declareOnce(g.imports, "import maps (entries);")
		collection, first, second = form("entries(%)", g.expression(s.atDepth(1), t)), t.member(), t.element()
	case g.oneIn(2):
		g.declareOnce(g.imports, "import lists (numbered);")
		collection = form("numbered(%)", g.brackets(s.atDepth(2), listOf(second), g.between(2, 3)))
	default:
		collection, second = g.collection(s.atDepth(2), duo), text
	}
	name := func(t typ) *node {
		v := g.loopVariable(s, t)
		s = s.with(v)
		return form(v.name)
	}
	names := form("(%, %)", g.targets(first, name), g.targets(second, name))
	return form("for % in % do %", names, collection, g.loopBody(s))
}
