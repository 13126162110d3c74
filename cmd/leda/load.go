package main

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/parser"
	"github.com/leda-lang/leda/types"
)

// load checks a file and reports what it finds. It gives nil after an error.
func (s *settings) load(in *driver.Interpreter, path string) *types.Module {
	name, data, err := readSource(path)
	if err != nil {
		s.report(unreadable(path, err))
		return nil
	}
	module, diagnostics := in.Load(name, data)
	s.report(diagnostics...)
	return module
}

// readSource stops reading once the text is sure to be refused for its size.
func readSource(path string) (name string, data []byte, err error) {
	name, file := "<stdin>", os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return "", nil, err
		}
		defer file.Close()
		name = path
	}
	data, err = io.ReadAll(io.LimitReader(file, 2*parser.MaxSourceBytes+4))
	return name, data, err
}

func unreadable(path string, err error) *diag.Diagnostic {
	if info, statErr := os.Stat(path); statErr == nil && info.IsDir() {
		return diag.Errorf(ast.Span{}, "%s is a folder, not a file", path)
	}
	if !errors.Is(err, fs.ErrNotExist) {
		return diag.Errorf(ast.Span{}, "cannot read %s: %v", path, errors.Unwrap(err))
	}
	d := diag.Errorf(ast.Span{}, "there is no file %s", path)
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
