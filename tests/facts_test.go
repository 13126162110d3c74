package tests

import (
	"strconv"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

// longRun is enough facts for the parser and the checker to take them as data.
const longRun = 70

// amongFacts gives a program with one fact between two long runs of a filler, and prints its row.
func amongFacts(column, filler, fact string) string {
	run := strings.Repeat(filler+"\n", longRun)
	return `type shape : (dot, line(length : real), group(parts : list[shape])); colour : (red, green);
    maybe[T] : (none, some(it : T));
const five = 5; debt = -2; two : real = 2; ten = 2 * five; origin = line(0); Name = 'n';
relation r(var Key : integer; var X : ` + column + `);
begin
` + run + fact + "\n" + run + `end;
begin every r(1, X) do writeln([X]) end.`
}

func TestConstantsAmongManyFacts(t *testing.T) {
	t.Parallel()
	for _, test := range []struct{ column, filler, written, want string }{
		{"integer", "0", "-123456789012345678901234567890", "-123456789012345678901234567890"},
		{"integer", "0", "five + 1", "6"},
		{"integer", "five", "-debt", "2"},
		{"list[real]", "[-five]", "[five, debt, -debt]", "[5.0, -2.0, 2.0]"},
		{"list[real]", "[debt]", "[two, ten]", "[2.0, 10.0]"},
		{"string", "Name", "Name", "'n'"},
		{"shape", "line(five)", "origin", "line(0.0)"},
		{"real", "0.5", "-3", "-3.0"},
		{"real", "1", "9007199254740993", "9007199254740992.0"},
		{"string", "''", `"a\u{e9}"`, "'aé'"},
		{"set[real]", "[]", "[2, 1, 2.0]", "[1.0, 2.0]"},
		{"list[integer]", "[]", "[1..3]", "[1, 2, 3]"},
		{"shape", "dot", "group([line(1), dot, group([])])", "group([line(1.0), dot, group([])])"},
		{"logic shape", "dot", "line(2)", "line(2.0)"},
		{"maybe[set[colour]]", "none", "some([green, red])", "some([red, green])"},
		{"tuple[tuple[real, boolean], boolean, list[real]]", "((0, false), false, [])", "((1, true), true, [2])", "((1.0, true), true, [2.0])"},
	} {
		got := harness.Program(t, amongFacts(test.column, "r(0, "+test.filler+").", "r(1, "+test.written+").")).Do(t)
		if want := (harness.Outcome{Stdout: "[" + test.want + "]\n"}); got != want {
			t.Errorf("%s as %s gives %+v, not %+v", test.written, test.column, got, want)
		}
	}
}

// Blank lines in place of the other facts leave a fault where it was.
func TestFaultsAmongManyFacts(t *testing.T) {
	t.Parallel()
	for _, fact := range []string{
		"r(1.0, []).", "r(1).", "s(1, []).", "r(1, [red]).", "r(1, [dot()]).", "r(1, [line]).", "r(1, [lin(1)]).",
		"r(1, [line(-'a')]).", "r(1, [line(1, 2)]).", "r(1, (dot, dot)).", "r(1, [Dot]).", "r(1, [dot).", "r(1, [line(1.)]).",
		"r(two, []).", "r(-Name, []).", "r(1, [line(Name)]).", "r(1, [five]).",
	} {
		got := harness.Program(t, amongFacts("list[shape]", "r(0, [dot]).", fact)).Do(t)
		want := harness.Program(t, amongFacts("list[shape]", "", fact)).Do(t)
		if got != want || want.Stderr == "" {
			t.Errorf("%s gives\n%+v\nbut alone it gives\n%+v", fact, got, want)
		}
	}
}

// numbered repeats a line, with the numbers from 1 in place of any "#".
func numbered(line string, count int) string {
	var lines strings.Builder
	for i := range count {
		lines.WriteString(strings.ReplaceAll(line, "#", strconv.Itoa(i+1)) + "\n")
	}
	return lines.String()
}

func TestRulesAmongManyFactsKeepTheirOrder(t *testing.T) {
	t.Parallel()
	source := `relation r(var Key : integer; var Text : string);
begin
r(3, _).
` + numbered("r(#, 'a#').", longRun) + "r(3, nil).\nr(3, 'b').\nr(4, 'c') :- !.\nr(3, _).\n" + numbered("r(#, 'd#').", longRun) + `end;
var key : integer;
begin
    every r(3, T) do write(if defined(T) then T else '?', ' ');
    every r(4, T) do write(T, ' ');
    every r(K, 'a7') do write(K, ' ');
    if r(key, 'd9') then write(key, ' ');
    writeln(length([K where r(K, _)]))
end.`
	got := harness.Program(t, source).Do(t)
	if want := (harness.Outcome{Stdout: "? a3 ? b ? d3 a4 c 3 7 3 3 74\n"}); got != want {
		t.Errorf("it gives %+v, not %+v", got, want)
	}
}

func TestUndefinedInputIsAnErrorOnlyInAFactThatGetsToIt(t *testing.T) {
	t.Parallel()
	many := numbered("r(#, 'a').", longRun)
	for _, facts := range []string{numbered("r(#, 'a').", 3), numbered("r(#, 'a').", 5), many, "r(1, _).\n" + many} {
		source := "relation r(var Key : integer; Text : string); begin\n" + facts + `end;
var text : string; key : integer := 99;
begin
    writeln(r(99, text), ' ', r(key, text));
    key := 2;
    writeln(r(key, text))
end.`
		got := harness.Program(t, source).Do(t)
		if got.Stdout != "false false\n" || !strings.Contains(got.Stderr, `"Text" is undefined, and unification cannot bind it`) {
			t.Errorf("with %d facts it gives %+v", strings.Count(facts, "\n"), got)
		}
	}
}

func TestNamesOfModulesAmongManyFacts(t *testing.T) {
	t.Parallel()
	source := `import lists, math;
type own : (paired(n : integer));
const pi = 3;
relation r(var Key : integer; var P : pair[real, real]; var Own : own);
begin
` + numbered("r(#, lists.paired(math.pi, pi), paired(#)).", longRun) + `end;
begin every r(7, P, O) do writeln(P, ' ', O) end.`
	got := harness.Program(t, source).Do(t)
	if want := (harness.Outcome{Stdout: "paired(3.141592653589793, 3.0) paired(7)\n"}); got != want {
		t.Errorf("it gives %+v, not %+v", got, want)
	}
}

// The parameter hides the constructor, so these facts are not constant.
func TestHiddenConstructorAmongManyFacts(t *testing.T) {
	t.Parallel()
	source := `type colour : (red, green);
procedure show(red : colour);
    relation r(var Key : integer; var C : colour);
    begin
` + numbered("r(#, red).", longRun) + `    end;
begin every r(7, C) do writeln(C) end;
begin show(green) end.`
	got := harness.Program(t, source).Do(t)
	if want := (harness.Outcome{Stdout: "green\n"}); got != want {
		t.Errorf("it gives %+v, not %+v", got, want)
	}
}
