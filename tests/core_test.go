package tests

import (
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
