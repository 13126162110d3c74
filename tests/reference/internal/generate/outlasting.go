package generate

import "strings"

// This file writes programs that build a list or a variant, store it, and fail back to before it
// was built. The engine frees such a value unless it has noticed the store. But once it notices
// any store, or any output, it keeps all that there is. So each trial here makes just one store,
// and prints only when its search is over.

// An itemKind is a type for the values that are stored. In its texts, N is an integer.
type itemKind struct {
	typ, blank string
	built      []string
	holding    string // has the list of integers L in it, if the type can
}

var itemKinds = []itemKind{
	{"list[integer]", "[]", []string{"[N, N]", "[N, 7 | [N]]", "[N] + [N + 1]"}, "L"},
	{"shape", "dot", []string{"box([N])", "both(dot, box([N, N + 1]))", "line(N)"}, "box(L)"},
	{"tuple[integer, string]", "(0, '')", []string{"(N, 'a')", "(N + 1, str(N))"}, "(length(L), 'a')"},
	{"list[shape]", "[]", []string{"[line(N)]", "[dot, box([N])]"}, "[box(L)]"},
}

// outlastingDeclarations has holes for a type, a blank value of it, one that holds a list, and four that are built.
const outlastingDeclarations = `type shape : (dot, line(long : integer), box(sides : list[integer]), both(left, right : shape));
  item : %;
function blank() : item; begin return % end;
function holding(L : list[integer]) : item; begin return % end;
function built(N : integer) : item; begin return % end;
function builtSlowly(N : integer) : item; begin if N > 9 then return builtSlowly(9); return % end;
function building(most : integer) : item; begin for N := 1 to most do suspend %; fail end;
relation made(var X : item); begin made(X) :- N in 1..2, X = %. end;`

const outlastingHelpers = `relation term(X : logic item); begin term(X) :- made(X). end;
relation split(Whole : list[item]; var Front, Back : list[item]);
begin split(L, [], L). split([X | Xs], [X | Front], Back) :- split(Xs, Front, Back). end;
function counting() : integer; begin suspend 1; suspend 2; fail end;
function relaying() : item; begin every N = counting() do suspend builtSlowly(N); fail end;
function growing(most : integer) : item;
var all : list[item] := [];
begin while length(all) < most do begin all := [builtSlowly(length(all)) | all]; suspend all[length(all)] end; fail end;
relation never(N : integer); begin never(N) :- N > 99. end;
tabled relation remembered(X : item; var Y : list[item]); begin remembered(X, [X, X]). end;
open relation assumed(var X : item); begin end;
class Holder; var held : item; several : list[item];
  procedure hold(x : item); begin held := x end;
end;
class Carrier of Error; var load : item; end;
procedure put(var into : item; x : item); begin into := x end;
procedure putSlowly(var into : item; x : item; n : integer); begin if n > 0 then putSlowly(into, x, n - 1) else into := x end;
procedure putAny[T](var into : T; x : T); begin into := x end;
procedure putLate(var into : item; byName x : item); begin into := x end;
procedure putFirst[T](row : array of T; x : T); begin row[1] := x end;
procedure mark(var n : integer); begin n := 1 end;
function constantly(x : item) : function () : item; begin return function () : item begin return x end end;
var far : item := blank(); farTerm : logic item := blank();`

// sinking calls a procedure so deep in a recursion that the engine runs it as steps. What a call
// costs there depends on how deep its routine's expressions nest, even those that never run.
var sinking = "procedure sink(depth : integer; action : procedure ());\nbegin\n  if depth < 0 then write(" +
	strings.Repeat("length([", 100) + "depth" + strings.Repeat("])", 100) + ")\n  else if depth = 0 then action() else sink(depth - 1, action)\nend;"

func (g *generator) outlastingProgram() *node {
	kind := pick(g, itemKinds...)
	built := func() *node { return form(pick(g, kind.built...)) }
	declarations := form(outlastingDeclarations, form(kind.typ), form(kind.blank), form(kind.holding), built(), built(), built(), built())
	main := statements()
	for range g.between(2, 5) {
		main.add(g.storingTrial())
	}
	return form("%\n"+outlastingHelpers+"\n%\nbegin\n  %\nend.\n", declarations, g.bodies, main)
}

// storingTrial declares a procedure with one search, and gives its call.
func (g *generator) storingTrial() *node {
	name, keeping := g.name("trial"), g.keeping()
	searching := pick(g, g.failingSearch, g.failingSearch, g.sharingSearch)
	search := searching(func(x string) *node { return form(strings.ReplaceAll(keeping.store, "@", x)) })
	if g.oneIn(4) {
		search = g.failingSearch(func(string) *node { return form("begin % end", search) })
	}
	g.bodies.add(form("procedure "+name+"(given : item; var lent : item);\n"+keeping.declarations+
		"\nbegin\n  %;\n  var after := builtSlowly(8);\n  writeln("+keeping.shown+", after)\nend;", search))
	call := name + "(blank(), far)"
	if g.oneIn(4) {
		g.declareOnce(g.bodies, sinking)
		return form("sink(600, procedure () begin " + call + " end)")
	}
	return form(call)
}

