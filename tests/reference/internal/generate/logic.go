package generate

import (
	"slices"
	"strings"
)

// A weaver makes code in which logic types meet ordinary ones. Those convert to each other
// wherever they meet, so it picks values by their types without "logic", and leaves the
// errors for holes to happen. It is passed by value, and so is a scope as well.
type weaver struct {
	*generator
	outer          scope // for the ordinary code that it mixes in
	kinds          []typ
	keeps          bool // holes may be stored where they outlast a failure
	storesClosures bool
	isTame         bool // it seldom computes, and so seldom ends in an error
	depth          int
	mayCut         bool
	inHead         bool // where a "where" could not name the variables of the body

	holders *[]holder // what is visible; a goal adds its rule variables
	callees []*callee
	own     *callee // the relation whose rule is being made, or nil
}

// The types that may have holes, besides integer.
const (
	knot     typ = "knot"
	knotDecl     = "type knot : (tip, mark(size : integer), fork(near, far : knot));"
	row      typ = "list[integer]"
	rows     typ = "list[list[integer]]"
	coin     typ = "Coin"
	coinDecl     = "class Coin; var cents : integer; function equals(other : Coin) : boolean; begin return cents = other.cents end; end;"
	tagged   typ = "tuple[integer, knot]"
)

// A holder is a variable, a field or an element.
type holder struct {
	name     string
	kind     typ
	declared string // its type, with any "logic"; "" if it cannot be assigned
}

// weaving declares some variables and routines, and makes a statement that uses them.
func (g *generator) weaving(s scope) *node {
	g.declareOnce(g.imports, "import terms;")
	g.declareOnce(g.typeDecls, knotDecl)
	w := weaver{generator: g, outer: s, keeps: g.oneIn(3), storesClosures: g.oneIn(4), isTame: g.oneIn(2), depth: 2, holders: new([]holder)}
	w.kinds = append([]typ{integer}, pick(g, [][]typ{nil, {row}, {row, row}, {knot, knot}, {row, rows}, {knot, tagged}, {coin, listOf(coin)}}...)...)
	if slices.Contains(w.kinds, coin) {
		g.declareOnce(g.typeDecls, coinDecl)
	}
	for _, kind := range slices.Compact(slices.Clone(w.kinds)) {
		w.declareHolders(kind)
	}
	for range g.between(1, 4) {
		w.callees = append(w.callees, w.declareCallee())
	}
	episodes := statements()
	for range g.between(4, 7) {
		episode := g.oneOf(
			option{2, func() *node { return w.inner().query() }},
			option{1, func() *node { return w.statements(g.between(1, 2)) }},
		)
		episodes.add(form("try every begin\n  %\nend on e : Error do "+printClass+" end", episode))
		if g.oneIn(3) || w.keeps {
			episodes.add(form("try % on e : Error do writeln end", w.output()))
		}
	}
	for _, h := range *w.holders {
		episodes.add(form("try writeln(%) on e : Error do writeln end", w.seen(form(h.name))))
	}
	return block(episodes)
}

// someLevel writes a type with holes anywhere, in the elements of a list, or nowhere.
func (w weaver) someLevel(kind typ) string {
	switch choice := w.IntN(6); {
	case choice == 0 || choice == 1 && !w.isTame:
		return string(kind)
	case choice == 2 && kind == rows && w.oneIn(2):
		return "list[logic list[integer]]"
	case choice == 2 && (kind == row || kind == rows):
		return strings.Replace(string(kind), "integer", "logic integer", 1)
	}
	return "logic " + string(kind)
}

func (w weaver) declareHolders(kind typ) {
	for _, declared := range []string{"logic " + string(kind), w.someLevel(kind), w.someLevel(kind)} {
		name := w.name("h")
		switch choice := w.IntN(8); {
		case choice == 0:
			w.varDecls.add(form("var " + name + " : array [1..2] of " + declared + ";"))
			w.hold(holder{name + "[1]", kind, declared}, holder{name + "[2]", kind, declared})
			if kind == integer && declared != string(kind) {
				w.hold(holder{name: "listed" + name + "(" + name + ")", kind: row})
				w.bodies.add(form("function listed" + name + "(items : list[logic integer]) : list[logic integer]; begin return items end;"))
			}
		case choice == 1 && w.keeps:
			w.varDecls.add(form("class Box" + name + "; var item : " + declared + "; end;\nvar " + name + " := Box" + name + "();"))
			w.hold(holder{name + ".item", kind, declared})
		case choice <= 3 || w.isTame && !strings.HasPrefix(declared, "logic") && w.oneIn(2):
			w.varDecls.add(form("var "+name+" : "+declared+" := %;", w.constant(kind)))
			w.hold(holder{name, kind, declared})
		default:
			w.varDecls.add(form("var " + name + " : " + declared + ";"))
			w.hold(holder{name, kind, declared})
		}
	}
}

func (w weaver) hold(holders ...holder) { *w.holders = append(*w.holders, holders...) }

// inner gives a weaver whose new variables are not seen outside.
func (w weaver) inner() weaver {
	holders := slices.Clone(*w.holders)
	w.holders, w.mayCut = &holders, false
	return w
}

func (w weaver) deeper() weaver {
	w.depth--
	return w
}

func (w weaver) someKind() typ { return pick(w.generator, w.kinds...) }

