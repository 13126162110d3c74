package main

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/playground"
)

func readFile(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(projectRoot, filepath.Join(path...)))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestMenuLeavesOutWhatABrowserCannotRun(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"a/hello.leda": "import words; begin writeln(hello) end.", "a/hello.out": "", "a/hello.in": "typed",
		"a/words.leda": "module words; export hello; const hello = 'hello';",
		"c.leda":       "external function cos(x : real) : real from C 'm';", "c.out": "",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	m, err := readSamples(files)
	if err != nil || len(m.Samples) != 1 || m.Samples[0].Name != "a/hello.leda" || m.Samples[0].Input != "typed" {
		t.Errorf("the menu is %v, %v", m, err)
	}
}

// A transcript is a playground.Page that keeps the output and the messages.
type transcript struct{ strings.Builder }

func (t *transcript) Draw([]byte) {}

func (t *transcript) Report(diagnostics diag.List) {
	for _, d := range diagnostics {
		t.WriteString(d.Message + "\n")
	}
}

func TestMenuHoldsEverySampleThatTheSandboxAllows(t *testing.T) {
	folder := os.DirFS(filepath.Join(projectRoot, "samples"))
	m, err := readSamples(folder)
	if err != nil {
		t.Fatal(err)
	}
	outputs, _ := fs.Glob(folder, "*/*.out")
	outputs = slices.DeleteFunc(outputs, func(name string) bool {
		return strings.HasPrefix(name, "external/") || slices.Contains([]string{"rules/shop.out", "scripts/foreach.out", "scripts/sizes.out", "teaching/marks.out"}, name)
	})
	if len(m.Samples) != len(outputs) {
		t.Errorf("the menu has %d samples, not %d", len(m.Samples), len(outputs))
	}
	refusal := regexp.MustCompile(`.*the sandbox does not allow files\n`)
	for _, s := range m.Samples {
		var page transcript
		status := playground.Request{Name: s.Name, Program: s.Program, Input: s.Input, Modules: m.Modules}.Run(t.Context(), &page)
		if status != 0 || refusal.ReplaceAllString(page.String(), "") != expectedOutput(t, s.Name) {
			t.Errorf("%s gives status %d, and\n%s", s.Name, status, page.String())
		}
	}
}

func expectedOutput(t *testing.T, sample string) string {
	return readFile(t, "samples", strings.TrimSuffix(sample, filepath.Ext(sample))+".out")
}
