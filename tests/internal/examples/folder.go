package examples

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	moduleHeading = regexp.MustCompile(`(?m)^module `)
	directive     = regexp.MustCompile(`(?m)^// (arguments|exit|stderr|stress): (.*)`)
)

// InFolder finds the programs below a folder of the project. NAME.out is the
// output of NAME.leda or NAME.led, and NAME.in any input. It runs beside a copy of any
// folder NAME.files. Its comments may say "// arguments: WORDS", "// exit: N",
// "// stderr: TEXT" and "// stress: WHY". Only a module may lack NAME.out.
func InFolder(t testing.TB, folder string) []Example {
	t.Helper()
	var found []Example
	for _, path := range slices.Concat(Find(t, folder, ".leda"), Find(t, folder, ".led")) {
		if source := Read(t, path); !moduleHeading.MatchString(source) {
			e := inFile(t, path, source)
			e.Name = filepath.ToSlash(strings.TrimPrefix(e.Name, Root(t, folder)+string(filepath.Separator)))
			found = append(found, e)
		}
	}
	return found
}

func inFile(t testing.TB, path, source string) Example {
	t.Helper()
	stem := strings.TrimSuffix(path, filepath.Ext(path))
	e := Example{Name: stem, Path: path, Stdout: Read(t, stem+".out")}
	if exists(stem + ".in") {
		e.Stdin = Read(t, stem+".in")
	}
	if exists(stem + ".files") {
		e.Files = filesBelow(t, stem+".files")
	}
	for _, m := range directive.FindAllStringSubmatch(source, -1) {
		switch word, rest := m[1], m[2]; word {
		case "arguments":
			e.Args = strings.Fields(rest)
		case "exit":
			e.Status = status(t, path, rest)
		case "stderr":
			e.Messages = append(e.Messages, rest)
		case "stress":
			e.Stress = true
		}
	}
	return e
}

// filesBelow gives the text of each file in a folder, by a path that starts with its name.
func filesBelow(t testing.TB, folder string) map[string]string {
	t.Helper()
	parent, files := filepath.Dir(folder), map[string]string{}
	err := fs.WalkDir(os.DirFS(parent), filepath.Base(folder), func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = Read(t, filepath.Join(parent, path))
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func status(t testing.TB, place, text string) int {
	t.Helper()
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatalf("%s: %q is not an exit status", place, text)
	}
	return n
}
