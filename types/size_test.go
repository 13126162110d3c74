package types_test

import (
	"fmt"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testsuite"
)

// repeated joins n copies of a format, in which %[1]d counts from 1 and %[2]d from 0.
func repeated(n int, format string) string {
	var text strings.Builder
	for i := range n {
		text.WriteString(strings.ReplaceAll(strings.ReplaceAll(format, "%[1]d", fmt.Sprint(i+1)), "%[2]d", fmt.Sprint(i)))
	}
	return text.String()
}

// TestLongPrograms would take minutes if the cost of any were not linear.
func TestLongPrograms(t *testing.T) {
	if testing.Short() {
		t.Skip("a stress case")
	}
	testsuite.Slow(t)
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	const n = 20_000
	for name, program := range map[string]string{
		"facts":    "relation p(var A : integer; var B : list[real]); begin " + repeated(n, "p(%[1]d, [1]). ") + "end;",
		"elements": "var xs := [" + repeated(n, "%[1]d, ") + "0.5];",
		"sum":      "var x := " + repeated(n, "%[1]d + ") + "0.5;",
		"lists":    "var x := " + repeated(n, "[%[1]d] + ") + "[];",
		"goals":    "begin every " + repeated(n, "X%[2]d = X%[1]d + 1, ") + fmt.Sprintf("X%d = 0 do writeln(X0) end.", n),
		"aliases":  "begin every " + repeated(n, "X%[2]d = X%[1]d, X%[1]d > X0, ") + "X0 = 0 do writeln end.",
		"patterns": "var x := [1]; begin if " + repeated(n, "x is [y%[1]d] and ") + "y1 = 1 then writeln end.",
		"else":     "var x := 0; begin " + repeated(n, "if x = %[1]d then writeln else ") + "writeln end.",
		"methods":  "class C; function m() : C; begin return self end; end; var x := C()" + repeated(n, ".m()") + ";",
		"variants": "type " + repeated(n, "t%[2]d : (k%[2]d(x : set[t%[1]d])); ") + fmt.Sprintf("t%d : (last);", n),
	} {
		t.Run(name, func(t *testing.T) {
			l := newLoader(t)
			l.check(parse(t, name, program))
			if len(l.diags) > 0 {
				t.Error(show(l.diags[0]))
			}
		})
	}
}

// TestHugeTypes checks programs whose types double in size at each step.
func TestHugeTypes(t *testing.T) {
	const n, pair = 100, "type pair[A, B] : (two(a : A; b : B)); "
	for name, program := range map[string]string{
		"aliases":   pair + "t0 : integer; " + repeated(n, "t%[1]d : pair[t%[2]d, t%[2]d]; "),
		"variables": pair + "var x0 := 1; " + repeated(n, "x%[1]d := two(x%[2]d, x%[2]d); "),
		"forwards":  pair + "begin every X0 = 'a', " + repeated(n, "X%[1]d = two(X%[2]d, X%[2]d), ") + "true do writeln end.",
		"backwards": pair + "begin every " + repeated(n, "X%[2]d = two(X%[1]d, X%[1]d), ") + "X0 = X0 do writeln end.",
		"classes":   pair + "class C0[T]; var x : T; end; " + repeated(n, "class C%[1]d[T] of C%[2]d[pair[T, T]]; end; ") + "var y := C100[real]().x;",
		"fields":    pair + "t[T] : (k(next : t[pair[T, T]])); var x : t[real]; begin writeln(x" + repeated(n, ".next") + ") end.",
	} {
		t.Run(name, func(t *testing.T) {
			l := newLoader(t)
			l.check(parse(t, name, program))
			if !strings.Contains(show(l.diags...), "parts, which is too many") {
				t.Errorf("got:\n%s", show(l.diags...))
			}
		})
	}
}