// someHolder favours the latest.
func (w weaver) someHolder(fits func(holder) bool) (found holder, ok bool) {
	fitting := filter(*w.holders, fits)
	if len(fitting) == 0 {
		return holder{}, false
	}
	return fitting[max(w.IntN(len(fitting)), w.IntN(len(fitting)))], true
}

func (w weaver) named(kind typ) *node {
	if h, ok := w.someHolder(func(h holder) bool { return h.kind == kind }); ok {
		return form(h.name)
	}
	return w.constant(kind)
}

func (w weaver) constant(kind typ) *node {
	if kind == integer {
		return form(w.number(0, 2))
	}
	if kind == coin {
		return form("Coin(" + w.number(0, 1) + ")")
	}
	if kind == knot && w.oneIn(2) {
		return form("tip")
	}
	return w.structure(kind, w.constant)
}

// structure makes a value of a kind from parts. A list that it makes is never empty.
func (w weaver) structure(kind typ, part func(typ) *node) *node {
	switch {
	case kind == integer || kind == coin:
		return part(kind)
	case kind == tagged:
		return form("tuple(%, %)", part(integer), part(knot))
	case kind == knot && w.oneIn(2):
		return form("mark(%)", part(integer))
	case kind == knot:
		return form("fork(%, %)", part(knot), part(knot))
	case w.oneIn(3):
		return form("[% | %]", part(kind.element()), part(kind))
	case w.oneIn(2):
		return form("[%]", part(kind.element()))
	}
	return form("[%, %]", part(kind.element()), part(kind.element()))
}

// value makes an expression that has its type by itself, and declares nothing.
func (w weaver) value(kind typ) *node {
	var made *node
	switch choice := w.IntN(10); {
	case choice == 0:
		made = w.constant(kind)
	case choice <= 2 && w.depth > 0:
		made = w.structure(kind, w.deeper().value)
	case choice <= 4 && w.depth > 0 && (!w.isTame || w.oneIn(4)):
		made = w.deeper().computed(kind)
	default:
		made = w.named(kind)
	}
	return made.as("woven " + string(kind))
}

// term makes an argument or a side of a goal, which may have new rule variables.
func (w weaver) term(kind typ) *node {
	switch choice := w.IntN(12); {
	case choice <= 2:
		name := w.name("X")
		w.hold(holder{name: name, kind: kind})
		return form(name)
	case choice == 3:
		return form("_")
	case choice == 4 && kind.isList():
		return form("[]")
	case choice <= 7 && w.depth > 0:
		return w.structure(kind, w.deeper().term)
	}
	return w.value(kind)
}

func (w weaver) computed(kind typ) *node {
	has := func(kind typ) bool { return slices.Contains(w.kinds, kind) }
	of := func(pattern string, kinds ...typ) func() *node {
		return func() *node {
			made := form(pattern)
			for _, kind := range kinds {
				made.add(w.named(kind))
			}
			return made
		}
	}
	return w.oneOf(
		option{1, of("renamed(%)", kind)},
		option{1, func() *node { return form("(if % then % else %)", w.test(), w.value(kind), w.value(kind)) }},
		option{4, func() *node { return w.functionCall(kind) }},
		option{when(kind == integer, 4), of("(% + 1)", integer)},
		option{when(kind == integer, 1), func() *node { return form("(# mod 3)", w.expression(w.outer.atDepth(1), integer)) }},
		option{when(kind == integer && has(row), 2), of(pick(w.generator, "length(%)", "%[1]"), row)},
		option{when(kind == integer && has(knot), 1), of("%.size", knot)},
		option{when(kind == knot, 1), of("%.near", knot)},
		option{when(kind == knot && has(tagged), 2), of("%[2]", tagged)},
		option{when(kind == row && has(rows), 2), of("%[1]", rows)},
		option{when(kind.isList(), 2), of("(% + %)", kind, kind)},
		option{when(kind.isList(), 1), of("%[2..]", kind)},
		option{when(kind.isList(), 1), func() *node { return form("all(%)", w.value(kind.element())) }},
		option{when(kind.isList() && !w.inHead, 3), func() *node {
			inner := w.inner()
			goal := inner.goals()
			return form("[% where %]", inner.value(kind.element()), goal)
		}},
	)
}

// test makes a boolean that is no goal.
func (w weaver) test() *node {
	kind := w.someKind()
	x := w.named(kind)
	return w.oneOf(
		option{3, func() *node { return form(pick(w.generator, "defined(%)", "(% = nil)", "isComplete(%)"), x) }},
		option{3, func() *node { return form(pick(w.generator, "(% == %)", "(% <> %)"), x, w.value(kind)) }},
		option{2, func() *node { return form("(% is %)", x, w.inner().pattern(kind)) }},
		option{1, func() *node { return form("(% < 2)", w.named(integer)) }},
		option{1, func() *node { return form("(% in [%, %])", x, w.value(kind), w.value(kind)) }},
	)
}

func (w weaver) pattern(kind typ) *node {
	switch choice := w.IntN(8); {
	case choice == 0:
		return form("_")
	case choice <= 2:
		name := w.name("part")
		w.hold(holder{name: name, kind: kind})
		return form(name)
	case kind == coin:
		return w.constant(coin)
	case kind == integer:
		return form(pick(w.generator, "0", "1", "1..2", "nil"))
	case w.depth <= 0 || choice == 3:
		return w.constant(kind)
	}
	return w.structure(kind, w.deeper().pattern)
}
