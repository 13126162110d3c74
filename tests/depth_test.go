package tests

import (
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestDepthIsTheSameInEveryKindOfRun(t *testing.T) {
	for _, test := range []struct {
		name, declarations, call string
		tooDeep                  bool
	}{
		{"last goal", "relation p(N : integer); begin p(0) :- !. p(N) :- p(N - 1). end;", "p(500)", false},
		{"last branch", "relation p(N : integer); begin p(N) :- N = 0 or (N > 0, p(N - 1)). end;", "p(500)", false},
		{"mutual", "relation p(N : integer); begin p(0). p(N) :- N > 0, q(N - 1). end; relation q(N : integer); begin q(N) :- p(N). end;", "p(500)", false},
		{"under a constructor", "relation p(var Xs, Ys : list[integer]); begin p([], []). p([X | Xs], [2 * X | Ys]) :- p(Xs, Ys). end;", "p([1..500], _)", false},
		{"from variables", "var ys : list[integer]; relation p(var Xs, Ys : list[integer]); begin p([], []). p([X | Xs], [X | Ys]) :- p(Xs, Ys). end;", "p([1..500], ys)", false},
		{"method", "class C; relation p(N : integer); begin p(0). p(N) :- N > 0, p(N - 1). end; end;", "C().p(500)", false},
		{"goal after it", "relation p(N : integer); begin p(0). p(N) :- N > 0, p(N - 1), true. end;", "p(500)", true},
		{"head computes", "relation p(N : integer; var S : integer); begin p(0, 0). p(N, S + 1) :- N > 0, p(N - 1, S). end;", "p(500, _)", true},
		{"generator", "function g(n : integer) : integer; begin if n = 0 then suspend 0; return g(n - 1) end;", "g(500)", true},
	} {
		t.Run(test.name, func(t *testing.T) {
			ordinary := harness.Prepare(t, examples.Of(test.declarations+" begin "+test.call+"; writeln('done') end."))
			ordinary.Limits.Depth = 100
			general, traced := ordinary, ordinary
			general.General = true
			traced.Trace = harness.Trace{Text: true}
			for kind, run := range map[string]harness.Run{"ordinary": ordinary, "general": general, "traced": traced} {
				got := run.Do(t)
				stopped := got.Status == 1 && strings.Contains(got.Stderr, "nested more than 100 deep")
				if test.tooDeep && !stopped || !test.tooDeep && (got.Status != 0 || got.Stdout != "done\n") {
					t.Errorf("%s: status %d and the output %q", kind, got.Status, got.Stdout)
				}
			}
		})
	}
}

// A limit on steps keeps every call from being inlined, so it shows what a run should report.
func TestInlinedCallsCountTowardsTheDepth(t *testing.T) {
	const small = `
		function one(n : integer) : integer; begin write(n, ' '); return n end;
		function two(n : integer) : integer; begin return one(n) + 1 end;
		class C; function asString() : string; begin return str(two(0)) end; end;
		function shown() : integer; begin return length(str([C()])) end;`
	for name, recursion := range map[string]string{
		"function":  "function down(n : integer) : integer; begin return down(two(n)) end;",
		"generator": "function down(n : integer) : integer; begin suspend down(two(n)); return 0 end;",
		"callback":  "function down(n : integer) : integer; begin return down(n + shown()) end;",
		"closure": `function apply(f : function (integer) : integer; n : integer) : integer; begin return apply(f, f(n)) end;
			function down(n : integer) : integer; begin return apply(two, n) end;`,
	} {
		for _, depth := range []int{3, 9, 20} {
			run := harness.Program(t, small+recursion+"function start() : integer; begin return down(0) end; begin writeln(start()) end.")
			run.Limits.Depth = depth
			got := run.Do(t)
			run.Limits.Steps = 1 << 30
			if want := run.Do(t); got.Stdout != want.Stdout || got.Stderr != want.Stderr || !strings.Contains(got.Stderr, "nested more than") {
				t.Errorf("%s, at most %d deep:\n%+v\nbut should be\n%+v", name, depth, got, want)
			}
		}
	}
}

func TestTracingAddsLittleDepthToTheBooksRelations(t *testing.T) {
	const program = `include "std.led";
function down(n : integer) -> relation; begin return n = 0 | down(n - 1); end;
begin if down(500) then print("ok"); end;`
	run := harness.Prepare(t, examples.Example{Path: "main.led", Files: map[string]string{"main.led": program}})
	run.Trace.Text = true
	for depth, want := range map[int]string{490: "", 520: "ok"} {
		run.Limits.Depth = depth
		if got := run.Do(t); got.Stdout != want {
			t.Errorf("with a depth of %d, the output is %q, and should be %q", depth, got.Stdout, want)
		}
	}
}

func TestTooManyChoicePointsEndARun(t *testing.T) {
	run := harness.Program(t, "begin writeln('so far'); try while true do either orelse end on e : Error do end end.")
	run.Limits.Choices = 10_000
	got := run.Do(t)
	if got.Status != 1 || got.Stdout != "so far\n" || !strings.Contains(got.Stderr, "more than 10000 choice points are waiting") {
		t.Errorf("%+v", got)
	}
}
