// Package examples reads the project's whole programs with what each should do:
// those in Markdown pages, and those in files of their own. It runs nothing.
package examples

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

// The exit statuses that an example can imply.
const (
	OK       = 0
	Failed   = 1 // while it ran
	Rejected = 2 // before it ran
)

// An Example is a whole program with what it should do.
type Example struct {
	Name  string
	Path  string            // of the program: absolute, or else a key of Files
	Files map[string]string // to put in the folder where it runs
	Args  []string
	Stdin string

	Stdout   string
	Messages []string // that must appear; with none, there must be no message
	Status   int

	Stress bool // it is there for its size, and -short leaves it out
	Slow   bool // and so does any run but that of the whole suite
}

// Of makes an example that reads nothing and prints nothing.
func Of(program string) Example {
	return Example{Path: "main.leda", Files: map[string]string{"main.leda": program}}
}

// Source gives the text of the program.
func (e Example) Source(t testing.TB) string {
	t.Helper()
	if filepath.IsAbs(e.Path) {
		return Read(t, e.Path)
	}
	return e.Files[e.Path]
}

// Language gives the examples of the pages in tests/.
func Language(t testing.TB) []Example { return InPages(t, Find(t, "tests", ".md")...) }

// Manual gives the examples of the manual.
func Manual(t testing.TB) []Example { return InPages(t, ManualPages(t)...) }

// Pages lists the pages of tests/ and of the manual.
func Pages(t testing.TB) []string { return append(Find(t, "tests", ".md"), ManualPages(t)...) }

// ManualPages lists the pages that are written for readers.
func ManualPages(t testing.TB) []string {
	return append(Find(t, "docs", ".md"), Root(t, "README.md"), Root(t, "spec.md"))
}

// Root gives the absolute path of a file of the project.
func Root(t testing.TB, path ...string) string {
	t.Helper()
	folder, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(folder, "go.mod")) {
		if filepath.Dir(folder) == folder {
			t.Fatal("the tests must run inside the project")
		}
		folder = filepath.Dir(folder)
	}
	return filepath.Join(folder, filepath.Join(path...))
}

// Find lists the files that have an extension, below a folder of the project.
func Find(t testing.TB, folder, extension string) []string {
	t.Helper()
	var paths []string
	err := filepath.WalkDir(Root(t, folder), func(path string, _ fs.DirEntry, err error) error {
		if filepath.Ext(path) == extension {
			paths = append(paths, path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return paths
}

// Read gives the text of a file that must exist.
func Read(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
