package harness

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/leda-lang/leda/internal/external/foreign"
	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/tests/internal/examples"
)

// Needs gives the path of an outside program, or skips a test that lacks it.
func Needs(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	if err != nil {
		t.Skipf("%s is not installed", program)
	}
	return path
}

var importsProcess = regexp.MustCompile(`(?m)^import [^;]*\bprocess\b`)

// needsShellFor takes sh to stand for the usual tools of Unix, which examples may run.
func needsShellFor(t testing.TB, e examples.Example) {
	t.Helper()
	if importsProcess.MatchString(e.Source(t)) {
		Needs(t, "sh")
	}
}

var libraryName = regexp.MustCompile(`'(\./[\w/]+)\.so'`)

// withLibraries builds each './NAME.so' that the files of an example name, from
// NAME.c or NAME.f90 among them. For a program in a folder, those lie beside it,
// and the example becomes a copy of the program.
func withLibraries(t testing.TB, e examples.Example) examples.Example {
	t.Helper()
	files, path := maps.Clone(e.Files), e.Path
	if filepath.IsAbs(path) {
		path = filepath.Base(path)
		files = map[string]string{path: e.Source(t)}
	}
	built := map[string]string{}
	for file, text := range files {
		for _, m := range libraryName.FindAllStringSubmatch(text, -1) {
			stem := filepath.Join(filepath.Dir(file), m[1])
			for _, name := range []string{stem + ".c", stem + ".f90"} {
				if source, found := sourceFor(e, name); found {
					built[stem+".so"] = Library(t, filepath.Base(name), source)
				}
			}
		}
	}
	if len(built) > 0 {
		maps.Copy(files, built)
		e.Files, e.Path = files, path
	}
	return e
}

func sourceFor(e examples.Example, name string) (source string, found bool) {
	if !filepath.IsAbs(e.Path) {
		source, found = e.Files[name]
		return source, found
	}
	data, err := os.ReadFile(filepath.Join(filepath.Dir(e.Path), name))
	return string(data), err == nil
}

// builtLibraries saves compiling one source for many examples.
var builtLibraries sync.Map

// Library gives the bytes of the shared library that a file in C or FORTRAN makes.
func Library(t testing.TB, name, source string) string {
	t.Helper()
	if library, known := builtLibraries.Load(source); known {
		return library.(string)
	}
	compiler := map[string][]string{
		".c":   {"gcc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"},
		".f90": {"gfortran", "-Wall", "-Werror"},
	}[filepath.Ext(name)]
	cmd := exec.Command(Needs(t, compiler[0]), append(compiler[1:], "-shared", "-fPIC", "-o", "library.so", name, "-lm")...)
	cmd.Dir = testfolder.With(t, map[string]string{name: source, "leda.h": foreign.Header})
	if messages, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(cmd.Args, " "), err, messages)
	}
	library := examples.Read(t, filepath.Join(cmd.Dir, "library.so"))
	builtLibraries.Store(source, library)
	return library
}
