package main

import (
	"errors"
	"io/fs"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/tools/playground"
)

// A menu is the content of samples.json: see web/src/protocol.js.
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
	files := map[string]string{}
	err := fs.WalkDir(folder, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			var data []byte
			data, err = fs.ReadFile(folder, name)
			files[name] = string(data)
		}
		return err
	})
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return menu{}, err
	}
	m := menu{Samples: []sample{}, Modules: map[string]string{}}
	for _, name := range slices.Sorted(maps.Keys(files)) {
		stem := strings.TrimSuffix(name, path.Ext(name))
		switch _, isProgram := files[stem+".out"]; {
		case path.Ext(name) != ".leda" && path.Ext(name) != ".led":
		case isProgram:
			m.Samples = append(m.Samples, sample{name, files[name], files[stem+".in"]})
		default:
			m.Modules[name] = files[name]
		}
	}
	m.Samples = slices.DeleteFunc(m.Samples, func(s sample) bool {
		return needsComputer.MatchString(s.Program) || playground.Request{Name: s.Name, Program: s.Program, Modules: m.Modules}.Check().HasErrors()
	})
	return m, nil
}
