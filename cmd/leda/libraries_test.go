package main

import (
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"
)

// compilerFor gives the command that builds a library from a file, or nil.
func compilerFor(file string) []string {
	return map[string][]string{
		".c":   {"gcc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror"},
		".f90": {"gfortran", "-Wall", "-Werror"},
	}[filepath.Ext(file)]
}

// withLibraries builds each './NAME.so' that the files of an example name, from
// NAME.c or NAME.f90 among them. For a program in a folder, those lie beside it,
// and the example becomes a copy of the program.
func (e example) withLibraries(t *testing.T) example {
	files, path := maps.Clone(e.files), e.path
	if filepath.IsAbs(path) {
		files, path = map[string]string{filepath.Base(path): readFile(t, path)}, filepath.Base(path)
	}
	built := map[string]string{}
	for file, text := range files {
		for _, m := range regexp.MustCompile(`'(\./[\w/]+)\.so'`).FindAllStringSubmatch(text, -1) {
			stem := filepath.Join(filepath.Dir(file), m[1])
			for _, name := range []string{stem + ".c", stem + ".f90"} {
				if source, ok := e.source(name); ok {
					built[stem+".so"] = buildLibrary(t, filepath.Base(name), source)
				}
			}
		}
	}
	if len(built) > 0 {
		maps.Copy(files, built)
		e.files, e.path = files, path
	}
	return e
}

func (e example) source(name string) (string, bool) {
	if !filepath.IsAbs(e.path) {
		source, ok := e.files[name]
		return source, ok
	}
	source, err := os.ReadFile(filepath.Join(filepath.Dir(e.path), name))
	return string(source), err == nil
}

// builtLibraries saves compiling one source for many examples.
var builtLibraries sync.Map

// buildLibrary gives the bytes of a shared library.
func buildLibrary(t *testing.T, name, source string) string {
	if library, ok := builtLibraries.Load(source); ok {
		return library.(string)
	}
	compiler := compilerFor(name)
	header := finish(t, leda(t, "", "header"), "").stdout
	cmd := exec.Command(needs(t, compiler[0]), append(compiler[1:], "-shared", "-fPIC", "-o", "library.so", name, "-lm")...)
	cmd.Dir = folderWith(t, map[string]string{name: source, "leda.h": header})
	if messages, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", strings.Join(cmd.Args, " "), err, messages)
	}
	library := readFile(t, filepath.Join(cmd.Dir, "library.so"))
	builtLibraries.Store(source, library)
	return library
}
