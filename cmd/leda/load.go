package main

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/types"
)

// load checks a file and reports what it finds. It gives no module after an error.
func (s *settings) load(in *driver.Interpreter, path string) (module *types.Module, diagnostics diag.List) {
	if name, data, err := readSource(path); err != nil {
		diagnostics = diag.List{unreadable(path, err)}
	} else {
		module, diagnostics = in.Load(name, data)
	}
	s.report(diagnostics...)
	return module, diagnostics
}

// loadInTime is load under the watchdog.
func (s *settings) loadInTime(ctx context.Context, in *driver.Interpreter, path string) (*types.Module, diag.List) {
	defer s.loading(ctx, path)()
	return s.load(in, path)
}

func readSource(path string) (name string, data []byte, err error) {
	if path == "-" {
		data, err = load.ReadSource(os.Stdin)
	} else {
		data, err = load.OSFiles{}.ReadFile(path)
	}
	return sourceName(path), data, err
}

func sourceName(path string) string {
	if path == "-" {
		return "<stdin>"
	}
	return path
}

func unreadable(path string, err error) *diag.Diagnostic {
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		return diag.Errorf(diag.UnreadableFile, ast.Span{}, "%s is a folder, not a file", path)
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return diag.Errorf(diag.UnreadableFile, ast.Span{}, "cannot read %s: %v", path, errors.Unwrap(err))
	}
	d := diag.Errorf(diag.UnreadableFile, ast.Span{}, "there is no file %s", path)
	if strings.HasPrefix(path, "-") {
		return d.Notef("if that is a flag, it must stand before the files")
	}
	folder, name := filepath.Split(path)
	entries, _ := os.ReadDir(filepath.Clean(folder))
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name())
	}
	if near, ok := diag.Nearest(name, names); ok {
		d.Notef("did you mean %s?", folder+near)
	}
	return d
}
