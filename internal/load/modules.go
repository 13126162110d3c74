package load

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/types"
)

// A unit is a program or a module, parsed but not yet checked.
type unit struct {
	name   string // of a module
	path   string // of its file, or of the folder that holds its files
	files  []*ast.File
	broken bool // it has errors, or one of its imports has
	passed bool // the checker has found no error

	// pending holds what reading it has found. That is reported only if the unit
	// turns out to be the one that was wanted.
	pending diag.List

	submitted bool          // it is a submission, or was handed in with one
	against   *types.Module // the submission that it tests, or nil
}

// A moduleKey has the name too, since a link may have another name than its module.
type moduleKey struct{ name, place string }

// importModule serves the checker. It gives nil after an error.
func (l *Loader) importModule(name *ast.Name) *types.Module {
	module := l.findModule(name)
	if module == nil && len(l.importing) > 0 {
		l.importing[len(l.importing)-1].broken = true
	}
	return module
}

// findModule loads the first module of that name on the search path. It passes
// over programs, and over the importer itself, so either may have the name of a
// module further on.
func (l *Loader) findModule(name *ast.Name) *types.Module {
	var passedOver []string
	folders := l.searchPath(name.Source)
	for _, folder := range folders {
		for _, path := range []string{filepath.Join(folder, name.Text+extension), filepath.Join(folder, name.Text)} {
			key := l.keyOf(path)
			if l.isSubmission(key) {
				passedOver = append(passedOver, path+" was passed over, because it is the submission, whose names the tests see without an import")
				continue
			}
			if module, known := l.loaded[moduleKey{name.Text, key}]; known {
				return module
			}
			switch start := slices.IndexFunc(l.importing, func(u *unit) bool { return u.name != "" && l.keyOf(u.path) == key }); {
			case l.isImporter(key):
				passedOver = append(passedOver, path+" was passed over, because nothing can import itself")
				continue
			case start >= 0:
				l.report(cycleError(name, l.importing[start:]))
				return nil
			}
			u, whyNot := l.readModule(name, path)
			if u != nil {
				u.submitted = l.submissionImports() && !l.isOnPath(folder)
				return l.loadModule(u)
			} else if whyNot != "" {
				passedOver = append(passedOver, path+" was passed over, because "+whyNot)
			}
		}
	}
	l.report(l.missingModule(name, folders, passedOver))
	return nil
}

// isImporter reports whether key is that of the unit being checked, or of one of its files.
func (l *Loader) isImporter(key string) bool {
	if len(l.importing) == 0 {
		return false
	}
	importer := l.importing[len(l.importing)-1]
	return l.keyOf(importer.path) == key || slices.ContainsFunc(importer.files, func(f *ast.File) bool { return l.keyOf(f.Source.Name) == key })
}

func cycleError(name *ast.Name, cycle []*unit) *diag.Diagnostic {
	var names []string
	for _, u := range cycle[1:] {
		names = append(names, u.name)
	}
	return diag.Errorf(diag.ImportCycle, name, "modules may not import each other in a cycle: %s -> %s -> %[1]s", name.Text, strings.Join(names, " -> ")).
		Notef("move what they share to a module of its own")
}

func (l *Loader) loadModule(u *unit) *types.Module {
	if l.excerpts != nil && filepath.Dir(u.path) != libraryFolder {
		return nil // it may need what they leave out, so the load starts again
	}
	module := l.check(u)
	l.loaded[moduleKey{u.name, l.keyOf(u.path)}] = module
	if module != nil {
		l.unstarted = append(l.unstarted, module)
	}
	return module
}

// StartModules calls start with each module that has been loaded since it last did,
// imports first. If one goes wrong, it and those after it are forgotten, so that they
// can be imported again once mended.
func (l *Loader) StartModules(start func(*types.Module) error) error {
	for len(l.unstarted) > 0 {
		if err := start(l.unstarted[0]); err != nil {
			l.Unload(slices.Clone(l.unstarted))
			return err
		}
		l.unstarted = l.unstarted[1:]
	}
	return nil
}

// Unload forgets modules, and those that had errors, so that the next import
// reads them again.
func (l *Loader) Unload(modules []*types.Module) {
	isDropped := func(module *types.Module) bool { return module == nil || slices.Contains(modules, module) }
	maps.DeleteFunc(l.loaded, func(_ moduleKey, module *types.Module) bool { return isDropped(module) })
	l.unstarted = slices.DeleteFunc(l.unstarted, isDropped)
}
