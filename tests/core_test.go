package tests

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestEveryProgramPrintsInTheCoreLanguage(t *testing.T) {
	all := slices.Concat(examples.Manual(t), examples.InFolder(t, "samples"))
	harness.Each(t, testsuite.Share(t, all, 3), func(t *testing.T, e examples.Example) {
		run := harness.Prepare(t, e)
		run.Core = true
		got := run.Do(t)
		switch {
		case e.Status == examples.Rejected:
			harness.Expect(t, "printed", got, e)
		case got.Status != 0 || !strings.HasPrefix(got.Stdout, "main("):
			t.Errorf("status %d, with the text\n%s%s", got.Status, got.Stdout, got.Stderr)
		case strings.Contains(got.Stdout, "go ("):
			t.Errorf("a routine in Go has no name:\n%s", got.Stdout)
		}
	})
}

// A pass gives up in silence, and the page about it would then test nothing.
func TestPagesAboutAPassAreChangedByIt(t *testing.T) {
	for page, sign := range map[string]string{"inlined-generators.md": "outside", "prefixes.md": "prefix("} {
		harness.Each(t, examples.InPages(t, examples.Root(t, "tests", page)), func(t *testing.T, e examples.Example) {
			if core := coreOf(t, harness.Prepare(t, e)); !strings.Contains(core, sign) {
				t.Errorf("there is no %q in\n%s", sign, core)
			}
		})
	}
}

func coreOf(t *testing.T, run harness.Run) string {
	t.Helper()
	run.Core = true
	got := run.Do(t)
	if got.Status != 0 {
		t.Fatal(got.Stderr)
	}
	return got.Stdout
}

// Each of these generators has the one before it 12 times, so that inlining them all would take 1,884 copies.
func TestAPipelineIsInlinedOnlySoFar(t *testing.T) {
	source := "var n := 0;\nfunction g0() : integer; begin suspend 1; fail end;\n"
	for level := range 3 {
		sum := strings.Repeat(fmt.Sprintf(" + g%d()", level), 12)
		source += fmt.Sprintf("function g%d() : integer; begin every suspend 0%s; fail end;\n", level+1, sum)
	}
	if copies := strings.Count(coreOf(t, harness.Program(t, source+"begin every n += g3() end.")), "outside"); copies > 1000 {
		t.Errorf("%d calls have been inlined", copies)
	}
}

func TestLayersImportOnlyWhatLiesBelow(t *testing.T) {
	const project = "github.com/leda-lang/leda/"
	for layer, forbidden := range map[string][]string{
		"internal/eval":     {"lexer", "types", "internal/parser", "internal/usage", "internal/lower", "internal/data", "internal/rules/tabling", "internal/rules/assume", "internal/tools"},
		"internal/optimise": {"types", "internal/lower", "internal/eval"},
		"internal/load":     {"internal/lower", "internal/eval"},
		"interp":            {"internal/data/sqlstore", "internal/external/foreign"},
	} {
		listed, err := exec.Command("go", "list", "-deps", project+layer).Output()
		if err != nil {
			t.Fatal(err)
		}
		for _, folder := range forbidden {
			if strings.Contains(string(listed), project+folder) {
				t.Errorf("%s depends on %s", layer, folder)
			}
		}
	}
}
