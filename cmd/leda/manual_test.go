package main

import (
	"io/fs"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/internal/tools/manual"
)

func TestEveryKeywordHasItsSection(t *testing.T) {
	for _, word := range strings.Fields(keyword.Reserved + " " + keyword.Leading + " " + keyword.Inner) {
		if section := carriedManual().Word(word); !regexp.MustCompile(`\b` + word + `\b`).MatchString(section) {
			t.Errorf("leda doc %s shows %.60q: see internal/tools/manual/words.go", word, section)
		}
	}
}

func TestEverySampleIsListed(t *testing.T) {
	listed := carriedManual().Samples()
	sources, _ := fs.Glob(carriedManual().SampleFiles(), "*/*.led*")
	for _, source := range sources {
		if !slices.ContainsFunc(listed, func(s manual.Sample) bool { return s.Path == source }) {
			t.Errorf("samples/README.md does not list %s", source)
		}
	}
	if len(sources) != len(listed) {
		t.Errorf("there are %d samples, and %d are listed", len(sources), len(listed))
	}
}

func TestManualIsCarried(t *testing.T) {
	dir := t.TempDir()
	for _, c := range []struct {
		line, stdout, stderr string
		status               int
	}{
		{line: "doc tutorial", stdout: "\n  prints\n\n    Hello, world!\n"},
		{line: "doc suspend", stdout: "### Generators"},
		{line: "doc grammar-rules docs/testing.md", stdout: "The module `testing` has checks"},
		{line: "doc tutorail", stderr: `the manual has a page "tutorial"`, status: exitRejected},
		{line: "samples", stdout: "imperative/hello.leda "},
		{line: "samples hello", stdout: readFile(t, root(t, "samples", "imperative", "hello.leda"))},
		{line: "samples queens", stderr: "relational/queens.leda", status: exitRejected},
		{line: "samples famly", stderr: `did you mean "family"?`, status: exitRejected},
		{line: "samples --copy mine"},
		{line: "samples --copy mine", stderr: "mine is not empty", status: exitRejected},
		{line: "mine/objects/harmonic.leda", stdout: readFile(t, root(t, "samples", "objects", "harmonic.out"))},
	} {
		got := finish(t, leda(t, dir, strings.Fields(c.line)...), "")
		if got.status != c.status || !strings.Contains(got.stdout, c.stdout) || !strings.Contains(got.stderr, c.stderr) {
			t.Errorf("leda %s: %.500v", c.line, got)
		}
	}
}
