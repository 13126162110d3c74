package generate

import "strings"

// A typ is a type, as LEDA writes it.
type typ string

const (
	integer typ = "integer"
	float   typ = "real"
	boolean typ = "boolean"
	text    typ = "string"
	colour  typ = "colour" // an enumeration
	shape   typ = "shape"  // a recursive variant
	object  typ = "Cell"   // a class, with the subclass Bud
	generic typ = "T"      // the parameter of a generic routine, which is ordered

	functionValue  typ = "function (integer) : integer"
	procedureValue typ = "procedure (var integer)"
	relationValue  typ = "relation (var integer, var integer)"
)

const (
	colourDecl = "type colour : (red, green, blue);"
	shapeDecl  = "type shape : (dot, box(size : integer), tag(mark : string; inner : shape));"
)

func listOf(t typ) typ       { return "list[" + t + "]" }
func setOf(t typ) typ        { return "set[" + t + "]" }
func arrayOf(t typ) typ      { return "array of " + t }
func mapOf(key, to typ) typ  { return "map[" + key + ", " + to + "]" }
func (t typ) isList() bool   { return strings.HasPrefix(string(t), "list[") }
func (t typ) isSet() bool    { return strings.HasPrefix(string(t), "set[") }
func (t typ) isArray() bool  { return strings.HasPrefix(string(t), "array of ") }
func (t typ) isMap() bool    { return strings.HasPrefix(string(t), "map[") }
func (t typ) has(p typ) bool { return strings.Contains(string(t), string(p)) }

func (t typ) isCollection() bool { return t.isList() || t.isSet() || t.isArray() || t.isMap() }
func (t typ) isRoutine() bool    { return t == functionValue || t == procedureValue || t == relationValue }
func (t typ) isPrintable() bool  { return !t.has("(") }
func (t typ) isOrdered() bool {
	return t.isPrintable() && !t.has("array") && !t.has("map") && !t.has(object)
}

// holdsTerms reports whether t has elements that a relation can bind.
func (t typ) holdsTerms() bool { return (t.isArray() || t.isMap()) && t.element().isOrdered() }

// element gives the type that a collection holds: for a map, that of its values.
func (t typ) element() typ {
	if element, ok := strings.CutPrefix(string(t), "array of "); ok {
		return typ(element)
	}
	opening := "["
	if t.isMap() {
		opening = ", "
	}
	_, rest, _ := strings.Cut(string(t), opening)
	return typ(strings.TrimSuffix(rest, "]"))
}

// member gives the type that "in" finds in a collection: for a map, that of its keys.
func (t typ) member() typ {
	if !t.isMap() {
		return t.element()
	}
	key, _, _ := strings.Cut(strings.TrimPrefix(string(t), "map["), ", ")
	return typ(key)
}

// given puts an argument in place of the type parameter.
func (t typ) given(argument typ) typ {
	return typ(strings.ReplaceAll(string(t), string(generic), string(argument)))
}

func (g *generator) chooseTypes() {
	g.types = []typ{integer, integer}
	for range g.between(1, 2) {
		g.types = append(g.types, pick(g, integer, float, float, boolean, text, text, colour, shape, shape))
	}
	if g.uses[extremeNumbers] && g.oneIn(2) {
		g.types = append(g.types, float)
	}
	if g.uses[relations] && g.oneIn(2) {
		term := pick(g, listOf(integer), listOf(integer), shape)
		g.types = append(g.types, term, pick(g, term, arrayOf(term), mapOf(integer, term)))
	}
	if g.uses[tuples] {
		g.types = append(g.types, duo)
	}
	keys := filter(g.types, typ.isOrdered)
	for range g.between(1, 2) {
		g.types = append(g.types, g.collectionType(pick(g, keys...)))
	}
	if g.uses[ruleSets] {
		g.types = append(g.types, pick(g, arrayOf(integer), mapOf(integer, integer)))
	}
	if g.uses[classes] {
		g.declareClass()
	}
	if g.uses[closures] {
		t := pick(g, functionValue, functionValue, procedureValue)
		if g.uses[relations] && g.oneIn(2) {
			t = relationValue
		}
		g.types = append(g.types, t, pick(g, t, arrayOf(t)))
	}
}

func (g *generator) collectionType(key typ) typ {
	element := pick(g, integer, pick(g, g.types...))
	if element.isMap() {
		element = integer
	}
	return pick(g, listOf(key), setOf(key), arrayOf(element), arrayOf(element), mapOf(key, element), mapOf(integer, element))
}

// spell gives the text of a type, and declares what that needs.
func (g *generator) spell(t typ) string {
	if t.has(colour) {
		g.declareOnce(g.typeDecls, colourDecl)
	}
	if t.has(shape) {
		g.declareOnce(g.typeDecls, shapeDecl)
	}
	if t.has(duo) {
		g.declareOnce(g.typeDecls, duoDecl)
	}
	return string(t)
}

// someType gives one of the scope's types that fits, if there is one.
func (g *generator) someType(s scope, fits func(typ) bool) (t typ, ok bool) {
	fitting := filter(s.types, fits)
	if len(fitting) == 0 {
		return "", false
	}
	return pick(g, fitting...), true
}

// orderedType and printableType always find one, because every scope has integers.
func (g *generator) orderedType(s scope) typ   { return pick(g, filter(s.types, typ.isOrdered)...) }
func (g *generator) printableType(s scope) typ { return pick(g, filter(s.types, typ.isPrintable)...) }

// withType makes a node from one of the scope's types that fits, or gives nil.
func (g *generator) withType(s scope, fits func(typ) bool, make func(typ) *node) *node {
	t, ok := g.someType(s, fits)
	if !ok {
		return nil
	}
	return make(t)
}
