package tests

import (
	"fmt"
	"runtime"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

// Each loop takes n turns on a map of n keys, and leaves in done how many it took.
// Work is counted in bytes allocated, so this test must not run beside others.
func TestLoopsOverMapsAllocateLinearly(t *testing.T) {
	const program = `
var m : map[integer, integer]; n := %d; done := 0;
function key() : integer; begin for k in m do suspend k; fail end;
procedure replace(k : integer); begin remove(m, k); done := done + 1; m[n + done] := 0 end;
begin
    for i := 1 to n do m[i] := i;
    for i := 1 to n do %s;
    writeln(done)
end.`
	for name, turn := range map[string]string{
		"for":       "for k in m do begin replace(k); break end",
		"goal":      "if K in m, K > 0 then replace(K)",
		"generator": "once replace(key())",
		"undone":    "either assign(m[i], nil); once key(); fail orelse replace(i) end",
	} {
		work := func(n int) uint64 {
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			outcome := harness.Program(t, fmt.Sprintf(program, n, turn)).Do(t)
			runtime.ReadMemStats(&after)
			if outcome.Stdout != fmt.Sprintln(n) {
				t.Fatalf("%s: %+v", name, outcome)
			}
			return after.TotalAlloc - before.TotalAlloc
		}
		if small, large := work(1000), work(10_000); large > 15*small {
			t.Errorf("%s: ten times the keys take %d times the memory", name, large/small)
		}
	}
}
