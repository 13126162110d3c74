package doc

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/keyword"
	"github.com/leda-lang/leda/stdlib"
	"github.com/leda-lang/leda/types"
)

// newInterpreter gives one that links nothing, since nothing will be run.
func newInterpreter(config driver.Config) *driver.Interpreter {
	config.Externals.Unlinked = true
	return driver.New(config)
}

// libraryModules gives the standard library, whatever else has its modules' names.
func libraryModules() []*types.Module {
	in := newInterpreter(driver.Config{})
	var modules []*types.Module
	for _, name := range stdlib.Modules() {
		if module, _ := in.Import(name); module != nil {
			modules = append(modules, module)
		}
	}
	return modules
}

// Overview lists the library's modules and the predeclared names.
func Overview() string {
	var out strings.Builder
	out.WriteString("The standard library:\n")
	for _, module := range libraryModules() {
		fmt.Fprintf(&out, "  %-11s %s\n", module.Name, summary(module.Doc))
	}
	out.WriteString("\nPredeclared:")
	for names := range slices.Chunk(newInterpreter(driver.Config{}).NewSession(nil).Scope().Names(), 8) {
		out.WriteString("\n  " + strings.Join(names, " "))
	}
	return out.String()
}

// File describes the exports of the module in a file, or the declarations of a
// program. The text is empty if the diagnostics hold an error.
func File(config driver.Config, name string, data []byte) (string, diag.List) {
	in := newInterpreter(config)
	module, diagnostics := in.Load(name, data)
	switch {
	case module == nil:
		return "", diagnostics
	case len(module.Files) == 0:
		return "", diag.List{diag.Errorf(diag.WrongDialect, ast.Span{}, "%s is in the book's dialect, which has no modules to describe", name)}
	case module.Files[0].IsModule:
		return Describe(module), nil
	}
	return describeModule(module, declaredBy(module, in.NewSession(module).Scope())), nil
}

// Lookup describes all that a name may mean: a module on the search path, a
// predeclared name, or an export of the standard library. Members follow after
// ".", as in "csv.Row.number". The text is empty if there are diagnostics.
func Lookup(config driver.Config, name string) (string, diag.List) {
	path := strings.Split(name, ".")
	in, s := newInterpreter(config), search{}
	if object := in.NewSession(nil).Scope().Lookup(path[0]); object != nil {
		s.add("", object, nil, path[1:])
	}
	module, diagnostics := in.Import(path[0])
	if module != nil {
		s.add("", module, module, path[1:])
	} else if slices.ContainsFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Span.Source != nil }) {
		return "", diagnostics
	}
	if module == nil || len(s.found) == 0 {
		s.searchLibrary(path)
	}
	if len(s.found) > 0 {
		if related := s.startingWith(name); module == nil && len(related) > 0 {
			s.found = append(s.found, "See also "+strings.Join(related, ", ")+".")
		}
		return strings.Join(s.found, "\n\n"), nil
	}
	if len(path) == 1 && keyword.Is(name) {
		return fmt.Sprintf("%q is a word of the language itself, which spec.md describes.", name), nil
	}
	if len(path) == 1 {
		s.candidates = append(s.candidates, in.NewSession(nil).Scope().Names()...)
	}
	return "", diag.List{s.notFound(name, path[len(path)-1])}
}

// A search gathers the descriptions of what a name may mean.
type search struct {
	found      []string
	candidates []string // names that its last part could have been
}

// add follows a path of members from an object, and describes what is at its end.
func (s *search) add(prefix string, object types.Object, module *types.Module, path []string) {
	for i, name := range path {
		members := namedMembers(object, module)
		if i == len(path)-1 {
			s.candidates = append(s.candidates, slices.Sorted(maps.Keys(members))...)
		}
		object = members[name]
		if object == nil {
			return
		}
	}
	if object == types.Object(module) {
		s.found = append(s.found, Describe(module))
	} else {
		s.found = append(s.found, prefix+entryOf(object, module).text())
	}
}

func (s *search) searchLibrary(path []string) {
	for _, module := range libraryModules() {
		s.add("import "+module.Name+";\n", module, module, path)
		if len(path) == 1 {
			s.candidates = append(s.candidates, module.Name)
		}
	}
}

func namedMembers(object types.Object, module *types.Module) map[string]types.Object {
	members := map[string]types.Object{}
	switch object := object.(type) {
	case *types.Module:
		return object.Exports
	case *types.TypeName:
		if class, ok := object.Type.(*types.Class); ok && !isOpaque(object, module) {
			for _, member := range membersOf(class.Def) {
				members[member.Declared().Name] = member
			}
		}
	}
	return members
}

// startingWith gives the longer names whose first word is name, as sortBy's is sort.
func (s *search) startingWith(name string) []string {
	return slices.DeleteFunc(slices.Clone(s.candidates), func(other string) bool {
		rest, found := strings.CutPrefix(other, name)
		return !found || strings.IndexFunc(rest, unicode.IsUpper) != 0
	})
}

func (s *search) notFound(name, last string) *diag.Diagnostic {
	d := diag.Errorf(diag.UnknownName, ast.Span{}, "no module, export or predeclared name is called %q", name)
	related := slices.DeleteFunc(slices.Clone(s.candidates), func(other string) bool {
		return len(last) < 3 || !strings.Contains(strings.ToLower(other), strings.ToLower(last))
	})
	if len(related) > 0 {
		d.Notef("these names are like it: %s", strings.Join(related, ", "))
	} else if near, ok := diag.Nearest(last, s.candidates); ok {
		d.Notef("did you mean %q?", strings.TrimSuffix(name, last)+near)
	}
	return d.Notef(`"leda doc" lists the modules`)
}
