package load

import (
	"bytes"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/stdlib"
)

func (l *Loader) missingModule(name *ast.Name, folders, passedOver []string) *diag.Diagnostic {
	d := diag.Errorf(diag.UnknownModule, name, "there is no module %q", name.Text)
	var places, names []string
	for _, folder := range folders {
		if folder == libraryFolder {
			places, names = append(places, "the standard library"), append(names, stdlib.Modules()...)
			continue
		}
		path := filepath.Join(folder, name.Text)
		places, names = append(places, path+extension+" and "+path+string(filepath.Separator)), append(names, l.modulesIn(folder)...)
	}
	d.Suggest(name.Text, slices.DeleteFunc(names, func(other string) bool { return other == name.Text }))
	d.Notes = append(d.Notes, passedOver...)
	return d.Notef("it was looked for in these places:\n%s", strings.Join(places, "\n"))
}

// modulesIn gives the names of what may be modules in a folder.
func (l *Loader) modulesIn(folder string) []string {
	var names []string
	entries, _ := l.config.Files.ReadDir(folder)
	for _, entry := range entries {
		path := filepath.Join(folder, entry.Name())
		name, isSource := strings.CutSuffix(entry.Name(), extension)
		if (isSource || entry.IsDir() && len(l.filesIn(path)) > 0) && !l.isImporter(l.keyOf(path)) {
			names = append(names, name)
		}
	}
	return names
}

// suggestImports says which library module has a name that the checker does not
// know. The checker knows nothing of the library.
func suggestImports(diagnostics diag.List) {
	var homes map[string]string
	assigned := map[string]bool{} // and so meant as variables
	for _, d := range diagnostics {
		if d.Code != diag.UnknownName && d.Code != diag.UnknownType {
			continue
		}
		if homes == nil {
			homes = libraryNames()
		}
		name := d.Span.Snippet()
		module := homes[name]
		note := `the standard library has one of that name, after "import ` + module + `;"`
		switch after := strings.TrimLeft(d.Span.Source.Text[d.Span.End:], " "); {
		case module == "", hasAnyPrefix(after, ":=", "+=", "-=", "*="), assigned[name]:
			assigned[name] = module != ""
		case !hasAnyPrefix(after, "(", "[") && isRoutineOf(module, name), module == name && !hasAnyPrefix(after, "."):
			// A word such as "total" or "paths" that stands alone is more likely meant as a variable.
			d.Notef(`if you mean the standard library's, that comes with "import %s;"`, module)
			d.Fixes = append(d.Fixes, importFix(d.Span.Source, module))
		default: // an exact name is a better guess than any that the checker has made
			d.DropSuggestion()
			d.Notes = slices.Insert(d.Notes, 0, note)
			d.Fixes = slices.Insert(d.Fixes, 0, importFix(d.Span.Source, module))
		}
	}
}

// isRoutineOf reports whether a module of the library declares a name as a routine.
func isRoutineOf(module, name string) bool {
	source, _ := stdlib.Source(module)
	return regexp.MustCompile(`(function|procedure|relation) ` + regexp.QuoteMeta(name) + `\b`).Match(source)
}

func hasAnyPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

// libraryNames gives the module to import for each name of the standard library.
func libraryNames() map[string]string {
	homes := map[string]string{}
	for _, module := range stdlib.Modules() {
		homes[module] = module
		source, _ := stdlib.Source(module)
		heading, _, _ := bytes.Cut(source, []byte("\n\n")) // the exports come before the first blank line
		file, _ := parseFile(File{module, heading})
		for _, export := range file.Exports {
			homes[export.Name.Text] = module
		}
	}
	return homes
}
