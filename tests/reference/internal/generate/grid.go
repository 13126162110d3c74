package generate

// A grid is a global array with an enumeration for its index, or with two dimensions.
// It is used only by its elements.
type grid struct {
	name     string
	element  typ
	byColour bool
}

// gridElement makes an element of a grid of the type t, or gives nil.
func (g *generator) gridElement(s scope, t typ) *node {
	if s.power == pure || !t.hasLiteral() || !t.isOrdered() {
		return nil
	}
	if g.grid == nil {
		g.declareGrid(t)
	}
	switch {
	case g.grid.element != t:
		return nil
	case g.grid.byColour:
		return form(g.grid.name+"[%]", g.expression(s, colour))
	}
	return form(g.grid.name+pick(g, "[%, %]", "[%][%]"), g.index(s), g.index(s))
}

func (g *generator) declareGrid(t typ) {
	g.grid = &grid{name: g.name("grid"), element: t, byColour: g.oneIn(2)}
	name := g.grid.name
	if g.grid.byColour {
		g.varDecls.add(form("var " + name + " : array [" + g.spell(colour) + "] of " + g.spell(t) + ";"))
		g.setup.add(form("for c in colour do "+name+"[c] := %", g.literal(t)))
	} else {
		g.varDecls.add(form("var " + name + " : array [1..3, 0..3] of " + g.spell(t) + ";"))
		g.setup.add(form("for i := 1 to 3 do for j := 1 to 3 do "+name+"[i, j] := %", g.numbered(t)))
	}
	g.shown.add(form("write(" + name + ")"))
}
