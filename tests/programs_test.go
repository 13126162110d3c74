package tests

import (
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func TestMain(m *testing.M) { harness.Main(m) }

func TestLanguage(t *testing.T) {
	t.Parallel()
	harness.Each(t, examples.Language(t), harness.Check)
}

func TestManual(t *testing.T) {
	t.Parallel()
	harness.Each(t, examples.Manual(t), harness.Check)
}

func TestCases(t *testing.T) {
	t.Parallel()
	harness.Each(t, examples.InFolder(t, "tests/cases"), harness.Check)
}

func TestSamples(t *testing.T) {
	t.Parallel()
	harness.Each(t, examples.InFolder(t, "samples"), harness.Check)
}
