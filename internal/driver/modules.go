package driver

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

// Files is where modules are read from.
type Files interface {
	ReadFile(name string) ([]byte, error)
	ReadDir(name string) ([]fs.DirEntry, error)
}

// OSFiles is the computer's own file system.
type OSFiles struct{}

// ReadFile is os.ReadFile.
func (OSFiles) ReadFile(name string) ([]byte, error) { return os.ReadFile(name) }

// ReadDir is os.ReadDir.
func (OSFiles) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }

// libraryFolder is the folder that messages show library modules in.
const libraryFolder = "<library>"

// A sourceFile is a file that has been read but not decoded.
type sourceFile struct {
	name string
	data []byte
}

// modules is what an Interpreter knows of the modules that it has loaded.
type modules struct {
	home      string                   // the folder of the main program
	loaded    map[string]*types.Module // by the name of the first file; nil if it has errors
	importing []string                 // the names of the first files of those under way
	unstarted []*types.Module          // each after its imports
}

func newModules() modules { return modules{loaded: map[string]*types.Module{}} }

func (in *Interpreter) importModule(name *ast.Name) *types.Module {
	folders := in.searchPath(name.Source.Name)
	for _, folder := range folders {
		if files := in.findModule(folder, name.Text); files != nil {
			return in.loadModule(name, files)
		}
	}
	in.report(diag.Errorf(name, "there is no module %q", name.Text).Notef("it was looked for in %s", strings.Join(folders, ", ")))
	return nil
}

func (in *Interpreter) searchPath(importer string) []string {
	return slices.Concat([]string{filepath.Dir(importer), filepath.Join(in.home, "lib")}, in.config.Path, []string{libraryFolder})
}

// findModule gives NAME.leda in a folder, or else the files of NAME/ in order.
func (in *Interpreter) findModule(folder, name string) []sourceFile {
	path := filepath.Join(folder, name)
	if folder == libraryFolder {
		if data, ok := stdlib.Source(name); ok {
			return []sourceFile{{path + ".leda", data}}
		}
		return nil
	}
	if data, err := in.config.Files.ReadFile(path + ".leda"); err == nil {
		return []sourceFile{{path + ".leda", data}}
	}
	var files []sourceFile
	entries, _ := in.config.Files.ReadDir(path)
	for _, entry := range entries {
		if file := filepath.Join(path, entry.Name()); filepath.Ext(file) == ".leda" {
			data, _ := in.config.Files.ReadFile(file)
			files = append(files, sourceFile{file, data})
		}
	}
	return files
}

func (in *Interpreter) loadModule(name *ast.Name, files []sourceFile) *types.Module {
	key := files[0].name
	if start := slices.Index(in.importing, key); start >= 0 {
		cycle := strings.Join(append(slices.Clone(in.importing[start:]), key), " imports ")
		in.report(diag.Errorf(name, "modules may not import each other in a cycle").Notef("%s", cycle))
		return nil
	}
	if _, known := in.loaded[key]; !known {
		if in.loaded[key] = in.check(files); in.loaded[key] != nil {
			in.unstarted = append(in.unstarted, in.loaded[key])
		}
	}
	return in.loaded[key]
}

// startModules runs the modules that have been loaded since it last did.
func (in *Interpreter) startModules() error {
	for len(in.unstarted) > 0 {
		module := in.unstarted[0]
		in.unstarted = in.unstarted[1:]
		if _, err := in.machine.Run(in.program.Main(module)); err != nil {
			return err
		}
	}
	return nil
}
