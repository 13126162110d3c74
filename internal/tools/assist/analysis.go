package assist

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/types"
)

// An analysis is what the checker has made of a file, with the rest of its module.
type analysis struct {
	files       *snapshot
	source      *ast.Source // of the file
	diagnostics diag.List   // of its imports too

	// These are nil in the book's dialect.
	tree    *ast.File
	module  *types.Module
	checker *types.Checker
	drafts  []draft // the user's files that have been parsed

	against againstComment // zero if the file has none

	listed []mention // what mentions gives, once it has been asked
}

// A draft is a file as far as it parses.
type draft struct {
	tree   *ast.File
	errors diag.List
}

func parseDraft(source *ast.Source) draft {
	tree, errors := parser.ParseDraft(source)
	return draft{tree, errors}
}

// analyse checks a file, which counts as empty if it cannot be read. If mended is not
// nil, that is taken for its tree.
func (w *Workspace) analyse(file string, files *snapshot, mended *draft) *analysis {
	a := &analysis{files: files}
	if book.IsDialect(file) {
		a.analyseDialect(file)
		return a
	}
	data, _ := files.ReadFile(file)
	isFile := func(source *ast.Source) bool { return files.key(source.Name) == files.key(file) }
	parse := func(source *ast.Source) (*ast.File, diag.List) {
		if mended != nil && isFile(source) {
			return mended.tree, mended.errors
		}
		parsed := parseDraft(source)
		a.drafts = append(a.drafts, parsed)
		return parsed.tree, parsed.errors
	}
	in := driver.New(driver.Config{Files: files, Path: w.config.Path, ParseDraft: parse, Externals: driver.Externals{Unlinked: true}})
	a.checker = in.Checker()
	a.load(in, load.File{Name: file, Data: data})
	if i := slices.IndexFunc(a.module.Files, func(tree *ast.File) bool { return isFile(tree.Source) }); i >= 0 {
		a.tree = a.module.Files[i]
	} else { // the loader passes over it, as it does a hidden file in a module's folder
		source, _ := text.Source(filepath.Clean(file), data)
		a.tree = parseDraft(source).tree
	}
	a.source = a.tree.Source
	a.explainAgainst()
	return a
}

func (a *analysis) isDialect() bool { return a.tree == nil }

func (a *analysis) info() *types.Info { return a.checker.Info() }

// offset gives the place in the source of a position in the file.
func (a *analysis) offset(at Position) int {
	return min(a.files.asSaved(a.source.Name).Offset(at), len(a.source.Text))
}

// owns reports whether a source is one of the analysed module's own.
func (a *analysis) owns(source *ast.Source) bool {
	return source == a.source || a.module != nil && isOf(a.module, source)
}

func isOf(module *types.Module, source *ast.Source) bool {
	return slices.ContainsFunc(module.Files, func(file *ast.File) bool { return file.Source == source })
}

// withImports lists a module and all that it imports, however indirectly, the nearest first.
func withImports(module *types.Module) []*types.Module {
	modules := []*types.Module{module}
	for i := 0; i < len(modules); i++ {
		for _, imported := range modules[i].Imports {
			if !slices.Contains(modules, imported) {
				modules = append(modules, imported)
			}
		}
	}
	return modules
}
