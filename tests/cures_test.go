package tests

import (
	"io"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/harness"
)

// cures.md shows what is said. This is about what must not be.
func TestNoAdviceLeadsAstray(t *testing.T) {
	for program, unwanted := range map[string]string{
		"begin writeln(cow) end.":                                "did you mean",
		"begin writeln(add(1, 2)) end.":                          "did you mean",
		"var age := 1; begin writeln(mix) end.":                  "did you mean",
		"begin total := 3; total += 1 end.":                      "import",
		"var n := 4; begin n := n / 2 end.":                      "trunc",
		"var n := 4; begin n := n // 2;\n writeln(n) end.":       "missing",
		"var n := 4; begin n := 2 // halve it\n writeln(n) end.": "div",
		"table t(n : integer); begin t(1) end.":                  "every",
		"table t(n : integer); var n : integer; begin t(n) end.": "insert",
		"relation p(N : integer); begin p(N) :- q(N, M). q(M, N). end; relation q(A, B : integer); begin q(1, 1). end;": "warning",
		"var n := 0; relation p(A : integer); begin p(A) :- n = 0, p(A). end; begin p(1) end.":                          "notices",
	} {
		got := harness.Program(t, program).Diagnostics(t.Context(), t, io.Discard, nil)
		var text strings.Builder
		for _, d := range got {
			text.WriteString(string(d.Severity) + d.Message + strings.Join(d.Notes, "\n"))
		}
		if !got.HasErrors() || strings.Contains(text.String(), unwanted) {
			t.Errorf("%s\nshould give an error without %q, but gives\n%v", program, unwanted, got)
		}
	}
}
