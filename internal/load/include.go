package load

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/book/syntax"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
)

// Includes finds the files that one program in the book's dialect includes.
type Includes struct {
	loader  *Loader
	sources map[string]*ast.Source // by the keys of their files
}

// IncludesOf gives the Includes of a program.
func (l *Loader) IncludesOf(program *ast.Source) *Includes {
	l.startAt(program.Name)
	return &Includes{l, map[string]*ast.Source{l.keyOf(program.Name): program}}
}

// Find looks beside the including file, and then along the path.
func (i *Includes) Find(d *syntax.Include) (*ast.Source, diag.List) {
	l := i.loader
	if l.config.Sandbox && !(filepath.IsLocal(d.File) && book.IsDialect(d.File)) {
		return nil, diag.List{diag.Errorf(diag.Sandbox, d, "in the sandbox, an include must name a .led file inside the folders that are searched")}
	}
	if l.config.Files == nil {
		return nil, diag.List{diag.Errorf(diag.UnknownModule, d, `there are no files here, so only "std.led" can be included`)}
	}
	folders := slices.Concat(l.foldersOf(d.Source.Name), l.config.Path)
	for _, folder := range folders {
		name := filepath.Join(folder, d.File)
		if filepath.IsAbs(d.File) {
			name = filepath.Clean(d.File)
		}
		source, diagnostics, err := i.read(name)
		if err == nil {
			return source, diagnostics
		} else if !errors.Is(err, fs.ErrNotExist) {
			return nil, diag.List{diag.Errorf(diag.UnreadableFile, d, "cannot include this file: %v", err)}
		}
	}
	return nil, diag.List{diag.Errorf(diag.UnknownModule, d, "there is no file %q to include", d.File).
		Notef("it was looked for in %s", strings.Join(folders, ", ")).Notef("-I FOLDER adds a folder to look in")}
}

func (i *Includes) read(name string) (*ast.Source, diag.List, error) {
	key := i.loader.keyOf(name)
	if source := i.sources[key]; source != nil {
		return source, nil, nil
	}
	if err := i.loader.checkConfined(name); err != nil {
		return nil, nil, err
	}
	data, err := i.loader.config.Files.ReadFile(name)
	if err != nil {
		return nil, nil, err
	}
	source, diagnostics := text.Source(name, data)
	if !diagnostics.HasErrors() {
		i.sources[key] = source
	}
	return source, diagnostics, nil
}
