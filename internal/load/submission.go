package load

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/vet"
	"github.com/leda-lang/leda/types"
)

// Tests may be loaded against a submission, which is a program that nobody trusts. Each
// side has a search path of its own, so the submission can neither replace nor import a
// module of the tests. They meet in the library and in the folders of Config.Path.

// A submission is what a Loader knows of one.
type submission struct {
	path    string
	folders []string             // where its own modules lie
	sources map[*ast.Source]bool // its file, and all that it has caused to be loaded
	leftOut []LeftOut
}

// LoadAgainst is Load for tests that see the names of a submission. That is started as
// their first import would be, but without the main block of a program. There may be a
// result in spite of errors: see [Loader.LeftOut].
func (l *Loader) LoadAgainst(submitted, tests File) (*types.Module, diag.List) {
	return l.loading(func() *types.Module {
		u := l.readUnit(tests.Name, tests.Data)
		u.against = l.loadSubmission(submitted)
		if u.against == nil {
			return nil
		}
		return l.checkLeavingOut(u, tests)
	})
}

func (l *Loader) loadSubmission(submitted File) *types.Module {
	path := filepath.Clean(submitted.Name)
	folder := filepath.Dir(path)
	l.submission = &submission{path: path, folders: []string{folder, filepath.Join(folder, "lib")}, sources: map[*ast.Source]bool{}}
	file, diagnostics := l.parseOwn(File{path, submitted.Data})
	module := l.check(&unit{path: path, files: []*ast.File{file}, pending: diagnostics, submitted: true})
	if module == nil {
		return nil
	}
	l.unstarted = append(l.unstarted, WithoutMainBlock(module))
	for _, loaded := range l.unstarted {
		for _, file := range loaded.Files {
			l.submission.sources[file.Source] = true
		}
	}
	return module
}

// WithoutMainBlock gives a program that only gives its variables their first values. A
// module needs its block, and is given as it is.
func WithoutMainBlock(module *types.Module) *types.Module {
	if module.Files[0].IsModule {
		return module
	}
	program, file := *module, *module.Files[0]
	file.Main, program.Files = nil, []*ast.File{&file}
	return &program
}

// IsOfTests reports whether a source belongs to the tests alone, after LoadAgainst.
func (l *Loader) IsOfTests(source *ast.Source) bool {
	return source != nil && !InLibrary(source) && !l.submission.sources[source]
}

// Grading tells the two sides apart for package vet, from the start of LoadAgainst on.
func (l *Loader) Grading() vet.Grading {
	return vet.Grading{
		Info:            l.checker.Info(),
		IsOfTests:       l.IsOfTests,
		IsSubmission:    func(source *ast.Source) bool { return source != nil && source.Name == l.submission.path },
		IsTestingModule: func(source *ast.Source) bool { return IsLibraryModule(source, "testing") },
	}
}

// submissionImports reports whether the unit being checked was handed in.
func (l *Loader) submissionImports() bool {
	return len(l.importing) > 0 && l.importing[len(l.importing)-1].submitted
}

// submissionPath is searchPath for what was handed in, given the folders of the importer.
// Config.Path is first, since the submission may come with a changed copy of a module there.
func (l *Loader) submissionPath(own []string) []string {
	return append(l.withoutRepeats(slices.Concat(l.config.Path, own, l.submission.folders)), libraryFolder)
}

// guarded moves any folder of the submission to the end of the tests' search path.
func (l *Loader) guarded(folders []string) []string {
	var trusted, shared []string
	for _, folder := range folders {
		if slices.ContainsFunc(l.submission.folders, func(own string) bool { return l.keyOf(own) == l.keyOf(folder) }) {
			shared = append(shared, folder)
		} else {
			trusted = append(trusted, folder)
		}
	}
	return append(trusted, shared...)
}

// isSubmission reports whether key is that of the submission's file or folder.
func (l *Loader) isSubmission(key string) bool {
	return l.submission != nil && (key == l.keyOf(l.submission.path) || key == l.keyOf(l.submission.folders[0]))
}
