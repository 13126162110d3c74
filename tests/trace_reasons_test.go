package tests

import (
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

// Each program's trace must give just these reasons for its failures, in this order.
func TestTraceSaysWhy(t *testing.T) {
	for _, c := range []struct{ name, program, reasons string }{
		{"a condition that changes its variable", `
			function take(var n : integer) : boolean; begin n -= 1; return true end;
			var n := 3;
			begin either if n = 3 and take(n) then fail orelse write(n) end end.`,
			"the program says fail, because n = 3 and take(n) is true, with n = 3 (now 2)"},
		{"a goal that is resumed in an earlier turn", `
			function two() : integer; begin suspend 1; return 9 end;
			begin every begin for i := 1 to 2 do if two() > i + 5 then fail end end.`,
			"every asks for the next solution\n" +
				"the program says fail, because two() > i + 5 is true, with i = 2\n" +
				"the program says fail, because two() > i + 5 is true, with i = 1"},
		{"spaces in a string, and a comment", `
			begin if S = 'a  //b', S <> // the same
			  'a  //b' then write(S) end.`,
			"S <> 'a  //b' is false, with S = 'a  //b'"},
		{"fields", `
			class Box; var size : integer; relation holds(other : Box); begin holds(other) :- size > other.size. end; end;
			begin write(Box(1).holds(Box(2))) end.`,
			"size > other.size is false, with size = 1, other.size = 2"},
		{"a field of no object", `
			class Box; var size : integer; end;
			var box : Box;
			begin either if box = nil or box.size > 1 then fail orelse write(0) end end.`,
			"the program says fail, because box = nil or box.size > 1 is true"},
		{"the variable of a pattern that has not matched", `
			begin every L in [[1], []] do if L is [first] and first > 1 then write(first) else fail end.`,
			"the program says fail, because L is [first] and first > 1 is false, with L = [1]\n" +
				"the program says fail, because L is [first] and first > 1 is false, with L = []"},
		{"an arm", `
			var k := 5;
			begin case k + 1 of 0..1, 3 : write(0); otherwise write(1) end end.`,
			"0..1, 3 does not match k + 1, with k = 5"},
		{"a term that would contain itself", `
			relation same(A, B : logic list[integer]); begin same(X, X). end;
			begin write(same(L, [1 | L])) end.`,
			"X does not match [1 | _L1], with X = _L1"},
		{"the tokens that a grammar rule leaves", `
			relation one(Before : list[integer]; var After : list[integer]); begin one --> [1]. one --> [1], 1 < 2. end;
			begin write(one([1, 2], [])) end.`,
			"Tokens#out does not match [], with Tokens#out = [2]\n" +
				"Tokens#out = Tokens#1 is false, with Tokens#out = [], Tokens#1 = [2]"},
		{"an open relation with no extension", `
			open relation p(N : integer); begin p(1). p(2). end;
			begin write(p(3)) end.`,
			"no rule of p matches"},
		{"a cut in an assumed rule", `
			open relation p(N : integer); begin p(1). end;
			begin write((p(N) :- !, N > 1) => p(1)) end.`,
			"N > 1 is false, with N = 1\nno rule of p is left"},
		{"an assumed rule for another type", `
			open relation known[T](var Item : T); begin end;
			begin write(known('one') => known[integer](_)) end.`,
			"this rule is for another known"},
		{"a best answer that is not the argument", `
			tabled relation least(var min N : integer); begin least(1). end;
			begin write(least(2)) end.`,
			"the answer has 1 where the call has 2"},
	} {
		t.Run(c.name, func(t *testing.T) {
			trace := traced(t, harness.Program(t, c.program)).Stderr
			var reasons []string
			for _, match := range regexp.MustCompile(`failure: (.*)`).FindAllStringSubmatch(trace, -1) {
				reasons = append(reasons, match[1])
			}
			if strings.Join(reasons, "\n") != c.reasons {
				t.Errorf("the trace is\n%s", trace)
			}
		})
	}
}
