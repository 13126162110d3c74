package reference

import (
	"io/fs"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/types"
)

// A loader checks a program and the modules that it imports.
type loader struct {
	checker *types.Checker
	folders []folder
	byPath  map[string]*types.Module // nil for one that is being checked
	order   []*types.Module          // each after those that it imports
}

// A folder holds modules. The checker knows the standard library by its name.
type folder struct {
	name  string
	files fs.FS
}

func searchPath(options Options) []folder {
	var folders []folder
	for _, files := range options.Modules {
		folders = append(folders, folder{".", files})
	}
	if options.Library != nil {
		folders = append(folders, folder{released.LibraryFolder, options.Library})
	}
	return folders
}

// load gives the modules of a program in the order in which they run, with the
// program last. It ends the run if any is rejected.
func (m *machine) load(source string, options Options) []*types.Module {
	l := &loader{folders: searchPath(options), byPath: map[string]*types.Module{}}
	l.checker = types.NewChecker(l.importModule)
	m.info = l.checker.Info()
	program := l.check([]*ast.File{parse("main.leda", source)})
	for _, module := range l.order {
		for _, file := range module.Files {
			m.modules[file.Source] = module
			m.survey(file, module, module == program)
		}
	}
	return l.order
}

func reject(why string) { end(Outcome{Ending: Rejected, Status: 2, Detail: why}) }

func rejectErrors(diagnostics diag.List) {
	for _, d := range diagnostics {
		if d.Severity == diag.Error {
			reject(d.Span.Place() + ": " + d.Message)
		}
	}
}

func parse(name, source string) *ast.File {
	file, diagnostics := parser.ParseFile(ast.NewSource(name, source))
	rejectErrors(diagnostics)
	return file
}

func (l *loader) check(files []*ast.File) *types.Module {
	module, diagnostics := l.checker.Check(files)
	rejectErrors(diagnostics)
	l.order = append(l.order, module)
	return module
}

func (l *loader) importModule(name *ast.Name) *types.Module {
	folders := l.folders
	if filepath.Dir(name.Source.Name) == released.LibraryFolder { // its modules import only each other
		folders = folders[len(folders)-1:]
	}
	files := find(folders, name.Text)
	path := files[0].Source.Name
	module, seen := l.byPath[path]
	if !seen {
		l.byPath[path] = nil
		module = l.check(files)
		l.byPath[path] = module
	}
	if module == nil {
		reject("modules import each other in a circle")
	}
	return module
}

// find parses the file m.leda, or else the files of the folder m.
func find(folders []folder, name string) []*ast.File {
	isOther := func(file *ast.File) bool { return !file.IsModule || file.Name.Text != name }
	for _, place := range folders {
		for _, pattern := range []string{name + ".leda", name + "/*.leda"} {
			if files := place.parseAll(pattern); len(files) > 0 && !slices.ContainsFunc(files, isOther) {
				return files
			}
		}
	}
	reject("there is no module " + name)
	return nil
}

func (f folder) parseAll(pattern string) []*ast.File {
	var files []*ast.File
	paths, _ := fs.Glob(f.files, pattern) // a name holds nothing that could spoil the pattern
	for _, path := range paths {
		source, err := fs.ReadFile(f.files, path)
		if err != nil {
			reject(err.Error())
		}
		files = append(files, parse(filepath.Join(f.name, path), string(source)))
	}
	return files
}

// survey notes the extend rules of a file, and looks for what would have to be
// found before the program starts. The library's routines in Go are always there,
// so a module that has some can be used until one is called.
func (m *machine) survey(file *ast.File, module *types.Module, isProgram bool) {
	ast.Inspect(file, func(node ast.Node) bool {
		switch node := node.(type) {
		case *ast.ExtendDecl:
			m.extensions[module] = append(m.extensions[module], node)
		case *ast.TableDecl:
			if node.Stored {
				unsupported("a stored table")
			}
		case *ast.RoutineDecl:
			if node.External != nil && (isProgram || node.External.Library != nil) {
				unsupported("an external routine")
			}
		}
		return !is[ast.Expr](node)
	})
}

// start runs each module as if under once: its declarations, and then its blocks.
func (m *machine) start(modules []*types.Module) step {
	return forEach(modules, func(module *types.Module, next step) step {
		c := (&context{machine: m}).enter(lexical{module: module})
		var decls []ast.Decl
		var blocks []ast.Stmt
		for _, file := range module.Files {
			decls = append(decls, file.Decls...)
			if file.Main != nil {
				blocks = append(blocks, file.Main)
			}
		}
		for _, object := range m.declaredBy(decls) {
			m.globals[object] = m.newCell(nil)
		}
		return c.initialise(decls, forEach(blocks, c.exec, m.onceStep(next)))
	}, nil)
}
