package main

import (
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/tools/playground"
)

// A menu holds the samples, and the modules that they import.
type menu struct {
	Samples []sample          `json:"samples"`
	Modules map[string]string `json:"modules"`
}

type sample struct {
	Name    string `json:"name"`
	Program string `json:"program"`
	Input   string `json:"input"`
}

// needsComputer matches the import of a module that is of little use in the sandbox.
var needsComputer = regexp.MustCompile(`(?m)^import [^;]*\b(paths|process)\b`)

// readSamples lists the programs that a browser can run. A program is a source
// with an expected output beside it, and any other source is a module.
func readSamples(folder fs.FS) (menu, error) {
	files, err := readFiles(folder)
	if err != nil {
		return menu{}, err
	}
	m := menu{Samples: []sample{}, Modules: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		stem := strings.TrimSuffix(name, path.Ext(name))
		switch _, isProgram := files[stem+".out"]; {
		case path.Ext(name) != ".leda" && path.Ext(name) != ".led":
		case isProgram:
			m.Samples = append(m.Samples, sample{name, string(files[name]), string(files[stem+".in"])})
		default:
			m.Modules[name] = string(files[name])
		}
	}
	m.Samples = slices.DeleteFunc(m.Samples, func(s sample) bool {
		return needsComputer.MatchString(s.Program) || playground.Request{Name: s.Name, Program: s.Program, Modules: m.Modules}.Check().HasErrors()
	})
	return m, nil
}
