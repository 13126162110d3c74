package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/repl"
)

func replCommand() command {
	return command{
		name: "repl", arguments: "[FLAGS] [FILE...]", summary: "try code and queries at a prompt; leda alone does the same",
		examples: []string{"leda repl family.leda", `echo "?- child(K, _, zeus)." | leda repl family.leda`},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			s := newRunSettings(flags)
			return func(files []string) int {
				return s.watched(func(ctx context.Context) int {
					return s.withDatabase("repl", files, func() int { return s.explore(ctx, files) })
				})
			}
		},
	}
}

func (s *settings) explore(ctx context.Context, files []string) int {
	config := repl.Config{Driver: s.Config, Report: s.report, ReadFile: readForPrompt, Trace: textTrace, History: historyFile()}
	config.Loading = func(path string) func() { return s.loading(ctx, path) }
	err := repl.Run(ctx, config, files)
	if errors.Is(err, repl.ErrNotLoaded) {
		return exitRejected
	}
	return s.exitStatus(err)
}

func readForPrompt(path string) ([]byte, *diag.Diagnostic) {
	if path == "-" {
		return nil, diag.Errorf(diag.BadUsage, ast.Span{}, "standard input cannot be loaded, because the REPL reads its inputs there")
	}
	if book.IsDialect(path) {
		return nil, diag.Errorf(diag.WrongDialect, ast.Span{}, "%s is in the book's dialect, which the REPL cannot load", path).Notef("leda run %s runs it", path)
	}
	_, data, err := readSource(path)
	if err != nil {
		return nil, unreadable(path, err)
	}
	return data, nil
}

// historyFile gives the file that keeps the lines typed, or "" for none.
func historyFile() string {
	if file, isSet := os.LookupEnv("LEDA_HISTORY"); isSet {
		return file
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".leda_history")
}
