package types_test

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/types"
)

// A loader checks programs and the modules that they import from one folder.
type loader struct {
	*types.Checker
	tb      testing.TB
	lib     string
	modules map[string]*types.Module
	files   []*ast.File
	diags   diag.List
}

func newLoader(tb testing.TB) *loader {
	l := &loader{tb: tb, lib: filepath.Join("testdata", "lib"), modules: map[string]*types.Module{}}
	l.Checker = types.NewChecker(l.load)
	return l
}

func (l *loader) load(name *ast.Name) *types.Module {
	if module, seen := l.modules[name.Text]; seen {
		return module
	}
	l.modules[name.Text] = nil
	paths, _ := filepath.Glob(filepath.Join(l.lib, name.Text+".leda"))
	if len(paths) == 0 {
		paths, _ = filepath.Glob(filepath.Join(l.lib, name.Text, "*.leda"))
	}
	if len(paths) == 0 {
		l.diags = append(l.diags, diag.Errorf(diag.UnknownModule, name, "no such module"))
		return nil
	}
	l.modules[name.Text] = l.checkPaths(paths...)
	return l.modules[name.Text]
}

func (l *loader) checkPaths(paths ...string) *types.Module {
	var files []*ast.File
	for _, path := range paths {
		files = append(files, parse(l.tb, path, read(l.tb, path)))
	}
	return l.check(files...)
}

func (l *loader) check(files ...*ast.File) *types.Module {
	module, diags := l.Check(files)
	l.files, l.diags = append(l.files, files...), append(l.diags, diags...)
	return module
}

func read(tb testing.TB, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(text)
}

func parse(tb testing.TB, name, text string) *ast.File {
	tb.Helper()
	file, diags := parser.ParseFile(ast.NewSource(name, text))
	if diags.HasErrors() {
		tb.Fatalf("syntax errors:\n%s", show(diags...))
	}
	return file
}

func show(diags ...*diag.Diagnostic) string {
	var lines []string
	for _, d := range diags {
		lines = append(lines, d.Span.Place()+": "+string(d.Severity)+": "+strings.Join(append([]string{d.Message}, d.Notes...), " = "))
	}
	return strings.Join(lines, "\n")
}

func scripts(tb testing.TB) []string {
	paths, _ := filepath.Glob(filepath.Join("testdata", "*.leda"))
	if len(paths) == 0 {
		tb.Fatal("no scripts in testdata")
	}
	return paths
}

// TestScripts checks each program in testdata. A line that should get a
// diagnostic ends in "// error: TEXT" or "// warning: TEXT", once for each, where
// TEXT is part of the message or its notes. Every other line should get none.
func TestScripts(t *testing.T) {
	for _, path := range scripts(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			l := newLoader(t)
			l.checkPaths(path)
			left := slices.Clone(l.diags)
			for _, file := range l.files {
				left = matchExpectations(t, file.Source, left)
			}
			if len(left) > 0 {
				t.Errorf("unexpected:\n%s", show(left...))
			}
			if !l.diags.HasErrors() {
				l.verifyInfo()
			}
		})
	}
}

var expectation = regexp.MustCompile(`^(error|warning): (.+)`)

// matchExpectations gives the diagnostics that the comments of src do not expect.
func matchExpectations(t *testing.T, src *ast.Source, diags diag.List) diag.List {
	for i, line := range strings.Split(src.Text, "\n") {
		for _, comment := range strings.Split(line, "// ")[1:] {
			want := expectation.FindStringSubmatch(strings.TrimSpace(comment))
			if want == nil {
				continue
			}
			at := slices.IndexFunc(diags, func(d *diag.Diagnostic) bool {
				if d.Span.Source != src || string(d.Severity) != want[1] {
					return false
				}
				line, _ := src.Position(d.Span.Start)
				return line == i+1 && strings.Contains(show(d), want[2])
			})
			if at < 0 {
				t.Errorf("%s:%d: missing %s", src.Name, i+1, want[0])
			} else {
				diags = slices.Delete(diags, at, at+1)
			}
		}
	}
	return diags
}

// FuzzCheck looks for programs that crash the checker, or that it accepts
// without keeping the promises of Info.
func FuzzCheck(f *testing.F) {
	for _, path := range scripts(f) {
		f.Add(read(f, path))
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, diags := parser.ParseFile(ast.NewSource("fuzz.leda", text))
		if diags.HasErrors() {
			return
		}
		l := newLoader(t)
		l.check(file)
		if !l.diags.HasErrors() {
			l.verifyInfo()
		}
	})
}
