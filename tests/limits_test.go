package tests

import (
	"strings"
	"testing"
	"time"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// expectTimeLimit requires that a run prints nothing until a short limit ends it.
func expectTimeLimit(t *testing.T, run harness.Run) {
	t.Helper()
	run.Limits.Time = 300 * time.Millisecond
	harness.Expect(t, "with a time limit", run.Do(t), examples.Example{Status: examples.Failed, Messages: []string{"longer than its limit of 300ms"}})
}

func TestEndlessTabledRelationMeetsTheLimit(t *testing.T) {
	t.Parallel()
	expectTimeLimit(t, harness.Program(t, `
tabled relation nat(var N : integer); begin nat(0). nat(N + 1) :- nat(N). end;
begin nat(_) end.`))
}

func TestLimitEndsAnEndlessOracle(t *testing.T) {
	t.Parallel()
	e := examples.Of("external relation r from C './lib.so'; begin try r on e : Error do writeln('caught') end end.")
	e.Files["lib.c"] = "#include \"leda.h\"\nLEDA_ORACLE(r_) { while (leda_ok(c)) {} }"
	expectTimeLimit(t, harness.Prepare(t, e))
}

// Printing calls asString from Go, where a call has no place in the source. No two calls are alike, or the
// run might be stopped as a runaway first.
func TestALimitReachedInACallFromGo(t *testing.T) {
	run := harness.Program(t, `class Mirror;
    var depth : integer; function asString() : string; begin return str(Mirror(depth + 1)) end;
end;
begin writeln(Mirror(0)) end.`)
	run.Limits.Depth = 50
	got := run.Do(t)
	if want := "main.leda:2:69: error: calls of Mirror.asString are nested more than 50 deep"; got.Status != examples.Failed || !strings.HasPrefix(got.Stderr, want) {
		t.Errorf("exit status %d with\n%s\nbut want 1 with\n%s", got.Status, got.Stderr, want)
	}
}

// Each level makes 100 KB and is done with it, so all the levels together would pass the limit.
func TestInlinedCallsKeepNothingAliveInARecursion(t *testing.T) {
	t.Parallel()
	run := harness.Program(t, `import strings;
function first(s : string) : string; begin return s[1] end;
function total(n : integer) : integer;
begin if n = 0 then return 0; return length(first(repeated('x', 100000))) + total(n - 1) end;
begin writeln(total(400)) end.`)
	run.Limits.Memory = 16 << 20
	harness.Expect(t, "with a memory limit", run.Do(t), examples.Example{Stdout: "400\n"})
}

// Here too, for each way in which a generator can put such a value in a slot.
func TestInlinedGeneratorsKeepNothingAliveInARecursion(t *testing.T) {
	t.Parallel()
	for name, body := range map[string]string{
		"for":       "for c in [large()] do suspend c[1]",
		"every":     "every C in [large()] do suspend C[1]",
		"result":    "every length(giving()) > 0 do suspend 'x'",
		"operand":   "every large()[one()] = 'x' do suspend 'x'",
		"piecemeal": "var cells := [0]; for i := 1 to 4000 do cells := [i | cells]; suspend 'x'",
	} {
		run := harness.Program(t, `import strings;
function large() : string; begin return repeated('x', 100000) end;
function giving() : string; begin suspend large(); fail end;
function one() : integer; begin suspend 1; fail end;
function first() : string; begin `+body+`; fail end;
function total(n : integer) : integer;
var own := 0;
begin if n = 0 then return 0; every own += length(first()); return own + total(n - 1) end;
begin writeln(total(250)) end.`)
		run.Limits.Memory = 16 << 20
		harness.Expect(t, name, run.Do(t), examples.Example{Stdout: "250\n"})
	}
}
