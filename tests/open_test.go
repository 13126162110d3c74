package tests

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestTabledAndOpenAtThePrompt(t *testing.T) {
	dir := testfolder.With(t, map[string]string{
		"base.leda": "module base; export w; open relation w; begin end;",
		"more.leda": "module more; import base; extend relation w; begin w. end;",
	})
	var input, want strings.Builder
	for _, exchange := range [][2]string{
		{"table e(a, b : integer);"},
		{"relation step(var A, B : integer); begin step(A, B) :- e(A, B). end;"},
		{"tabled relation path(var X, Y : integer); begin path(X, Y) :- step(X, Y) or path(X, Z) and step(Z, Y). end;"},
		{"insert e(1, 2); insert e(2, 1);"},
		{"path(1, Y)", "Y = 1\nY = 2\n"},
		{"relation step(var A, B : integer); begin step(A, B + 1) :- e(A, B). end;"},
		{"path(1, Y)", "Y = 3\n"},
		{"var k : integer := 1;"},
		{"relation step(var A, B : integer); begin step(A, k) :- e(A, _). end;"}, // rejected
		{"insert e(3, 4);"},
		{"path(1, Y)", "Y = 3\nY = 5\n"},

		{"open relation o(var X : integer); begin o(1). end;"},
		{"o(2) => (o(X), 1 div 0 = 1)"}, // throws
		{"o(X)", "X = 1\n"},
		{"open relation o(var X : integer); begin o(7). end;"},
		{"o(2) => o(X)", "X = 2\nX = 7\n"},

		{"import base;"},
		{"module more => w", "yes\n"},
		{"w", "no\n"},
		{"import more;"},
		{"w", "yes\n"},

		{"type t : (a, b);"},
		{"relation give(P : procedure (t)); begin give(P) :- fresh X : t => P(X). end;"},
		{"give(procedure (x : t) begin end)", "yes\n"},
		{"var later : t;"},
		{"give(procedure (x : t) begin assign(later, x) end)", "no\n"},
	} {
		input.WriteString(exchange[0] + "\n")
		want.WriteString(exchange[1])
	}
	got := harness.Run{Folder: dir, Session: true, Stdin: input.String()}.Do(t)
	if got.Status != examples.OK || got.Stdout != want.String() {
		t.Errorf("the answers are\n%s\nbut should be\n%s\nThe messages are\n%s", got.Stdout, &want, got.Stderr)
	}
	appearInOrder(t, got.Stderr, `the tabled relation "path" cannot read "k"`, "ArithmeticError")
}

func TestTraceOfTabledAndOpen(t *testing.T) {
	got := traced(t, harness.Program(t, `
open relation edge(var A, B : integer); begin edge(1, 2). end;
tabled relation path(var X, Y : integer);
begin path(X, Y) :- edge(X, Y). path(X, Y) :- path(X, Z), edge(Z, Y). end;
type t : (a, b);
begin
    every edge(2, 1) => path(1, Y) do writeln(Y);
    writeln(fresh X : t => _Y = X)
end.`))
	if got.Stdout != "1\n2\nfalse\n" {
		t.Errorf("the output is\n%s", got.Stdout)
	}
	appearInOrder(t, got.Stderr,
		"assume edge(2, 1)", "call path(1, Y)", "pass 1 over the rules", "rule edge(2, 1)", "rule edge(1, 2)", "is new, and goes into the table",
		"the table is unfinished, with 1 answer so far", "pass 2 over the rules", "this rule can give nothing new",
		"the table is complete, with 2 answers", "for the other answers", "exit path(1, 1)", "edge(2, 1) is no longer assumed",
		"redo path(1, Y)", "exit path(1, 2)", "the solution leaves X in an older variable")
}

// Neither a gained rule nor the bringing in of imports is a call of its own.
func TestTraceOfGainedRulesHasEachCallOnce(t *testing.T) {
	dir := testfolder.With(t, map[string]string{
		"base.leda": "module base; export w; open relation w(var N : integer); begin w(0). end;",
		"more.leda": "module more; import base; extend relation w; begin w(1). w(2). end;",
		"user.leda": `module user; import base, more; export g;
			function g() : integer; begin every w(N) do suspend N; fail end;`,
		"main.leda": "import base, user; begin if w(5) => w(X) then writeln(X); every writeln(g()) end.",
	})
	got, recording := recorded(t, harness.Run{Folder: dir, Path: "main.leda", Trace: harness.Trace{Text: true}}, 1000)
	var ports []string
	for _, match := range regexp.MustCompile(`(?m)^\S+ +((\| )*(call|exit|suspend|redo|fail) .*)`).FindAllStringSubmatch(got.Stderr, -1) {
		ports = append(ports, match[1])
	}
	want := []string{
		"call w(X)", "exit w(5)",
		"call g()", "| call w(N)", "| exit w(1)", "suspend g() = 1",
		"redo g()", "| redo w(N)", "| exit w(2)", "suspend g() = 2",
		"redo g()", "| redo w(N)", "| exit w(0)", "suspend g() = 0",
		"redo g()", "fail g()",
	}
	if got.Status != examples.OK || !slices.Equal(ports, want) {
		t.Errorf("the trace is\n%s", got.Stderr)
	}
	recording.checkCalls(t)
	recording.checkOutput(t, "5\n1\n2\n0\n")
}
