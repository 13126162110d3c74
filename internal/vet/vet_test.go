package vet_test

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/leda-lang/leda/internal/load"
)

// Each file of testdata holds programs, and modules for them. A line that is to draw messages
// ends in "// want" and their codes. There may be no others, in any of these forms of the text.
func TestPrograms(t *testing.T) {
	forms := map[string]*strings.Replacer{
		"spaces":        strings.NewReplacer(),
		"tabs and CRLF": strings.NewReplacer("    ", "\t", "\n", "\r\n"),
	}
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for form, replacer := range forms {
			files := fstest.MapFS{}
			for _, file := range archive.Files {
				files[file.Name] = &fstest.MapFile{Data: []byte(replacer.Replace(string(file.Data)))}
			}
			for _, file := range archive.Files {
				if got, want := given(files, file.Name), wanted(string(file.Data)); !slices.Equal(got, want) {
					t.Errorf("%s, %s, with %s:\ngot  %q\nwant %q", path, file.Name, form, got, want)
				}
			}
		}
	}
}

func given(files fstest.MapFS, name string) (messages []string) {
	_, diagnostics := load.New(load.Config{Files: files}).Load(name, files[name].Data)
	for _, d := range diagnostics {
		if line, _ := d.Span.Source.Position(d.Span.Start); d.Span.Source.Name == name {
			messages = append(messages, fmt.Sprint(line, " ", d.Code))
		}
	}
	return messages
}

func wanted(program string) (messages []string) {
	comment := regexp.MustCompile(`// want (.*)`)
	for i, line := range strings.Split(program, "\n") {
		if match := comment.FindStringSubmatch(line); match != nil {
			for code := range strings.FieldsSeq(match[1]) {
				messages = append(messages, fmt.Sprint(i+1, " ", code))
			}
		}
	}
	return messages
}

// The loader does not vet the library's own modules, so here they are loaded as a user's.
func TestLibraryDrawsNoWarning(t *testing.T) {
	files := fstest.MapFS{}
	paths, _ := filepath.Glob("../../stdlib/modules/*.leda")
	if len(paths) == 0 {
		t.Fatal("the library was not found")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		files[filepath.Base(path)] = &fstest.MapFile{Data: data}
	}
	loader := load.New(load.Config{Files: files})
	for _, name := range slices.Sorted(maps.Keys(files)) {
		if _, diagnostics := loader.Import(strings.TrimSuffix(name, ".leda")); len(diagnostics) > 0 {
			t.Errorf("%s gives\n%v", name, diagnostics)
		}
	}
}