// failingSearch makes a statement that builds items, runs a store for some of them, and fails.
func (g *generator) failingSearch(store func(item string) *node) *node {
	x, n := g.name("X"), g.name("N")
	fresh := func(n string) *node { return store(pick(g, "built(", "builtSlowly(") + n + ")") }
	solving := pick(g, "made("+x+")", x+" = building(2)", x+" = growing(2)", x+" = relaying()", "split([built(1), built(2)], ["+x+" | _], _)",
		"term("+x+")", n+" in 1..3, "+x+" = builtSlowly("+n+")")
	var text string
	var inner *node
	switch g.IntN(3) {
	case 0:
		inner, text = store(x), pick(g,
			"every "+solving+" do %",
			"every "+solving+" do if "+x+" <> built(2) then %",
			"every "+solving+" do begin %; break end",
			"every "+solving+" do try %; throw(Error('out')) on e : Error do fail end",
			"if "+solving+", begin % end, never(1) then write('?')",
			"if length([1 where "+solving+", begin % end]) = 0 then write('?')",
			"every "+solving+", assumed("+x+") => assumed(_) do %",
		)
	case 1:
		inner, text = fresh(n), pick(g,
			"every "+n+" in 1..3 do %",
			"every "+n+" = counting() do %",
			"every "+n+" in [1, 2, 3], "+n+" < 3 do %",
			"every "+n+" in 1..3 do begin %; never("+n+") end",
		)
	default:
		inner, text = fresh(g.number(1, 3)), pick(g,
			"either %; fail orelse begin end end",
			"if begin % end, never(1) then write('?')",
			"if not (begin % end, never(1)) and never(2) then write('?')",
			"if (begin % end, never(1)) or never(2) then write('?')",
			"if (if begin % end, never(1) then never(2) else never(3)), never(4) then write('?')",
			"case 1 of 1 where not never(1), begin % end, never(1) : write('?'); otherwise begin end end",
			"every for "+g.name("i")+" := 1 to 2 do begin building(2); % end",
		)
	}
	return form(text, inner)
}

// A keeping is one way to store an item, for which "@" stands.
type keeping struct{ declarations, store, shown string }

func (g *generator) keeping() keeping {
	if g.oneIn(2) {
		return pick(g, otherKeepings...)
	}
	k := pick(g, itemPlaces...)
	k.store = strings.ReplaceAll(pick(g,
		"$ := @", "$ := @", "$ := @", "($, _) := (@, 1)", "($, _) := [(@, 1)][1]", "if [@] is [one] then $ := one",
		"put($, @)", "putSlowly($, @, 1)", "putAny($, @)", "putLate($, @)", "assign($, @)",
		"begin assign(given, @); $ := given end",
		"try throw(Carrier('', @)) on c : Carrier do $ := c.load end",
	), "$", k.shown)
	return k
}

// itemPlaces have no store yet.
var itemPlaces = []keeping{
	{shown: "far"},
	{shown: "given"},
	{shown: "lent"},
	{declarations: "var near := blank();", shown: "near"},
	{declarations: "var near := blank();", shown: "near"},
	{declarations: "var holder := Holder(blank(), []);", shown: "holder.held"},
	{declarations: "var row : array of item := [blank()];", shown: "row[1]"},
	{declarations: "var entries : map[integer, item] := [1: blank()];", shown: "entries[1]"},
}

var otherKeepings = []keeping{
	{"var near := blank(); setter := procedure (x : item) begin near := x end;", "setter(@)", "near"},
	{"var near := blank();\nprocedure setNear(x : item); begin near := x end;", "setNear(@)", "near"},
	{"var near := blank();", "for near in [@] do building(2)", "near"},
	{"var items : list[item] := [];", "items := [@ | items]", "items"},
	{"var items : list[item] := [];", "items += [@]", "items"},
	{"var items : list[item] := [];", "items := [Y where Y in [@, blank()]]", "items"},
	{"var items : set[item] := [];", "items += [@]", "items"},
	{"var row : array of item;", "push(row, @)", "row"},
	{"var row : array of item := [blank()];", "putFirst(row, @)", "row"},
	{"var row : array of item;", "row := [@]", "row"},
	{"var rows : array of list[item] := [[]];", "rows[1] += [@]", "rows"},
	{"var counts : map[item, integer];", "counts[@] += 1", "counts"},
	{"var counts : map[item, integer];", "counts[@] := 1", "counts"},
	{"var counts : map[item, integer];", "mark(counts[@])", "counts"},
	{"var counts : map[item, integer];", "assign(counts[@], 1)", "counts"},
	{"var counts : map[item, integer];", "counts := [@: 1]", "counts"},
	{"var groups : map[integer, list[item]];", "groups[1] += [@]", "groups"},
	{"var holder := Holder(blank(), []);", "holder := Holder(@, [])", "holder.held"},
	{"var holder := Holder(blank(), []);", "holder.hold(@)", "holder.held"},
	{"var holder := Holder(blank(), []);", "holder.several += [@]", "holder.several"},
	{"var later := constantly(blank());", "later := constantly(@)", "later()"},
	{"table rows(x : item);", "insert rows(@)", "[Y where rows(Y)]"},
	{"", "once remembered(@, _)", "[Z where made(Y) or Y = built(1), remembered(Y, Z)]"},
	{"var items : list[item] := [];", "every split([@, blank()], Front, [_]) do items := Front", "items"},
	{"var lists : list[list[item]];", "lists := [Front where split([@, blank()], Front, _)]", "lists"},
	{"", "farTerm := @", "farTerm"},
}
