//go:build bookcorpus

package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// TestBookCorpus runs the programs of Timothy Budd's "Multiparadigm Programming
// in Leda", which are not ours to ship. LEDA_BOOK names the folder that holds them,
// or the one above it:
//
//	LEDA_BOOK=FOLDER go test -tags bookcorpus ./tests -run TestBookCorpus
func TestBookCorpus(t *testing.T) {
	folder := os.Getenv("LEDA_BOOK")
	if folder == "" {
		t.Fatal("LEDA_BOOK does not name the folder of the book's programs")
	}
	if _, err := os.Stat(filepath.Join(folder, "ref")); err != nil {
		folder = filepath.Join(folder, "Test")
	}
	runs := regexp.MustCompile(`(?m)^\t.* (\w+\.led)(?: < (\w+))? >`).FindAllStringSubmatch(examples.Read(t, filepath.Join(folder, "Makefile")), -1)
	outputs := bookOutputs(examples.Read(t, filepath.Join(folder, "ref")))
	if len(runs) != 39 || len(outputs) != len(runs) {
		t.Fatalf("found %d programs and %d outputs, but there should be 39 of each", len(runs), len(outputs))
	}
	for i, run := range runs {
		t.Run(run[1], func(t *testing.T) {
			t.Parallel()
			var stdin string
			if run[2] != "" {
				stdin = examples.Read(t, filepath.Join(folder, run[2]))
			}
			if got, want := (harness.Run{Folder: folder, Path: run[1], Stdin: stdin}).Do(t), (harness.Outcome{Stdout: outputs[i]}); got != want {
				t.Errorf("got\n%+v\nbut want\n%+v", got, want)
			}
		})
	}
	t.Run("chap6c.led", func(t *testing.T) {
		got := harness.Run{Folder: folder, Path: "chap6c.led"}.Do(t)
		if got.Status != examples.Rejected || !strings.Contains(got.Stderr, `there is no file "ftree.led"`) || strings.Count(got.Stderr, "error:") != 1 {
			t.Errorf("the missing include should be the one error, but got\n%+v", got)
		}
	})
}

// bookOutputs splits a log of several runs. The original interpreter starts each
// with a line of its own, the same every time, and ends it with a line break and
// another.
func bookOutputs(log string) (outputs []string) {
	opening, _, _ := strings.Cut(log, "\n")
	for _, run := range strings.Split(log, opening+"\n")[1:] {
		outputs = append(outputs, run[:strings.LastIndex(strings.TrimSuffix(run, "\n"), "\n")])
	}
	return outputs
}
