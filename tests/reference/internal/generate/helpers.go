package generate

import "slices"

// This file writes programs of many small routines, which the optimiser inlines. They share a few
// variables, fields and elements under several names, and change them in the middle of
// expressions. So the order of evaluation shows, and so does which variable a name stands for.

const helperDeclarations = `type shape : (dot, line(long : integer), box(wide, high : integer));
var g, h, unset : integer; row : array [0..3] of integer; square : array [0..2, 0..2] of integer; word : string := 'abcab';
  found : map[integer, integer]; tally, spare : Tally;
class Tally;
var count : integer; cells : array of integer; other : Tally;
  %
end;`

const helperSetup = `g := 1; h := 2; row := [3, 1, 0, 2]; square := [[1, 2, 0], [2, 0, 1], [0, 1, 2]];
  found[0] := 1; found[1] := 3; found[2] := 0; found[3] := 2;
  tally := Tally(1, [2, 0, 1, 3]); spare := Tally(2, [1, 1, 0, 2], tally); tally.other := spare`

const helperDump = "writeln(g, ' ', h, row, square, found, tally.count, tally.cells, spare.count, spare.cells)"

// A helper is one of those routines. Its parameters are integers, except that the last may be a function.
type helper struct {
	name      string
	kind      routineKind
	passings  []passing
	isTest    bool // a function that gives a boolean
	isMethod  bool
	takesStep bool
	recurs    bool // it calls only itself, as deep as a further first parameter says
	generates bool // integers: see helpergenerators.go
}

// A workshop is what the code at some point of such a program can name.
type workshop struct {
	*generator
	helpers   []helper
	variables []string // that may be set
	counters  []string
	objects   []string
	steps     []string // functions from integer to integer
	inside    *helper
	depth     int
	searching bool // generators may be called
}

func (g *generator) helperProgram() *node {
	w := workshop{generator: g, variables: []string{"g", "h"}, objects: []string{"tally", "spare"}, depth: 2}
	methods, routines := series("\n"), series("\n")
	g.uses[generators] = g.oneIn(2)
	for range g.between(2, 6) {
		made, text := w.helper()
		w.helpers = append(w.helpers, made)
		if made.isMethod {
			methods.add(text)
		} else {
			routines.add(text)
		}
	}
	w.variables, w.objects, w.depth = append(w.variables, "x", "y"), append(w.objects, "mine"), 3
	work := statements()
	for range g.between(2, 4) {
		work.add(w.episode(), form("writeln(x, ' ', y)"), form(helperDump))
	}
	return form(helperDeclarations+"\n%\nprocedure work(x, y : integer; mine : Tally);\nbegin\n  %\nend;\nbegin\n  "+helperSetup+";\n  work(1, 2, tally)\nend.\n",
		methods, routines, work)
}

func (w workshop) helper() (helper, *node) {
	made := helper{name: w.name("help"), kind: pick(w.generator, function, function, procedure), isMethod: w.oneIn(3), takesStep: w.oneIn(5)}
	made.isTest = made.kind == function && w.oneIn(3)
	made.generates = made.kind == function && !made.isTest && w.uses[generators] && !w.oneIn(3)
	made.recurs = !made.takesStep && w.oneIn(3)
	var parameters []*node
	if made.recurs {
		parameters = append(parameters, form("levels : integer"))
	}
	for range w.between(0, 3) {
		name, how := w.name("a"), pick(w.generator, byValue, byValue, byReference)
		made.passings, parameters = append(made.passings, how), append(parameters, form(string(how)+name+" : integer"))
		w.variables = append(slices.Clip(w.variables), name, name)
	}
	if made.takesStep {
		w.steps, parameters = []string{"step"}, append(parameters, form("step : function (integer) : integer"))
	}
	if made.isMethod {
		w.objects, w.variables = append(slices.Clip(w.objects), "self", "other"), append(slices.Clip(w.variables), "count")
	}
	heading := form(string(made.kind)+" "+made.name+"(%)"+made.resultType(), joined("; ", parameters))
	w.inside = &made
	own := form("var own := %;", w.shallower().integer())
	if w.oneIn(8) {
		own = form("var own : integer;")
	}
	w.variables = append(slices.Clip(w.variables), "own")
	if made.recurs {
		return made, form("%;\n%\nbegin\n  %\nend;", heading, own, w.recursion())
	}
	body := statements(several(w.between(0, 2), w.statement)...)
	if made.generates {
		return made, form("%;\n%\nbegin\n  %\nend;", heading, own, w.generatorBody())
	}
	return made, form("%;\n%\nbegin\n  %;\n  %\nend;", heading, own, body, w.leave())
}

