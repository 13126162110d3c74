// Package assist answers what an editor asks about a program that is being written. It
// knows nothing of any protocol, needs no operating system, and runs none of the program.
//
// A [Workspace] holds the texts that are open. Each question starts from an analysis of
// one file: that is loaded as "leda check" would load it, but from the open texts, and
// errors do not stop it. mentions.go then lists the names in it, each with the symbol that
// it stands for. A symbol is the place of a declaration, so it is the same in every analysis.
//
// The checker is the only judge of scopes. To complete a name, mend.go finishes the
// statement at the cursor so that it parses, and the checker says what could stand there.
// To rename, verify.go checks the edited files, and every name must mean what it did.
package assist

import (
	"maps"
	"slices"

	"github.com/leda-lang/leda/internal/load"
)

// Config is what a Workspace takes from its surroundings.
type Config struct {
	Files load.Files // holds the files that are not open; may be nil
	Path  []string   // further folders to look for modules in

	// Folders are searched for the files that import a module, as is the module's own.
	Folders []string
}

// A Workspace answers questions about files, which it knows by their absolute paths, or
// by their names in messages if they are of the library. It is for one goroutine at a time.
type Workspace struct {
	config   Config
	open     map[string]buffer    // by real path
	analyses map[string]*analysis // of open files, by real path
}

// A buffer is the text of a file as the editor has it.
type buffer struct{ file, text string }

// New makes a Workspace with nothing open.
func New(config Config) *Workspace {
	return &Workspace{config: config, open: map[string]buffer{}, analyses: map[string]*analysis{}}
}

// SetText gives the text of a file that is open, which then counts instead of what is saved.
func (w *Workspace) SetText(file, text string) {
	key := w.realPath(file)
	if _, wasOpen := w.open[key]; !wasOpen {
		w.Refresh() // it may be a new file of a module's folder
	}
	w.open[key] = buffer{file, text}
	maps.DeleteFunc(w.analyses, func(_ string, a *analysis) bool { return a.files.hasRead(key) })
}

// Close makes what is saved of a file count again.
func (w *Workspace) Close(file string) {
	delete(w.open, w.realPath(file))
	w.Refresh()
}

// Refresh forgets what has been read, since saved files may have changed.
func (w *Workspace) Refresh() { clear(w.analyses) }

// OpenFiles lists the files that are open, in order.
func (w *Workspace) OpenFiles() []string {
	var files []string
	for _, open := range w.open {
		files = append(files, open.file)
	}
	slices.Sort(files)
	return files
}

// analysis gives that of a file as it is now.
func (w *Workspace) analysis(file string) *analysis {
	key := w.realPath(file)
	if a := w.analyses[key]; a != nil {
		return a
	}
	a := w.analyse(file, w.newSnapshot(), nil)
	if _, isOpen := w.open[key]; isOpen {
		w.analyses[key] = a
	}
	return a
}
