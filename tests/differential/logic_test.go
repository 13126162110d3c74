package differential

import (
	"fmt"
	"strings"
	"testing"
)

// Relations over logic types must have the answers of Prolog's with its occurs check, in the same order.
func TestLogicAgainstProlog(t *testing.T) {
	t.Parallel()
	withHoles := 0
	for _, m := range askProlog(t, logicProgram) {
		source, want := withoutEndlessQueries(m)
		expect(t, m.seed, source, want)
		expectOneWay(t, m.seed, strings.Replace(source, "end.\n", keepingHoles+" end.\n", 1), want, false)
		withHoles += strings.Count(want, "_1")
	}
	t.Logf("%d answers have holes", withHoles)
	if withHoles < *seedCount {
		t.Error("that is too few to prove much")
	}
}

// keepingHoles stores a hole, which makes the engine do without its short cuts.
const keepingHoles = "var kept : logic integer; kept := kept"

// withoutEndlessQueries drops the queries that Prolog gave up on. Each is one of the
// last lines of the program, and prints one line.
func withoutEndlessQueries(m match) (source, want string) {
	lines := strings.SplitAfter(strings.TrimSuffix(m.leda, "end.\n"), "\n")
	outputs := strings.SplitAfter(m.want, "\n")
	queries := lines[len(lines)-len(outputs):]
	for i, output := range outputs {
		if strings.Contains(output, tooLong) {
			queries[i], outputs[i] = "", ""
		}
	}
	return strings.Join(lines, "") + "end.\n", strings.Join(outputs, "")
}

const logicInLeda = `import terms;
type shape : (dot, wrap(inner : shape), pair(left, right : shape), bag(size : integer; items : list[shape]));
var answers : integer;
relation deep(N : integer; Inner, Outer : logic shape);
begin deep(0, X, X). deep(N, X, pair(Y, dot)) :- N > 0, deep(N - 1, X, Y). end;
`

const logicInProlog = `:- use_module(library(lists)), use_module(library(solution_sequences)).
:- set_prolog_flag(occurs_check, true), set_prolog_flag(optimise_unify, false).
:- style_check(-no_effect), style_check(-var_branches).
deep@(0, X, X). deep@(N, X, pair(Y, dot)) :- N > 0, M is N - 1, deep@(M, X, Y).
name@([], _). name@([V | Vs], N) :- atom_concat('_', N, V), M is N + 1, name@(Vs, M).
show@(Terms) :- \+ \+ (term_variables(Terms, Vs), name@(Vs, 1), forall(member(T, Terms), write(T))).
ask@(Query) :- \+ \+ (call_with_inference_limit(Query, 3000, Result),
	(Result = inference_limit_exceeded -> write('` + tooLong + `') ; true)), nl.
`

// A logicRelation takes how deep it may still recur, and then its parameters.
type logicRelation struct {
	name   string
	params []logicParam
}

type logicParam struct {
	kind       termKind
	isOrdinary bool // so it is given only complete values
}

// logicProgram makes some relations, each of which may call itself and those before it, and then queries.
func logicProgram(d *dice) twin {
	parts := []twin{{logicInLeda, logicInProlog}}
	var relations []*logicRelation
	for range 1 + d.IntN(3) {
		r := &logicRelation{name: d.name("p") + "@"}
		for range 1 + d.IntN(3) {
			r.params = append(r.params, logicParam{someKind(d), d.oneIn(6)})
		}
		parts = append(parts, r.declare(d, relations))
		relations = append(relations, r)
	}
	var queries []twin
	for range 6 {
		queries = append(queries, (&logicClause{dice: d, callees: relations}).query())
	}
	return withoutSeeds(format("%sbegin\n%send.\n", "%squeries@ :- %s true.\n", join("", parts), join("", queries)))
}

func (r *logicRelation) declare(d *dice, earlier []*logicRelation) twin {
	heading := "Depth : integer"
	for i, param := range r.params {
		if param.isOrdinary {
			heading += fmt.Sprintf("; Arg%d : %s", i, param.kind)
		} else {
			heading += fmt.Sprintf("; %sArg%d : logic %s", pick(d, "", "", "", "var "), i, param.kind)
		}
	}
	var rules []twin
	for range pick(d, 1, 2, 2, 3, 3, 5) {
		rules = append(rules, (&logicClause{dice: d, callees: earlier, own: r}).rule())
	}
	return format("relation "+r.name+"("+heading+"); begin\n%send;\n", "%s", join("", rules))
}

func (c *logicClause) rule() twin {
	head := []twin{same("Depth")}
	for _, param := range c.own.params {
		if param.isOrdinary {
			head = append(head, c.term(param.kind, 1, inOrdinaryHead))
		} else {
			head = append(head, c.term(param.kind, pick(c.dice, 0, 1, 1, 2), atLogicPlace))
		}
	}
	if c.oneIn(3) {
		return format("  %s(%s).\n", "%s(%s).\n", same(c.own.name), join(", ", head))
	}
	return format("  %s(%s) :- %s.\n", "%s(%s) :- %s.\n", same(c.own.name), join(", ", head), c.goals(2, true))
}

// query prints the first few solutions of some goals. Its variables are rule variables, or
// else are declared, and are then printed once more when failure has emptied them.
func (c *logicClause) query() twin {
	first := pick(c.dice, c.call, c.call, c.listGoal, c.deepGoal)()
	rest := same("true")
	if !c.oneIn(3) {
		rest = c.goals(1, false)
	}
	shown, declarations := same("';'"), ""
	for _, v := range c.variables {
		shown = format("%s, ' ', %s", "%s, %s", same(v.name), shown)
		declarations += fmt.Sprintf("var %s : logic %s; ", v.name, v.kind)
	}
	const counting = "begin write(%[3]s); answers += 1; if answers = 12 then break end"
	leda, peer := "every %[1]s, %[2]s do "+counting, "forall(limit(12, (%[1]s, %[2]s)), show@([%[3]s]))"
	switch c.IntN(6) {
	case 0:
		leda, peer = declarations+"every begin "+leda+" end; write(%[3]s)", peer+", show@([%[3]s])"
	case 1:
		leda, peer = declarations+"every begin %[1]s; if %[2]s, true then "+counting+" end", strings.Replace(peer, "%[2]s", "once(%[2]s)", 1)
	case 2:
		leda, peer = "if %[1]s, %[2]s then write(%[3]s)", "(%[1]s, %[2]s -> show@([%[3]s]) ; true)"
	}
	return format("begin answers := 0; "+leda+"; writeln end;\n", "ask@(("+peer+")), ", first, rest, shown)
}
