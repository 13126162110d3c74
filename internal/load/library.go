package load

import (
	"path/filepath"
	"sync"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// libraryTrees holds an *ast.File for the path of each library module that has been
// parsed. Parsing those is most of the cost of loading a short program, which the
// playground does at each pause in typing. Their text is fixed and no phase changes a
// tree, so all Loaders may share them.
var libraryTrees sync.Map

// parseImported parses a file that readFile has read. A Loader takes a shared tree only
// once: its side tables are keyed by nodes, so a module that it has forgotten must come
// back with new ones.
func (l *Loader) parseImported(file File) (*ast.File, diag.List) {
	if filepath.Dir(file.Name) != libraryFolder {
		return l.parseOwn(file)
	}
	if l.sharedTrees[file.Name] {
		return parseFile(file)
	}
	l.sharedTrees[file.Name] = true
	if tree, known := libraryTrees.Load(file.Name); known {
		return tree.(*ast.File), nil
	}
	tree, diagnostics := parseFile(file)
	if len(diagnostics) == 0 {
		libraryTrees.Store(file.Name, tree)
	}
	return tree, diagnostics
}
