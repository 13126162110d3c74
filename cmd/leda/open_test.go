package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// appearInOrder checks that the parts appear in text, one after another.
func appearInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		if _, rest, found = strings.Cut(rest, part); !found {
			t.Fatalf("%q is missing, or out of order, in\n%s", part, text)
		}
	}
}

func TestTabledAndOpenAtThePrompt(t *testing.T) {
	dir := folderWith(t, map[string]string{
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
	got := finish(t, leda(t, dir, "repl"), input.String())
	if got.stdout != want.String() {
		t.Errorf("the answers are\n%s\nbut should be\n%s\nThe messages are\n%s", got.stdout, &want, got.stderr)
	}
	appearInOrder(t, got.stderr, `the tabled relation "path" cannot read "k"`, "ArithmeticError")
}

func TestTraceOfTabledAndOpen(t *testing.T) {
	dir := folderWith(t, map[string]string{"main.leda": `
open relation edge(var A, B : integer); begin edge(1, 2). end;
tabled relation path(var X, Y : integer);
begin path(X, Y) :- edge(X, Y). path(X, Y) :- path(X, Z), edge(Z, Y). end;
type t : (a, b);
begin
    every edge(2, 1) => path(1, Y) do writeln(Y);
    writeln(fresh X : t => _Y = X)
end.`})
	got := finish(t, leda(t, dir, "run", "--trace", "main.leda"), "")
	if got.stdout != "1\n2\nfalse\n" {
		t.Errorf("the output is\n%s", got.stdout)
	}
	appearInOrder(t, got.stderr,
		"assume edge(2, 1)", "call path(1, Y)", "pass 1 over the rules", "rule edge(2, 1)", "rule edge(1, 2)", "the answer is kept",
		"the table is unfinished, with 1 answer so far", "pass 2 over the rules", "this rule can give nothing new",
		"the table is complete, with 2 answers", "for the other answers", "exit path(1, 1)", "edge(2, 1) is no longer assumed",
		"redo path(1, Y)", "exit path(1, 2)", "the solution leaves X in an older variable")
}

// Neither a gained rule nor the bringing in of imports is a call of its own.
func TestTraceOfGainedRulesHasEachCallOnce(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"base.leda": "module base; export w; open relation w(var N : integer); begin w(0). end;",
		"more.leda": "module more; import base; extend relation w; begin w(1). w(2). end;",
		"user.leda": `module user; import base, more; export g;
			function g() : integer; begin every w(N) do suspend N; fail end;`,
		"main.leda": "import base, user; begin if w(5) => w(X) then writeln(X); every writeln(g()) end.",
	})
	got := finish(t, leda(t, dir, "run", "--trace", "--trace-html", "t.html", "main.leda"), "")
	var ports []string
	for _, match := range regexp.MustCompile(`(?m)^\S+ +((\| )*(call|exit|suspend|redo|fail) .*)`).FindAllStringSubmatch(got.stderr, -1) {
		ports = append(ports, match[1])
	}
	want := []string{
		"call w(X)", "exit w(5)",
		"call g()", "| call w(N)", "| exit w(1)", "suspend g() = 1",
		"redo g()", "| redo w(N)", "| exit w(2)", "suspend g() = 2",
		"redo g()", "| redo w(N)", "| exit w(0)", "suspend g() = 0",
		"redo g()", "fail g()",
	}
	if !slices.Equal(ports, want) {
		t.Errorf("the trace is\n%s", got.stderr)
	}
	recordingIn(t, filepath.Join(dir, "t.html")).check(t, "5\n1\n2\n0\n")
}

func TestEndlessTabledRelationMeetsTheLimit(t *testing.T) {
	dir := folderWith(t, map[string]string{"main.leda": `
tabled relation nat(var N : integer); begin nat(0). nat(N + 1) :- nat(N). end;
begin nat(_) end.`})
	if got := finish(t, leda(t, dir, "run", "--timeout", "100ms", "main.leda"), ""); got.status != 1 || !strings.Contains(got.stderr, "100ms") {
		t.Errorf("exit status %d, with the messages\n%s", got.status, got.stderr)
	}
}
