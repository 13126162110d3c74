package assist

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/stdlib"
)

const extension = ".leda"

// A snapshot is the load.Files of one analysis. It prefers open texts to saved ones, and
// keeps what it has read, so that places are told in the very text that was checked.
type snapshot struct {
	workspace *Workspace
	data      map[string][]byte      // by real path; nil where the file could not be read
	saved     map[string]*text.Saved // of those whose places have been asked for
	realPaths map[string]string
}

func (w *Workspace) newSnapshot() *snapshot {
	return &snapshot{workspace: w, data: map[string][]byte{}, saved: map[string]*text.Saved{}, realPaths: map[string]string{}}
}

// suppose makes the snapshot show another text for a file.
func (s *snapshot) suppose(file, text string) { s.data[s.key(file)] = []byte(text) }

func (s *snapshot) hasRead(key string) bool {
	_, tried := s.data[key]
	return tried
}

// key gives the same text for every path of a file.
func (s *snapshot) key(file string) string {
	if s.realPaths[file] == "" {
		s.realPaths[file] = s.workspace.realPath(file)
	}
	return s.realPaths[file]
}

// RealPath implements load.Links.
func (s *snapshot) RealPath(file string) (string, error) { return s.key(file), nil }

// ReadFile implements load.Files.
func (s *snapshot) ReadFile(file string) (data []byte, err error) {
	key := s.key(file)
	if s.data[key] == nil {
		s.data[key], err = s.workspace.read(key)
	}
	return s.data[key], err
}

// ReadDir implements load.Files. An open file is listed even if it has never been saved.
func (s *snapshot) ReadDir(folder string) (entries []fs.DirEntry, err error) {
	if files := s.workspace.config.Files; files != nil {
		entries, err = files.ReadDir(folder)
	}
	for key := range s.workspace.open {
		below, isBelow := strings.CutPrefix(key, s.key(folder)+string(filepath.Separator))
		name, _, isFolder := strings.Cut(below, string(filepath.Separator))
		if isBelow && !slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return e.Name() == name }) {
			entries, err = append(entries, unsaved{name, isFolder}), nil
		}
	}
	slices.SortFunc(entries, func(a, b fs.DirEntry) int { return strings.Compare(a.Name(), b.Name()) })
	return entries, err
}

// An unsaved is the fs.DirEntry of a file that only the editor has, or of its folder.
type unsaved struct {
	name     string
	isFolder bool
}

func (u unsaved) Name() string             { return u.name }
func (u unsaved) IsDir() bool              { return u.isFolder }
func (unsaved) Info() (fs.FileInfo, error) { return nil, fs.ErrNotExist }

func (u unsaved) Type() fs.FileMode {
	if u.isFolder {
		return fs.ModeDir
	}
	return 0
}

func (w *Workspace) read(key string) ([]byte, error) {
	if data, isLibrary := LibraryText(key); isLibrary {
		return data, nil
	}
	if open, isOpen := w.open[key]; isOpen {
		return []byte(open.text), nil
	}
	if w.config.Files == nil {
		return nil, fs.ErrNotExist
	}
	return w.config.Files.ReadFile(key)
}

// realPath follows the links in a path, also where the file itself does not exist.
func (w *Workspace) realPath(file string) string {
	links, hasLinks := w.config.Files.(load.Links)
	folder := filepath.Dir(file)
	if !hasLinks || inLibrary(file) || folder == file {
		return filepath.Clean(file)
	}
	if real, err := links.RealPath(file); err == nil {
		return real
	}
	return filepath.Join(w.realPath(folder), filepath.Base(file))
}

func inLibrary(file string) bool { return filepath.Dir(file) == released.LibraryFolder }

// LibraryText gives the text of a file, if it is one of the standard library.
func LibraryText(file string) (data []byte, isLibrary bool) {
	if !inLibrary(file) {
		return nil, false
	}
	return stdlib.Source(strings.TrimSuffix(filepath.Base(file), extension))
}
