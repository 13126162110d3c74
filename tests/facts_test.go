package tests

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

// longRun is enough facts for the parser and the checker to take them as data.
const longRun = 260

// amongFacts gives a program with one fact between two long runs of a filler, and prints its row.
func amongFacts(column, filler, fact string) string {
	run := strings.Repeat(filler+"\n", longRun)
	return `type shape : (dot, line(length : real), group(parts : list[shape])); colour : (red, green);
    maybe[T] : (none, some(it : T));
const five = 5;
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
	} {
		got := harness.Program(t, amongFacts("list[shape]", "r(0, [dot]).", fact)).Do(t)
		want := harness.Program(t, amongFacts("list[shape]", "", fact)).Do(t)
		if got != want || want.Stderr == "" {
			t.Errorf("%s gives\n%+v\nbut alone it gives\n%+v", fact, got, want)
		}
	}
}
