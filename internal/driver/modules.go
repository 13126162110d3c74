package driver

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// modules is what an Interpreter knows of the modules that it has loaded.
type modules struct {
	home      string                   // the folder of the main program
	loaded    map[string]*types.Module // by key; nil for one with errors, until the load ends
	importing []*unit                  // those under way, outermost first
	unstarted []*types.Module          // each after its imports
}

func newModules() modules { return modules{loaded: map[string]*types.Module{}} }

// A unit is a program or a module, parsed but not yet checked.
type unit struct {
	name   string // of a module
	path   string // of its file, or of the folder that holds its files
	files  []*ast.File
	broken bool // it has errors, or one of its imports has

	// pending holds what reading it has found. That is reported only if the unit
	// turns out to be the one that was wanted.
	pending diag.List
}

// keyOf gives the same text for every spelling of a path.
func keyOf(path string) string {
	if filepath.Dir(path) == libraryFolder {
		return path
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

// importModule serves the checker. It gives nil after an error.
func (in *Interpreter) importModule(name *ast.Name) *types.Module {
	module := in.findModule(name)
	if module == nil && len(in.importing) > 0 {
		in.importing[len(in.importing)-1].broken = true
	}
	return module
}

// findModule loads the first module of that name on the search path. It passes
// over programs, and over the importer itself, so either may have the name of a
// module further on.
func (in *Interpreter) findModule(name *ast.Name) *types.Module {
	var passedOver []string
	folders := in.searchPath(name.Source)
	for _, folder := range folders {
		for _, path := range []string{filepath.Join(folder, name.Text+extension), filepath.Join(folder, name.Text)} {
			key := keyOf(path)
			if module, known := in.loaded[key]; known {
				return module
			}
			switch start := slices.IndexFunc(in.importing, func(u *unit) bool { return u.name != "" && keyOf(u.path) == key }); {
			case in.isImporter(key):
				passedOver = append(passedOver, path+" was passed over, because nothing can import itself")
				continue
			case start >= 0:
				in.report(cycleError(name, in.importing[start:]))
				return nil
			}
			u, whyNot := in.readModule(name, path)
			if u != nil {
				return in.loadModule(u)
			} else if whyNot != "" {
				passedOver = append(passedOver, path+" was passed over, because "+whyNot)
			}
		}
	}
	in.report(in.missingModule(name, folders, passedOver))
	return nil
}

// isImporter reports whether key is that of the unit being checked, or of one of its files.
func (in *Interpreter) isImporter(key string) bool {
	if len(in.importing) == 0 {
		return false
	}
	importer := in.importing[len(in.importing)-1]
	return keyOf(importer.path) == key || slices.ContainsFunc(importer.files, func(f *ast.File) bool { return keyOf(f.Source.Name) == key })
}

func cycleError(name *ast.Name, cycle []*unit) *diag.Diagnostic {
	var names []string
	for _, u := range cycle[1:] {
		names = append(names, u.name)
	}
	return diag.Errorf(name, "modules may not import each other in a cycle: %s -> %s -> %[1]s", name.Text, strings.Join(names, " -> ")).
		Notef("move what they share to a module of its own")
}

func (in *Interpreter) loadModule(u *unit) *types.Module {
	module := in.check(u)
	if in.loaded[keyOf(u.path)] = module; module != nil {
		in.unstarted = append(in.unstarted, module)
	}
	return module
}

// startModules runs the modules that have been loaded since it last did. If one
// goes wrong, it and those after it are forgotten, so that they can be imported
// again once mended.
func (in *Interpreter) startModules() error {
	for len(in.unstarted) > 0 {
		if _, err := in.machine.Run(in.program.Main(in.unstarted[0])); err != nil {
			in.unload(slices.Clone(in.unstarted))
			return err
		}
		in.unstarted = in.unstarted[1:]
	}
	return nil
}
