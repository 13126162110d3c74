package generate

import "strings"

// deepestShort bounds the short functions inside each other. One that calls a procedure with
// two more would otherwise seldom end.
const deepestShort = 4

// shortFunction makes "x -> e", or names a predeclared routine, for a context that calls
// for the routine type t. It may give nil.
func (g *generator) shortFunction(s scope, t typ) *node {
	if !s.acts() || s.inShort == deepestShort {
		return nil
	}
	if t == functionValue && g.oneIn(4) {
		return form(pick(g, "abs", "succ", "pred"))
	}
	x := variable{name: g.name("a"), typ: integer, reference: t == procedureValue}
	inside := s.captured().limitedTo(closed).atDepth(2).with(x)
	inside.inShort = s.inShort + 1
	if t == functionValue {
		return operation(x.name+" -> %", g.value(inside, integer))
	}
	if call := g.procedureCall(inside); call != nil && g.oneIn(2) {
		return operation(x.name+" -> %", call)
	}
	return operation(x.name+" -> assign("+x.name+", %)", g.expression(inside, integer))
}

// mapLiteral makes a map for a context that calls for the type t.
func (g *generator) mapLiteral(s scope, t typ) *node {
	entry := func(s scope) *node {
		return form("%: %", g.key(s, t.member(), oftenAbsent), g.value(s, t.element()))
	}
	return g.oneOf(
		option{1, fixed("[:]")},
		option{6, func() *node { return form("[%]", commas(several(g.between(1, 4), func() *node { return entry(s) }))) }},
		option{3, func() *node {
			goals, solved := g.search(s)
			return form("[% where %]", entry(solved.enclosed()), goals)
		}},
	)
}

// formattedString gives nil if an expression turns out not to fit between braces.
func (g *generator) formattedString(s scope) *node {
	first, second := g.expression(s, g.printableType(s)), g.expression(s, pick(g, integer, text))
	if strings.ContainsAny((&Program{form("%%", first, second)}).String(), "\"\n") {
		return nil
	}
	return form(pick(g, `f"{%}{%}"`, `f"é{{{%}}} {%:3}"`, `f"<{%:4}\n{%}>"`), first, second)
}

// listedCollection makes an array or a set that can be passed for the list type t, or gives nil.
func (g *generator) listedCollection(s scope, t typ) *node {
	fits := func(c typ) bool { return c == arrayOf(t.element()) || c == setOf(t.element()) }
	if t.has(generic) {
		return nil
	}
	return g.oneOf(
		option{1, func() *node { return g.withType(s, fits, func(c typ) *node { return g.expression(s, c) }) }},
		option{when(t.isOrdered(), 1), func() *node { return g.variable(s, pick(g, arrayOf, setOf)(t.element()), false) }},
	)
}
