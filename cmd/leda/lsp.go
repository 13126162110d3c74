package main

import (
	"flag"
	"os"
	"path/filepath"
	"runtime/debug"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/tools/assist"
	"github.com/leda-lang/leda/internal/tools/lsp"
)

func lspCommand() command {
	return command{
		name: "lsp", arguments: "[FLAGS]", summary: "serve an editor, by the Language Server Protocol on standard input and output",
		examples: []string{"leda lsp", "leda lsp --path course/lib"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			var config driver.Config
			configureLibrary(&config, flags)
			flags.Bool("stdio", true, "change nothing; some editors pass this to every server")
			return func(args []string) int { return serveEditor(config.Path, args) }
		},
	}
}

// editorGarbage is how much garbage may pile up, in per cent of what is in use. Each edit
// makes a whole checked program into garbage, and would otherwise start several collections.
const editorGarbage = 600

func serveEditor(path, args []string) int {
	if len(args) > 0 {
		return usageError("lsp", "the editor says which files are open, so none is named here")
	}
	config := lsp.Config{Workspace: assist.Config{Files: load.OSFiles{}}, Log: os.Stderr}
	for _, folder := range path {
		whole, err := filepath.Abs(folder)
		if err != nil {
			return usageError("lsp", "cannot find the folder %s: %v", folder, err)
		}
		config.Workspace.Path = append(config.Workspace.Path, whole)
	}
	if cache, err := os.UserCacheDir(); err == nil {
		config.Cache = filepath.Join(cache, "leda", "library")
	}
	debug.SetGCPercent(editorGarbage)
	if err := lsp.Serve(os.Stdin, os.Stdout, config); err != nil {
		report(diag.Errorf(diag.BadUsage, ast.Span{}, "%v", err).Notef(`"leda lsp" is for an editor to start`))
		return exitFailed
	}
	return exitOK
}
