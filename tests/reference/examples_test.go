package reference_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/reference"
)

// The reasons for which an example may be left out, besides the endings
// OutOfBudget and Unpromised.
const (
	inBookDialect   = "in the book's dialect"
	thereForItsSize = "there for its size"
	rejectedLater   = "rejected after the checker"
	usesMessage     = "depends on the message of a built-in error"
	usesExternal    = "an external routine"
	usesStoredTable = "a stored table"
)

// TestExamples runs every whole program of the project. Each must end as it says,
// unless there is a known reason why the reference cannot tell.
func TestExamples(t *testing.T) {
	all := slices.Concat(examples.Manual(t), examples.Language(t), examples.InFolder(t, "tests/cases"), examples.InFolder(t, "samples"))
	all = testsuite.Share(t, all, 4)
	compared, leftOut := 0, map[string][]string{}
	for _, e := range all {
		if reason := compareExample(t, e); reason == "" {
			compared++
		} else {
			leftOut[reason] = append(leftOut[reason], e.Name)
		}
	}
	t.Logf("compared %d of %d", compared, len(all))
	if compared < len(all)/2 {
		t.Errorf("only %d examples were compared", compared)
	}
	known := []string{
		inBookDialect, thereForItsSize, rejectedLater, usesMessage, usesExternal, usesStoredTable,
		string(reference.OutOfBudget), string(reference.Unpromised),
	}
	for reason, names := range leftOut {
		t.Logf("left out %d: %s", len(names), reason)
		if !slices.Contains(known, reason) {
			t.Errorf("%v were left out for an unknown reason: %s", names, reason)
		}
	}
}

// compareExample gives the reason for leaving an example out, if there is one.
func compareExample(t *testing.T, e examples.Example) (reason string) {
	switch {
	case filepath.Ext(e.Path) == ".led":
		return inBookDialect
	case e.Stress:
		return thereForItsSize
	}
	source := e.Source(t)
	got := reference.Run(source, reference.Options{
		Input:   e.Stdin,
		Modules: moduleFolders(t, e),
		Library: os.DirFS(examples.Root(t, "stdlib", "modules")),
		Steps:   200_000,
	})
	switch {
	case got.Ending == reference.Unsupported:
		return got.Detail
	case !got.Ending.Conclusive():
		return string(got.Ending)
	case got.Status != e.Status && e.Status == examples.Rejected && tabledHeading.MatchString(source+strings.Join(e.Messages, " ")):
		return rejectedLater
	case strings.Contains(got.Output, "(reference) ") || got.Output != e.Stdout && messageSearch.MatchString(source):
		return usesMessage
	}
	if got.Status != e.Status || got.Output != e.Stdout || !isExpectedClass(got.Class, e.Messages) {
		t.Errorf("%s:\ngot  %q, status %d (%s %s %s)\nwant %q, status %d %q", e.Name, got.Output, got.Status, got.Ending, got.Class, got.Detail, e.Stdout, e.Status, e.Messages)
	}
	return ""
}

var (
	tabledHeading = regexp.MustCompile(`(tabled|recomputed) relation`)
	messageSearch = regexp.MustCompile(`\bin \w+\.message`)
	errorClass    = regexp.MustCompile(`\b(Undefined|Arithmetic|Index|Match|Assertion|IO)Error\b`)
)

// isExpectedClass holds unless the messages name another of the interpreter's errors.
func isExpectedClass(class string, messages []string) bool {
	named := errorClass.FindString(strings.Join(messages, "\n"))
	return class == "" || named == "" || named == class
}

func moduleFolders(t *testing.T, e examples.Example) []fs.FS {
	var home fs.FS = os.DirFS(filepath.Dir(e.Path))
	if !filepath.IsAbs(e.Path) {
		files := fstest.MapFS{}
		for name, text := range e.Files {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
		home = files
	}
	lib, err := fs.Sub(home, "lib")
	if err != nil {
		t.Fatal(err)
	}
	return []fs.FS{home, lib}
}

// BenchmarkSpec gives the time for all the programs of spec.md, which are small.
func BenchmarkSpec(b *testing.B) {
	manual := examples.InPages(b, examples.Root(b, "spec.md"))
	for b.Loop() {
		for _, e := range manual {
			reference.Run(e.Source(b), reference.Options{Input: e.Stdin})
		}
	}
	b.ReportMetric(float64(len(manual)), "programs")
}
