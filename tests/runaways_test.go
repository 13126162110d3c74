package tests

import (
	"io"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// The first watch for a runaway comes when the frames take about 500 KB, or after 65,536 last
// calls. These limits lie beyond that, and far short of the usual ones.
const (
	runawayDepth = 30_000
	runawaySteps = 300_000
)

const roads = `relation road(var X, Y : string); begin road('a', 'b'). road('b', 'c'). road('c', 'd'). end;
	relation ring(var X, Y : string); begin ring('a', 'b'). ring('b', 'c'). ring('c', 'a'). end;
	`

// errorsOf runs a program specialised and not, and gives the error of each run, or nil.
func errorsOf(t *testing.T, program, stdin string, limits eval.Limits) (errors []*diag.Diagnostic) {
	for _, general := range []bool{false, true} {
		run := harness.Program(t, program)
		run.General, run.Limits, run.Stdin = general, limits, stdin
		var last *diag.Diagnostic
		if all := run.Diagnostics(t.Context(), t, io.Discard, nil); all.HasErrors() {
			last = all[len(all)-1]
		}
		errors = append(errors, last)
	}
	return errors
}

func TestRunawaysAreNamed(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ program, want string }{
		"symmetry": {
			`relation wed(var A, B : string); begin wed('h', 'i'). wed(A, B) :- wed(B, A). end; begin writeln(wed('h', 'j')) end.`,
			`wed('h', 'j') leads to|by way of wed('j', 'h')|"tabled relation wed"`,
		},
		"a list that is built on the way down": {
			`relation ones(var L : list[integer]); begin ones([1 | L]) :- ones(L). ones([]). end; begin ones(_) end.`,
			`ones(_) leads to`,
		},
		"left recursion first": {
			roads + `relation way(var X, Y : string); begin way(A, C) :- way(A, B), road(B, C). way(A, B) :- road(A, B). end;
			begin every way('a', T) do writeln(T) end.`,
			`way('a', _) leads to|"tabled relation way"|moving "road(B, C)" to the front`,
		},
		"left recursion after its answers": {
			roads + `relation way(var X, Y : string); begin way(A, B) :- road(A, B). way(A, C) :- way(A, B), road(B, C). end;
			begin every way('a', T) do writeln(T) end.`,
			`way('a', _) leads to`,
		},
		"double recursion": {
			roads + `relation way(var X, Y : string); begin way(A, B) :- road(A, B). way(A, C) :- way(A, B), way(B, C). end;
			begin writeln([(F, T) where way(F, T)]) end.`,
			`way('d', _) leads to`,
		},
		"a circle in a table": {
			`table link(x, y : integer);
			relation way(var X, Y : integer); begin way(A, C) :- link(A, B), way(B, C), B <> C. end;
			begin for i := 0 to 4 do insert link(i, (i + 1) mod 5); writeln(way(1, 9)) end.`,
			`way(0, 9) leads to|way(1, 9), way(2, 9), way(3, 9), ...|"tabled relation way"`,
		},
		"a route that tabling would not end": {
			roads + `relation way(X, Y : string; var Stops : list[string]); begin way(A, A, []). way(A, C, [B | P]) :- ring(A, B), way(B, C, P). end;
			begin if way('a', 'z', P) then writeln(P) end.`,
			`way('a', 'z', _) leads to|what has been visited`,
		},
		"a fact too late": {
			`relation nat(var N : integer); begin nat(N) :- nat(M), N = M + 1. nat(0). end; begin if nat(N) then writeln(N) end.`,
			`nat(_) leads to|before this one`,
		},
		"holes": {
			`relation grow(X, Y : logic list[integer]); begin grow(X, Y) :- grow(Y, Z), X = [1 | Z]. end; begin writeln(grow(_, _)) end.`,
			`grow(_, _) leads to|a smaller problem`,
		},
		"a declared variable passed again": {
			`var items := [1, 2];
			relation scan(var L : list[integer]); begin scan([]). scan([X | _]) :- scan(items), X > 0. end; begin scan(items) end.`,
			`scan([1, 2]) leads to|a smaller problem`,
		},
		"a function, under try": {
			`function f(n : integer) : integer; begin if n = 0 then begin writeln('base'); return 1 end; return n * f(n) end;
			begin try writeln(f(5)) on e : Error do writeln('caught') end end.`,
			`f(5) leads to|n - 1 for n`,
		},
		"a circle within the levels that are inlined in one frame": {
			`function turn(n : integer) : integer; begin if n < 0 then return 0; return 1 + turn((n + 1) mod 4) end; begin writeln(turn(0)) end.`,
			`turn(0) leads to|by way of turn(1), turn(2), turn(3)`,
		},
		"a search in a large array": {
			`function seek(a : array of integer; lo, hi : integer) : integer;
			begin if lo >= hi then return a[lo]; return seek(a, (lo + hi) div 2, hi) end;
			var big : array [1..50000] of integer; begin writeln(seek(big, 1, 50000)) end.`,
			`49999, 50000) leads to`,
		},
		"marks that are never looked at": {
			`var next := ['a': 'b', 'b': 'a']; seen : map[string, boolean];
			procedure visit(n : string); begin seen[n] := true; visit(next[n]) end; begin visit('a') end.`,
			`visit('a') leads to|keep a set of what has been visited`,
		},
		"a generator": {`function g() : integer; begin every suspend g(); fail end; begin every writeln(g()) end.`, `g() leads to`},
		"asString": {
			`class A; function asString() : string; begin return 'an ' + str(self) end; end; begin writeln(A()) end.`,
			`A.asString() leads to|not from self`,
		},
		"inherited left out": {
			`class A; procedure show(); begin end; end; class B of A; procedure show(); begin show() end; end; begin B().show() end.`,
			`B.show() leads to|inherited show(...)`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, got := range errorsOf(t, c.program, "", eval.Limits{Depth: runawayDepth}) {
				expectError(t, got, diag.RepeatedCall, c.want)
			}
		})
	}
}

