package load

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/stdlib"
)

const (
	extension = ".leda"

	// libraryFolder is the folder that messages show library modules in.
	libraryFolder = released.LibraryFolder
)

// InLibrary reports whether a source, which may be nil, is of the standard library.
func InLibrary(source *ast.Source) bool {
	return source != nil && filepath.Dir(source.Name) == libraryFolder
}

// IsLibraryModule reports whether a source, which may be nil, is that module of the library.
func IsLibraryModule(source *ast.Source, module string) bool {
	return InLibrary(source) && filepath.Base(source.Name) == module+extension
}

// searchPath gives the folders in which an importer's modules are looked for. The
// importer is nil where no file asks.
func (l *Loader) searchPath(importer *ast.Source) []string {
	if InLibrary(importer) || l.config.Files == nil {
		return []string{libraryFolder}
	}
	folders := slices.Clone(l.homes)
	if importer != nil {
		folders = l.foldersOf(importer.Name)
	}
	if n := len(l.importing); n > 0 && l.importing[n-1].path == folders[0] { // a module that is a folder
		folders = append(folders, l.foldersOf(folders[0])...)
	}
	if l.submissionImports() {
		return l.submissionPath(folders)
	}
	for _, home := range l.homes {
		folders = append(folders, filepath.Join(home, "lib"))
	}
	folders = append(l.withoutRepeats(append(folders, l.config.Path...)), libraryFolder)
	if l.submission != nil {
		return l.guarded(folders)
	}
	return folders
}

func (l *Loader) isOnPath(folder string) bool {
	return slices.ContainsFunc(l.config.Path, func(listed string) bool { return l.keyOf(listed) == l.keyOf(folder) })
}

// readModule reads the file or folder at path. Where that is no module it gives
// nil, and the reason if there is anything there.
func (l *Loader) readModule(name *ast.Name, path string) (u *unit, whyNot string) {
	u = &unit{name: name.Text, path: path}
	paths := []string{path}
	if filepath.Ext(path) != extension {
		paths = l.filesIn(path)
	}
	for _, file := range paths {
		if err := u.add(l, file); errors.Is(err, fs.ErrNotExist) && file == path {
			return nil, ""
		} else if err != nil {
			u.pending = append(u.pending, diag.Errorf(diag.UnreadableFile, name, "cannot read %s: %v", file, err))
		}
	}
	switch {
	case len(paths) == 0:
		return nil, ""
	case len(u.files) < len(paths):
	case paths[0] != path && !slices.ContainsFunc(u.files, u.declares):
		return nil, fmt.Sprintf(`none of its files starts with "module %s;"`, u.name)
	case paths[0] == path && isProgram(u.files[0]):
		return nil, fmt.Sprintf(`it is a program: it does not start with "module %s;"`, u.name)
	}
	u.checkHeadings()
	return u, ""
}

// isProgram is false for a file that was meant to be a module, or could not be decoded.
func isProgram(file *ast.File) bool {
	return !file.IsModule && len(file.Exports) == 0 && file.Source.Text != ""
}

// filesIn gives the paths of the source files in a folder, in order.
func (l *Loader) filesIn(folder string) []string {
	if filepath.Dir(folder) == libraryFolder {
		return nil
	}
	var paths []string
	entries, _ := l.config.Files.ReadDir(folder)
	for _, entry := range entries {
		if name := entry.Name(); filepath.Ext(name) == extension && name[0] != '.' && !entry.IsDir() {
			paths = append(paths, filepath.Join(folder, name))
		}
	}
	return paths
}

// add reads and parses one of the unit's files.
func (u *unit) add(l *Loader, path string) error {
	file, diagnostics, err := l.readImported(path)
	if err == nil {
		u.files, u.pending = append(u.files, file), append(u.pending, diagnostics...)
	}
	return err
}

func (l *Loader) readImported(path string) (*ast.File, diag.List, error) {
	if l.excerpts != nil && l.excerpts.modules[path] != nil {
		file, diagnostics := l.excerpts.modules[path].parse()
		return file, diagnostics, nil
	}
	data, err := l.readFile(path)
	if err != nil {
		return nil, nil, err
	}
	file, diagnostics := l.parseImported(File{path, data})
	return file, diagnostics, nil
}

func (l *Loader) readFile(path string) ([]byte, error) {
	if filepath.Dir(path) == libraryFolder {
		if data, ok := stdlib.Source(strings.TrimSuffix(filepath.Base(path), extension)); ok {
			return data, nil
		}
		return nil, fs.ErrNotExist
	}
	if err := l.checkConfined(path); err != nil {
		return nil, err
	}
	data, err := l.config.Files.ReadFile(path)
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil && !errors.Is(err, fs.ErrPermission) && !errors.Is(err, fs.ErrNotExist) && l.entryAt(path) == nil { // its folder is a file
		err = fs.ErrNotExist
	}
	return data, err
}

// entryAt describes what is at a path, without following a link there, or gives nil.
func (l *Loader) entryAt(path string) fs.DirEntry {
	entries, _ := l.config.Files.ReadDir(filepath.Dir(path))
	if i := slices.IndexFunc(entries, func(e fs.DirEntry) bool { return e.Name() == filepath.Base(path) }); i >= 0 {
		return entries[i]
	}
	return nil
}

// checkConfined refuses, in the sandbox, a file that could lead out of the search
// path, whose text a diagnostic would then show. Only the folders that the user named
// are trusted.
func (l *Loader) checkConfined(path string) error {
	if !l.config.Sandbox {
		return nil
	}
	if l.entryAt(path) == nil {
		return fs.ErrNotExist
	}
	named := slices.Concat(l.homes, l.config.Path)
	if l.submission != nil {
		named = append(named, l.submission.folders[0])
	}
	isNamed := func(path string) bool {
		return slices.ContainsFunc(named, func(folder string) bool { return absolute(folder) == absolute(path) })
	}
	for ; !isNamed(path); path = filepath.Dir(path) {
		if entry := l.entryAt(path); entry == nil || !entry.IsDir() && !entry.Type().IsRegular() {
			return errors.New("the sandbox allows only ordinary files inside the search path, and no links")
		}
	}
	return nil
}

func (u *unit) declares(file *ast.File) bool {
	return file.IsModule && file.Name != nil && file.Name.Text == u.name
}

// checkHeadings makes sure that each file says which module it belongs to.
func (u *unit) checkHeadings() {
	if u.pending.HasErrors() {
		return
	}
	for _, file := range u.files {
		switch {
		case u.declares(file):
		case file.IsModule:
			u.pending = append(u.pending, diag.Errorf(diag.ModuleName, file.Name, "this file is imported as module %q, but calls itself %q", u.name, file.Name.Text).
				Notef("a module has the name of its file, or of the folder that holds its files"))
		default:
			u.pending = append(u.pending, diag.Errorf(diag.ModuleName, ast.Span{Source: file.Source}, `this file is imported as module %q, so it must start with "module %[1]s;"`, u.name))
		}
	}
}