// recursion makes the body of a helper that recurs, small enough to be inlined into itself.
func (w workshop) recursion() *node {
	w.helpers, w.depth = nil, 1
	ending, effect := form("if levels <= 0 then %", w.leave()), w.shallower().statement()
	w.helpers, w.depth = []helper{*w.inside}, 0
	again := func() *node { return w.call(func(helper) bool { return true }) }
	switch {
	case w.inside.kind == procedure:
		return statements(ending, again(), effect, pick(w.generator, again(), w.leave()))
	case w.inside.isTest:
		return statements(ending, effect, form("return # "+pick(w.generator, "and", "or", "=")+" #", again(), pick(w.generator, again(), w.test())))
	}
	other := pick(w.generator, again(), w.integer())
	if w.oneIn(2) {
		return statements(ending, form("return # - %", other, again()))
	}
	return statements(ending, effect, form("return % + #", again(), other))
}

func (h helper) resultType() string {
	switch {
	case h.kind == procedure:
		return ""
	case h.isTest:
		return " : boolean"
	}
	return " : integer"
}

func (w workshop) shallower() workshop {
	w.depth--
	return w
}

// ifDeep gives a weight as long as there is room for nesting.
func (w workshop) ifDeep(weight int) int { return when(w.depth > 0, weight) }

func (w workshop) leave() *node {
	switch {
	case w.inside.kind == procedure:
		return form("return")
	case w.inside.isTest:
		return form("return %", w.test())
	}
	return form("return %", w.integer())
}

// episode usually survives an error or a failure. One that does not shows the list of calls.
func (w workshop) episode() *node {
	body := statements(several(w.between(1, 3), w.statement)...)
	if w.oneIn(4) {
		turn := w
		turn.counters = []string{"i"}
		body = form("for i := 0 to 1 do begin either y := % orelse end; % end; writeln(%)", turn.integer(), turn.statement(), w.integer())
	} else if w.oneIn(5) {
		return body
	}
	return form("try every begin\n  %\nend on e : Error do "+printClass+" end", body).as(statementRole)
}

func (w workshop) statement() *node {
	in := w.shallower()
	return w.oneOf(
		option{6, func() *node {
			return form("% "+pick(w.generator, ":=", ":=", "+=", "-=")+" %", in.place(), in.integer())
		}},
		option{6, func() *node { return in.call(func(h helper) bool { return h.kind == procedure }) }},
		option{2, func() *node { return form("write(%, ' ')", in.integer()) }},
		option{1, func() *node { return in.reshaping() }},
		option{w.ifDeep(2), func() *node {
			return form("if % then begin % end else begin % end", in.test(), in.statement(), in.statement())
		}},
		option{w.ifDeep(1), in.caseStatement},
		option{when(w.depth > 0 && slices.ContainsFunc(w.helpers, generates), 12), w.every},
		option{when(w.inside != nil && w.inside.generates, 8), w.suspension},
		option{w.ifDeep(when(w.inside == nil || w.inside.takesStep, 4)), in.loop},
		option{when(w.inside != nil, 2), func() *node { return form("if % then %", in.test(), in.leave()) }},
		option{when(w.inside != nil && w.oneIn(3), 1), func() *node { return form("if % then fail", in.test()) }},
	).as(statementRole)
}

// reshaping changes which arrays, objects and entries there are.
func (w workshop) reshaping() *node {
	return w.oneOf(
		option{2, func() *node { return form("%.cells := [3, 2, 1, 0]", w.object()) }},
		option{2, func() *node { return form("square[%] := square[%]", w.index(3), w.index(3)) }},
		option{1, func() *node { return form("write(pop(%.cells))", w.object()) }},
		option{1, func() *node { return form("push(%.cells, %)", w.object(), w.integer()) }},
		option{1, func() *node { return form("remove(found, %)", w.index(4)) }},
		option{2, func() *node {
			return form("%.other := %", w.object(), pick(w.generator, w.object(), w.object(), form("nil")))
		}},
	)
}

func (w workshop) caseStatement() *node {
	if w.oneIn(2) {
		return form("case (if % then line(%) else box(%, 1)) of dot: ; box(W, 2): write(W); line(L): write(L); otherwise % end",
			w.test(), w.integer(), w.integer(), w.statement())
	}
	return form("case % of 0: begin % end; 1, 3: begin % end; 2 where %: write('two'); 1, 2: write('again'); otherwise % end",
		w.integer(), w.statement(), w.statement(), w.test(), w.statement())
}

func (w workshop) loop() *node {
	counter := w.name("i")
	w.counters = append(slices.Clip(w.counters), counter, counter)
	jump := form(pick(w.generator, "break", "continue"))
	body := statements(w.statement(), form("if % then %", w.test(), jump), w.statement())
	switch w.IntN(3) {
	case 0:
		return form("begin var "+counter+" := -1; while "+counter+" < 2 and (% or true) do begin "+counter+" += 1; % end end", w.test(), body)
	case 1:
		return form("begin var "+counter+" := -1; repeat "+counter+" += 1; % until % or "+counter+" = 2 end", body, w.test())
	}
	return form("for "+counter+" := 0 to 2 do begin % end", body)
}

func (w workshop) object() *node {
	return form(pick(w.generator, w.objects...) + pick(w.generator, "", "", "", ".other"))
}