func expectError(t *testing.T, got *diag.Diagnostic, code diag.Code, parts string) {
	t.Helper()
	for part := range strings.SplitSeq(parts, "|") {
		if got == nil || got.Code != code || !strings.Contains(got.Error(), part) {
			t.Fatalf("want %s with %q, but got\n%v", code, part, diag.List{got})
		}
	}
}

// Each of these repeats a call thousands of times, and ends.
func TestRecursionsThatEndAreLeftAlone(t *testing.T) {
	t.Parallel()
	const down = "function more() : boolean; begin %s end; procedure p(); begin if more() then p() end; begin p() end."
	until := func(declarations, body string) string { return declarations + strings.Replace(down, "%s", body, 1) }
	for name, program := range map[string]string{
		"a global":      until("var n := 0;", "n += 1; return n < 9000"),
		"an element":    until("var a : array of integer := [0];", "a[1] += 1; return a[1] < 9000"),
		"a large array": until("var a : array [1..50000] of integer;", "if a[50000] = nil then a[50000] := 0; a[50000] += 1; return a[50000] < 9000"),
		"an entry":      until("var m : map[string, integer];", "m['k'] += 1; return m['k'] < 9000"),
		"a field":       until("class C; var n : integer; end; const c = C(0);", "c.n += 1; return c.n < 9000"),
		"the trail":     until("var n := 0;", "assign(n, n + 1); return n < 9000"),
		"a table":       until("table t(n : integer);", "insert t(length(t)); return length(t) < 9000"),
		"the input":     until("", "readln(); return not eof()"),
		"random numbers": `import random;
			procedure p(); begin if randomInteger(1, 9000) <> 1 then p() end;
			begin for i := 1 to 8 do p() end.`,
		"the clock": `import time;
			var start := 0.0;
			procedure p(); begin for i := 1 to 50 do ; if clock() - start < 0.01 then p() end;
			begin start := clock(); p() end.`,
		"a closure": `function counter() : function () : integer; var n := 0; begin return function () : integer begin n += 1; return n end end;
			procedure p(next : function () : integer); begin if next() < 9000 then p(next) end; begin p(counter()) end.`,
		"a var parameter": `procedure p(var n : integer); begin n += 1; if n < 9000 then p(n) end; var k := 0; begin p(k) end.`,
		"a callback": `var n := 0; class C; function asString() : string; begin n += 1; return if n < 9000 then '' else 'x' end; end;
			procedure p(c : C); begin if str(c) = '' then p(c) end; begin p(C()) end.`,
		"a list of equal items": `relation size(L : list[integer]; var N : integer); begin size([], 0). size([_ | T], N + 1) :- size(T, N). end;
			begin writeln(size([0 where _ in 1..9000], _)) end.`,
		"holes that fill": `import terms; relation fill(L : logic list[integer]); begin fill([]). fill([0 | T]) :- fill(T), true. end;
			begin writeln((listLength(L, 9000), fill(L))) end.`,
		"solutions by a last call": `relation again; begin again. again :- again. end; var n := 0; begin again; n += 1; if n < 9000 then fail end.`,
		"solutions that are passed on": `function ones() : integer; begin suspend 1; every suspend ones(); fail end;
			var n := 0; begin n += ones(); if n < 9000 then fail end.`,
		"a caller that changes what is read": `var stop := false; n := 0;
			relation tick; begin tick. tick :- not stop, tick. end;
			begin every tick do begin n += 1; stop := n > 9000 end end.`,
	} {
		t.Run(name, func(t *testing.T) {
			for _, got := range errorsOf(t, program, strings.Repeat("\n", 9000), eval.Limits{}) {
				if got != nil {
					t.Errorf("got\n%v", got)
				}
			}
		})
	}
}

