// Package load takes a text to a checked program. Editors' tools stop here.
//
// A file is decoded and parsed, and then given to the checker. At each import the
// checker calls back, and the Loader looks along the search path for a module of
// that name and loads it in the same way, unless it has done so before. So modules
// are finished depth first, each after its imports, which is also the order in which
// they must be run. A module that is met while it is still under way is a cycle.
package load

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/skim"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/vet"
	"github.com/leda-lang/leda/types"
)

// Config says where a Loader finds modules.
type Config struct {
	Files Files    // nil allows only the standard library
	Path  []string // further folders to look in

	// Sandbox allows only ordinary files inside the search path.
	Sandbox bool

	// OnlyToRun promises that Load is called once, and its result is only run. That allows two
	// short cuts: see excerpt.go and types/skim.go.
	OnlyToRun bool

	// Accept, unless it is nil, is given each program or module that the checker has
	// passed, before any that imports it. An error in its result rejects that.
	Accept func(files []*ast.File) diag.List

	// ParseDraft is set for an editor, to a function like parser.ParseDraft. It parses all
	// but the library's modules. What has errors is then still checked, and is a result,
	// though Accept sees nothing after the first error.
	ParseDraft func(*ast.Source) (*ast.File, diag.List)
}

// A Loader holds checked programs and modules. It is for one goroutine at a time.
type Loader struct {
	config  Config
	checker *types.Checker

	named     string                      // the file that the user has named
	homes     []string                    // its folders, as foldersOf gives them
	loaded    map[moduleKey]*types.Module // nil for one with errors, until the load ends
	importing []*unit                     // those under way, outermost first
	unstarted []*types.Module             // each after its imports

	submission *submission // nil except under LoadAgainst

	excerpts    *excerpts         // nil unless the load under way takes those
	keys        map[string]string // those that keyOf may remember
	sharedTrees map[string]bool   // the paths that parseImported has taken from libraryTrees
	diagnostics diag.List         // of the load under way
}

// New makes a Loader with nothing loaded.
func New(config Config) *Loader {
	l := &Loader{config: config, homes: []string{"."}, loaded: map[moduleKey]*types.Module{}, sharedTrees: map[string]bool{}}
	l.keys = map[string]string{}
	l.checker = types.NewChecker(l.importModule)
	if config.OnlyToRun {
		skim.Allow(l.checker.Info())
	}
	return l
}

// Checker gives the checker, which knows all that has been loaded.
func (l *Loader) Checker() *types.Checker { return l.checker }

// A File has been read but not decoded.
type File struct {
	Name string
	Data []byte
}

// Load checks the program or module in data, whose file is called name, and the
// modules that it imports. One file of a module's folder brings the others with
// it. The result is nil if the diagnostics hold an error, and nothing of the
// attempt is then remembered.
func (l *Loader) Load(name string, data []byte) (*types.Module, diag.List) {
	if l.config.OnlyToRun {
		return l.loadToRun(name, data)
	}
	return l.loadWhole(name, data)
}

func (l *Loader) loadWhole(name string, data []byte) (*types.Module, diag.List) {
	return l.loading(func() *types.Module { return l.check(l.readUnit(name, data)) })
}

// readUnit parses a file that the user has named, with the rest of its module.
func (l *Loader) readUnit(name string, data []byte) *unit {
	path := filepath.Clean(name)
	l.startAt(path)
	file, diagnostics := l.parseOwn(File{path, data})
	u := &unit{path: path, files: []*ast.File{file}, pending: diagnostics}
	if file.IsModule && file.Name != nil {
		u.name = file.Name.Text
		return l.withSiblings(u)
	}
	return u
}

// startAt notes the file that the user has named.
func (l *Loader) startAt(path string) {
	l.named = path
	l.homes = l.foldersOf(path)
}

// Import is like Load for a module that is found by its name.
func (l *Loader) Import(name string) (*types.Module, diag.List) {
	return l.loading(func() *types.Module { return l.importModule(&ast.Name{Text: name}) })
}

