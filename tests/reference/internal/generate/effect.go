package generate

// These small generic routines put a side effect or a choice point into an expression of
// any type, so that the order of evaluation shows.
const (
	putDecl    = "procedure put[T](var x : T; y : T); begin x := y end;"
	changeDecl = "function change[T](var x : T; y : T) : T; begin x := y; return y end;"
	bothDecl   = "function both[T](x, y : T) : T; begin suspend x; return y end;"
)

// put makes a call that assigns a t to target by way of a var parameter.
func (g *generator) put(s scope, t typ, target *node) *node {
	g.declareOnce(g.bodies, putDecl)
	value := g.oneOf(
		option{2, func() *node { return g.expression(s, t) }},
		option{when(g.uses[sideEffects], 1), func() *node { return g.change(s.deeper(), t, g.place(s, t)) }},
	)
	return form("put["+g.spell(t)+"](%, %)", target, value)
}

// change makes an expression that assigns a t to target. It gives nil if there is no target.
func (g *generator) change(s scope, t typ, target *node) *node {
	if target == nil {
		return nil
	}
	g.declareOnce(g.bodies, changeDecl)
	return form("change["+g.spell(t)+"](%, %)", target, g.expression(s, t)).as(string(t))
}

// both makes an expression with two results.
func (g *generator) both(s scope, t typ) *node {
	g.declareOnce(g.bodies, bothDecl)
	return form("both["+g.spell(t)+"](%, %)", g.expression(s, t), g.expression(s, t))
}

// operands makes two expressions of the type t. Now and then the second changes the first.
func (g *generator) operands(s scope, t typ) (left, right *node) {
	if s.acts() && g.uses[sideEffects] && g.oneIn(3) {
		if place := g.place(s, t); place != nil {
			return place, g.change(s.deeper(), t, place)
		}
	}
	return g.expression(s, t), g.expression(s, t)
}
