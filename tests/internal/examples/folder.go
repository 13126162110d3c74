package examples

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var (
	moduleHeading = regexp.MustCompile(`(?m)^module `)
	directive     = regexp.MustCompile(`(?m)^// (exit|stderr|stress): (.*)`)
)

// InFolder finds the programs below a folder of the project. NAME.out is the
// output of NAME.leda or NAME.led, and NAME.in any input. Its comments may say
// "// exit: N", "// stderr: TEXT" and "// stress: WHY". Only a module may lack
// NAME.out.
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
	for _, m := range directive.FindAllStringSubmatch(source, -1) {
		switch word, rest := m[1], m[2]; word {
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

func status(t testing.TB, place, text string) int {
	t.Helper()
	n, err := strconv.Atoi(text)
	if err != nil {
		t.Fatalf("%s: %q is not an exit status", place, text)
	}
	return n
}