func (l *Loader) loading(load func() *types.Module) (*types.Module, diag.List) {
	l.diagnostics = nil
	waiting := len(l.unstarted)
	module := load()
	if module == nil {
		l.Unload(slices.Clone(l.unstarted[waiting:]))
	}
	return module, vet.Unsilenced(l.diagnostics)
}

// withSiblings gives the whole module of which u is one file.
func (l *Loader) withSiblings(u *unit) *unit {
	heading, paths := u.files[0].Name, slices.Compact([]string{u.path, l.realPath(u.path)})
	paths = slices.DeleteFunc(paths, func(path string) bool { return filepath.Ext(path) != extension })
	if len(paths) == 0 || l.config.Files == nil {
		return u
	}
	isNamedForIt := func(path string) bool { return filepath.Base(path) == u.name+extension }
	for _, path := range paths {
		folder := filepath.Dir(path)
		if filepath.Base(absolute(folder)) != u.name {
			continue
		}
		if whole, _ := l.readModule(heading, folder); whole != nil && (!isNamedForIt(path) || whole.isOfSeveralFiles()) {
			l.homes = l.foldersOf(folder)
			return whole
		}
	}
	if !slices.ContainsFunc(paths, isNamedForIt) {
		u.pending = append(u.pending, diag.Warningf(diag.ModuleName, heading, "nothing can import module %q from a file called %s", u.name, filepath.Base(u.path)).
			Notef("a module has the name of its file, or of the folder that holds its files"))
	}
	return u
}

func (u *unit) isOfSeveralFiles() bool {
	return len(u.files) > 1 && !slices.ContainsFunc(u.files, func(f *ast.File) bool { return !u.declares(f) })
}

func (l *Loader) report(diagnostics ...*diag.Diagnostic) {
	suggestImports(diagnostics)
	l.diagnostics = append(l.diagnostics, diagnostics...)
}

// check gives nil if a unit or its imports have errors.
func (l *Loader) check(u *unit) *types.Module {
	before, isDraft := len(l.diagnostics), l.config.ParseDraft != nil
	if isDraft {
		before = 0 // u may import a module whose errors have been reported already
	}
	failed := func() bool { return u.broken || l.diagnostics[before:].HasErrors() }
	l.report(u.pending...)
	if failed() && !isDraft {
		return nil
	}
	l.importing = append(l.importing, u)
	module, diagnostics := l.checkFiles(u)
	l.importing = l.importing[:len(l.importing)-1]
	if l.excerpts != nil && len(diagnostics) > 0 { // loadToRun starts again, with whole modules
		l.forgetClasses(u)
		return nil
	}
	l.report(l.vetted(u, module, diagnostics, failed())...)
	u.passed = !failed()
	if u.passed && l.config.Accept != nil {
		l.report(l.config.Accept(u.files)...)
	}
	if failed() && !isDraft {
		l.forgetClasses(u)
		return nil
	}
	return module
}

func (l *Loader) checkFiles(u *unit) (*types.Module, diag.List) {
	if u.against != nil {
		return l.checker.CheckAgainst(u.files, u.against)
	}
	return l.checker.Check(u.files)
}

// forgetClasses keeps the methods of a rejected unit from being taken for
// overrides by code that is loaded later.
func (l *Loader) forgetClasses(u *unit) {
	info := l.checker.Info()
	info.Classes = slices.DeleteFunc(info.Classes, func(class *types.ClassDef) bool {
		return class.Decl != nil && slices.ContainsFunc(u.files, func(file *ast.File) bool { return file.Source == class.Decl.Source })
	})
}

// parseOwn parses a file of the user's.
func (l *Loader) parseOwn(file File) (*ast.File, diag.List) {
	if l.config.ParseDraft == nil {
		return parseFile(file)
	}
	return parseWith(l.config.ParseDraft, file)
}

func parseFile(file File) (*ast.File, diag.List) { return parseWith(parser.ParseFile, file) }

func parseWith(parse func(*ast.Source) (*ast.File, diag.List), file File) (*ast.File, diag.List) {
	source, decoding := text.Source(file.Name, file.Data)
	tree, syntax := parse(source)
	return tree, append(decoding, syntax...)
}
