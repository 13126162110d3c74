package tester

import (
	"errors"
	"os"
	"regexp"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
)

// Files gives path itself, or if that is a folder the files below it that seem
// to declare a test. It goes by their text, so that one with a syntax error is
// reported, not missed.
func Files(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	declaresTest := regexp.MustCompile(`(?i)procedure[\s\pZ]+test`)
	files, err := load.SourcesBelow(path)
	files = slices.DeleteFunc(files, func(file string) bool {
		data, unreadable := load.OSFiles{}.ReadFile(file)
		source, _ := text.Source(file, data)
		return unreadable == nil && !declaresTest.MatchString(source.Text)
	})
	if err == nil && len(files) == 0 {
		err = errors.New("no file in " + path + ` has a procedure whose name starts with "test"`)
	}
	return files, err
}

// declaredTests gives the tests that can be made out in a file without loading it. One that
// can be read only once, such as a pipe, is left for its turn.
func declaredTests(path string, only *regexp.Regexp) []*ast.RoutineDecl {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil
	}
	data, _ := load.OSFiles{}.ReadFile(path) // loading reports what is wrong with it
	source, _ := text.Source(path, data)
	file, _ := parser.ParseFile(source)
	return testsAmong(file.Decls, only)
}
