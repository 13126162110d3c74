package harness

import (
	"context"
	"errors"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/tools/repl"
	"github.com/leda-lang/leda/tests/internal/examples"
)

// converse runs the REPL until its input ends.
func (r Run) converse(config driver.Config, s streams) (status int) {
	if config.Limits.Time == 0 {
		config.Limits.Time = patience // the REPL takes no context
	}
	var files []string
	if r.Path != "" {
		files = []string{r.Path}
	}
	ending := repl.Run(context.Background(), repl.Config{Driver: config, Report: s.report, ReadFile: folder(r.Folder).readForPrompt, Trace: s.textTrace}, files)
	if errors.Is(ending, repl.ErrNotLoaded) {
		return examples.Rejected
	}
	return s.exitStatus(ending)
}

// readForPrompt has none of the command's advice about a file that is missing.
func (f folder) readForPrompt(path string) ([]byte, *diag.Diagnostic) {
	data, err := f.ReadFile(path)
	if err != nil {
		return nil, diag.Errorf(diag.UnreadableFile, ast.Span{}, "cannot read %s: %v", path, errors.Unwrap(err))
	}
	return data, nil
}
