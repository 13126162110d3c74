package load

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/stdlib"
)

// Importable lists, in order, the modules that a file could import.
func Importable(config Config, importer *ast.File) []string {
	l := New(config)
	l.startAt(importer.Source.Name)
	u := &unit{path: l.named, files: []*ast.File{importer}}
	if folder := filepath.Dir(l.named); importer.Name != nil && importer.IsModule && filepath.Base(folder) == importer.Name.Text {
		u.path, l.homes = folder, l.foldersOf(folder)
	}
	l.importing = []*unit{u}
	names := stdlib.Modules()
	for _, folder := range l.searchPath(importer.Source) {
		if folder == libraryFolder {
			continue
		}
		for _, name := range l.modulesIn(folder) {
			if l.isModule(name, filepath.Join(folder, name+extension)) || l.isModule(name, filepath.Join(folder, name)) {
				names = append(names, name)
			}
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (l *Loader) isModule(name, path string) bool {
	u, _ := l.readModule(&ast.Name{Text: name}, path)
	return u != nil
}