// What cannot be shown to be endless runs to a limit, which says what has been seen.
func TestLimitsNameTheRecursion(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ program, want string }{
		"an effect":    {`procedure p(n : integer); begin write(n); p(n) end; begin p(3) end.`, `p(3) keeps leading to the same call`},
		"no last case": {`function f(n : integer) : integer; begin return n * f(n - 1) end; begin writeln(f(3)) end.`, `nothing in it can end the recursion`},
		"a step past": {
			`function f(n : integer) : integer; begin if n = 0 then return 0; return 1 + f(n - 2) end; begin writeln(f(5)) end.`,
			`by then the call was f(-59995)`,
		},
	} {
		t.Run(name, func(t *testing.T) {
			for _, got := range errorsOf(t, c.program, "", eval.Limits{Depth: runawayDepth}) {
				expectError(t, got, diag.DepthLimit, c.want)
			}
		})
	}
	const solutions = roads + `relation way(var X, Y : string); begin way(A, B) :- ring(A, B). way(A, C) :- ring(A, B), way(B, C). end;
		begin every way('a', T) do write(T) end.`
	run := harness.Program(t, solutions)
	run.Limits.Steps = runawaySteps
	got := run.Diagnostics(t.Context(), t, io.Discard, nil)
	expectError(t, got[len(got)-1], diag.StepLimit, `keeps leading to the same call|"tabled relation way"`)
}

func TestLimitsNameTheLoop(t *testing.T) {
	t.Parallel()
	for program, want := range map[string]string{
		"function one() : integer; begin while true do suspend 1 end; begin writeln([N where N = one(), N < 1]) end.": "this generator never runs out",
		"var n := 0; begin while true do n += 1 end.":                                                                 `only a "break" or a "return"`,
		"var n := 0; begin while n < 5 do begin if n = 2 then continue; n += 1 end end.":                              `"continue" cuts short`,
	} {
		for _, got := range errorsOf(t, program, "", eval.Limits{Steps: 1000}) {
			expectError(t, got, diag.StepLimit, want)
		}
	}
}
