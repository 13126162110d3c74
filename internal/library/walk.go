package library

import (
	"errors"
	"io/fs"
	"os"
	"slices"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/value"
)

func (l *Library) walkRoutines() routines {
	return routines{
		"walk":             l.walking(func(*walker, []value.Value) {}),
		"walkThroughLinks": l.walking(func(w *walker, _ []value.Value) { w.followsLinks = true }),
		"walkWhere":        calling(l.walking(func(w *walker, args []value.Value) { w.wanted = args[1] }).Run),
		"globIn":           l.onFile("search", l.globIn), "matchesGlob": plain(matchesGlob),
	}
}

// A search gathers paths from folders.
type search struct {
	library *Library
	host    native.Host
	found   []string
}

func (s *search) add(path string) error {
	s.found = append(s.found, path)
	return s.host.Reserve(0)
}

// entriesOf warns of a folder that cannot be listed, so that one does not spoil a long
// search, and the gap is still known.
func (s *search) entriesOf(folder string) []fs.DirEntry {
	entries, err := s.library.config.Files.ReadDir(folder)
	if err != nil && (errors.Is(err, fs.ErrPermission) || s.isFolder(folder)) {
		s.library.warn(diag.Warningf(diag.UnreadableFile, ast.Span{}, "what is in '%s' is left out: %v", folder, withoutPath(err)))
	}
	return entries
}

func (s *search) isFolder(path string) bool {
	info, err := s.library.config.Files.Stat(path)
	return err == nil && info.IsDir()
}

// below is joinPath, without a "./" in front.
func below(folder, name string) string {
	if folder == "." {
		return name
	}
	return joinPath(folder, name)
}

type walker struct {
	search
	followsLinks bool
	wanted       value.Value   // the program's test of a path, if it has one
	inside       []fs.FileInfo // the folders that have been entered and not left, if links are followed
}

func (l *Library) walking(setUp func(w *walker, args []value.Value)) *native.Func {
	return l.onFile("list", func(host native.Host, folder string, args []value.Value) (value.Value, error) {
		w := &walker{search: search{library: l, host: host}}
		setUp(w, args)
		if _, err := l.config.Files.ReadDir(folder); err != nil {
			return value.Value{}, fileError{err}
		}
		if err := w.enter(folder); err != nil {
			return value.Value{}, err
		}
		return textList(w.found), nil
	})
}

func (w *walker) enter(folder string) error {
	if w.followsLinks {
		info, err := w.library.config.Files.Stat(folder)
		if err != nil || !info.IsDir() || slices.ContainsFunc(w.inside, func(outer fs.FileInfo) bool { return os.SameFile(outer, info) }) {
			return nil
		}
		w.inside = append(w.inside, info)
		defer func() { w.inside = w.inside[:len(w.inside)-1] }()
	}
	for _, entry := range w.entriesOf(folder) {
		if err := w.visit(below(folder, text.Escape(entry.Name())), entry); err != nil {
			return err
		}
	}
	return nil
}

func (w *walker) visit(path string, entry fs.DirEntry) error {
	if w.wanted.Defined() {
		isWanted, err := call(w.host, w.wanted, value.Str(path))
		if err != nil || !isWanted.Bool() {
			return err
		}
	}
	if err := w.add(path); err != nil {
		return err
	}
	if entry.IsDir() || w.followsLinks && isLinkMode(entry.Type()) {
		return w.enter(path)
	}
	return nil
}
