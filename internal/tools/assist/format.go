package assist

import (
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/format"
)

// Format gives the edits that "leda fmt" would make. It leaves a file with a syntax error
// alone, and says nothing, since the diagnostics do.
func (w *Workspace) Format(file string) []Edit {
	if book.IsDialect(file) || inLibrary(file) {
		return nil
	}
	files := w.newSnapshot()
	data, _ := files.ReadFile(file)
	source, _ := text.Source(file, data)
	edits, _ := format.Edits(source)
	return files.edits(edits)
}