// index is usually from 0 up to size.
func (w workshop) index(size int) *node {
	return w.oneOf(
		option{3, fixed(w.number(0, size-1))},
		option{when(len(w.counters) > 0, 8), func() *node { return form(pick(w.generator, w.counters...)) }},
		option{4, func() *node { return form("# mod "+w.number(size, size), w.shallower().integer()) }},
		option{1, func() *node {
			return form(pick(w.generator, w.variables...) + pick(w.generator, " + ", " - ", " * ") + pick(w.generator, w.variables...))
		}},
		option{when(w.oneIn(3), 1), func() *node { return form(pick(w.generator, w.variables...) + pick(w.generator, "", " + 1", " - 1")) }},
	)
}

func (w workshop) place() *node {
	return w.oneOf(
		option{10, fixed(pick(w.generator, w.variables...))},
		option{2, func() *node { return form("%.count", w.object()) }},
		option{when(w.depth >= 0, 2), func() *node { return form("row[%]", w.index(4)) }},
		option{when(w.depth >= 0, 2), func() *node { return form("square[%, %]", w.index(3), w.index(3)) }},
		option{when(w.depth >= 0, 1), func() *node { return form("found[%]", w.index(4)) }},
		option{when(w.depth >= 0, 1), func() *node { return form("%.cells[# + 1]", w.object(), w.index(4)) }},
	)
}

func (w workshop) integer() *node {
	in := w.shallower()
	made := w.oneOf(
		option{3, fixed(w.number(0, 4))},
		option{6, w.place},
		option{when(len(w.counters) > 0, 2), func() *node { return form(pick(w.generator, w.counters...)) }},
		option{when(w.oneIn(8), 1), fixed(pick(w.generator, "unset", "9223372036854775807"))},
		option{w.ifDeep(8), func() *node {
			return in.call(func(h helper) bool { return h.kind == function && !h.isTest && !h.generates })
		}},
		option{when(w.searching && w.depth >= 0, 8), func() *node { return in.call(generates) }},
		option{w.ifDeep(6), func() *node {
			return operation("# "+pick(w.generator, "+", "+", "+", "-", "-", "*", "div", "mod")+" #", in.integer(), in.integer())
		}},
		option{w.ifDeep(1), func() *node {
			return form(pick(w.generator, "min(%, %)", "max(%, %)", "abs(% - #)"), in.integer(), in.integer())
		}},
		option{w.ifDeep(1), func() *node { return form("(if % then % else %)", in.test(), in.integer(), in.integer()) }},
		option{w.ifDeep(when(len(w.steps) > 0, 8)), func() *node { return form("step(%)", in.integer()) }},
	)
	made.simplest = form("1")
	return made.as(string(integer))
}

func (w workshop) test() *node {
	in := w.shallower()
	return w.oneOf(
		option{4, func() *node {
			return operation("# "+pick(w.generator, "=", "<>", "<", "<=", ">", ">=")+" #", in.integer(), in.integer())
		}},
		option{w.ifDeep(5), func() *node { return in.call(func(h helper) bool { return h.isTest }) }},
		option{w.ifDeep(2), func() *node {
			return operation(pick(w.generator, "# and #", "# or #", "not # or #"), in.test(), in.test())
		}},
		option{1, func() *node { return operation("# in found", in.integer()) }},
		option{1, func() *node { return operation("word[# + 1] "+pick(w.generator, "=", "<", ">=")+" 'b'", in.index(4)) }},
	).as(string(boolean))
}

// call gives nil if no helper is wanted.
func (w workshop) call(wanted func(helper) bool) *node {
	found := filter(w.helpers, wanted)
	if len(found) == 0 {
		return nil
	}
	callee := pick(w.generator, found...)
	var arguments []*node
	if callee.recurs && w.inside != nil && w.inside.name == callee.name {
		arguments = append(arguments, form("levels - 1"))
	} else if callee.recurs {
		arguments = append(arguments, form(w.number(0, 5)))
	}
	for _, how := range callee.passings {
		if how == byReference && !w.oneIn(8) {
			arguments = append(arguments, w.place())
		} else {
			arguments = append(arguments, w.integer())
		}
	}
	if callee.takesStep {
		arguments = append(arguments, w.step())
	}
	if callee.isMethod {
		return form("%."+callee.name+"(%)", w.object(), commas(arguments))
	}
	return form(callee.name+"(%)", commas(arguments))
}

// step passes on a function, or makes one that may capture the caller's own variable.
func (w workshop) step() *node {
	if len(w.steps) > 0 && !w.oneIn(3) {
		return form("step")
	}
	n := w.name("n")
	w.variables = append(filter(w.variables, func(name string) bool { return name[0] != 'a' }), n, n)
	w.counters, w.depth, w.searching = nil, min(w.depth, 1), false
	w.inside = &helper{kind: function}
	return form("function ("+n+" : integer) : integer begin %; % end", statements(several(w.IntN(2), w.statement)...), w.leave())
}
