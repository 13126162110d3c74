package assist

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// concerned gives the analyses of all the programs and modules that can see the symbol
// of a mention in a, or its alias. The first is a.
func (w *Workspace) concerned(a *analysis, m *mention, declared symbol) ([]*analysis, error) {
	found := []*analysis{a}
	if declared.file == "" || a.keepsToItself(m) {
		return found, nil
	}
	candidates, err := w.newSnapshot().mayImport(declared.file, w.regionsAround(declared.file, a.source.Name))
	for _, file := range candidates {
		if slices.ContainsFunc(found, func(other *analysis) bool { return other.covers(file) }) {
			continue
		}
		if other := w.analysis(file); other.hasLoaded(declared.file) {
			found = append(found, other)
		}
	}
	// Few programs have tests that see into them, so a search that is too large refuses nothing.
	if !a.isDialect() && !a.tree.IsModule && a.owns(m.object.Declared().Span.Source) {
		return found, nil
	}
	return found, err
}

// keepsToItself reports whether only the analysed module or program can see what m names.
func (a *analysis) keepsToItself(m *mention) bool {
	if a.isDialect() || !a.owns(m.object.Declared().Span.Source) {
		return false
	}
	switch object := m.object.(type) { // a value may take its members anywhere
	case *types.Var:
		if object.Kind == types.Field {
			return false
		}
	case *types.Routine:
		if object.Class != nil {
			return false
		}
	case *types.Constructor, *types.Module:
		return false
	}
	if !a.tree.IsModule { // its tests see the top-level names
		return a.checker.NewSession(a.module).Lookup(m.text) != m.object
	}
	return a.module.Exports[m.text] != m.object
}

// covers reports whether a file is among those whose mentions a lists.
func (a *analysis) covers(file string) bool {
	isFile := func(source *ast.Source) bool { return a.files.key(source.Name) == a.files.key(file) }
	return isFile(a.source) || !a.isDialect() && slices.ContainsFunc(a.module.Files, func(tree *ast.File) bool { return isFile(tree.Source) })
}

// hasLoaded reports whether the file with a real path may be part of the analysed program.
func (a *analysis) hasLoaded(key string) bool { return inLibrary(key) || a.files.data[key] != nil }

// mayImport lists a file, and those in some regions that could lead to it by imports, by
// includes or as its tests. It goes only by their text, which is far cheaper than checking them.
func (s *snapshot) mayImport(file string, regions []region) ([]string, error) {
	rest, err := s.sourcesIn(regions)
	texts := map[string]string{}
	for _, name := range rest {
		data, _ := s.ReadFile(name)
		source, _ := text.Source(name, data)
		texts[name] = source.Text
	}
	found := []string{file}
	for i := 0; i < len(found); i++ {
		names := namesToImport(found[i], texts[found[i]])
		rest = slices.DeleteFunc(rest, func(candidate string) bool {
			leads := slices.ContainsFunc(names, func(name string) bool { return strings.Contains(texts[candidate], name) })
			if leads {
				found = append(found, candidate)
			}
			return leads
		})
	}
	return found, err
}

// namesToImport gives the names under which a file could be imported, included or tested.
// Its text is empty where that is not known.
func namesToImport(file, text string) []string {
	if book.IsDialect(file) || text != "" && !strings.Contains(text, "module") {
		return []string{filepath.Base(file)}
	}
	return []string{strings.TrimSuffix(filepath.Base(file), extension), filepath.Base(filepath.Dir(file))}
}

// regionsAround gives the folders of the workspace and the path, and those from which some
// files can be imported without a path.
func (w *Workspace) regionsAround(files ...string) []region {
	regions := wholly(slices.Concat(w.config.Folders, w.config.Path))
	for _, file := range slices.DeleteFunc(files, inLibrary) {
		folder := filepath.Dir(file)
		if a := w.analysis(file); !a.isDialect() && a.tree.IsModule && a.module.Name == filepath.Base(folder) {
			folder = filepath.Dir(folder)
		}
		if filepath.Base(folder) == "lib" {
			folder = filepath.Dir(folder)
		}
		regions = append(regions, region{folder, 2}) // the deepest importer is a folder in lib
	}
	return regions
}
