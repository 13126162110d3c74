package doc

import (
	"flag"
	"os"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

var update = flag.Bool("update", false, "write docs/library.md again")

func TestLibraryPageIsCurrent(t *testing.T) {
	const path = "../../../docs/library.md"
	if *update {
		if err := os.WriteFile(path, []byte(LibraryPage()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if page, err := os.ReadFile(path); err != nil || string(page) != LibraryPage() {
		t.Errorf(`docs/library.md is out of date; run "go test ./internal/tools/doc -update"`)
	}
}

func TestLibraryLoadsWithoutWarnings(t *testing.T) {
	for _, name := range stdlib.Modules() {
		if module, diagnostics := driver.New(driver.Config{}).Import(name); module == nil || len(diagnostics) > 0 {
			t.Errorf("%s:\n%v", name, diagnostics)
		}
	}
}

// A program may import the whole library and still use every name bare. Where lists
// and terms share one, it means the relation of terms.
func TestExportsAreCommentedAndDistinct(t *testing.T) {
	homes := map[string]string{}
	for _, name := range driver.New(driver.Config{}).NewSession(nil).Scope().Names() {
		homes[name] = "the predeclared names"
	}
	for _, module := range libraryModules() {
		for name, object := range module.Exports {
			if _, isConstructor := object.(*types.Constructor); !isConstructor && object.Declared().Doc == "" {
				t.Errorf("%s.%s has no comment", module.Name, name)
			}
			if both := homes[name] + " " + module.Name; homes[name] != "" && both != "lists terms" && both != "terms lists" {
				t.Errorf("%s is in both %s and %s", name, module.Name, homes[name])
			}
			homes[name] = module.Name
		}
	}
}

func TestWordsOfTheGrammarPointToTheSpec(t *testing.T) {
	for word, isSyntax := range map[string]bool{"every": true, "tabled": true, "evry": false, "every day": false, "sort": false} {
		if text, _ := Lookup(driver.Config{}, word); strings.Contains(text, "spec.md") != isSyntax {
			t.Errorf("%s: %q", word, text)
		}
	}
}
