package library

import (
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/text"
)

// spelledFiles finds the file that a program means by a path.
//
// A name from listFolder or the arguments is exact, once it is unescaped. One that
// came as text has been decoded, so the file may be spelt in another way. Where no file
// has a name, it therefore means the file whose name would be read as that one, unless
// the program has used that other spelling itself, and so can tell the two apart.
type spelledFiles struct {
	files Files
	warn  func(*diag.Diagnostic)

	// mutex guards the maps, because a pipe is opened on a goroutine that may be abandoned.
	mutex sync.Mutex
	used  map[string]bool // the paths that the program has given and that reading would change

	// decoded holds the parts of the lines that reading has changed, up to mostDecoded.
	decoded map[string]bool

	// listed holds, for each folder that has been searched, the names that reading
	// changes, by what it makes of them. A folder is listed only once, so that making
	// many files in it is not quadratic; the usual spellings are tried afresh.
	listed map[string]map[string][]string
}

const (
	mostDecoded = 1 << 14
	longestName = 1024 // in bytes, once decoded
)

func newSpelledFiles(files Files, warn func(*diag.Diagnostic)) *spelledFiles {
	return &spelledFiles{files: files, warn: warn, used: map[string]bool{}, decoded: map[string]bool{}, listed: map[string]map[string][]string{}}
}

// isPlain reports whether no other name is read as name.
func isPlain(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r >= utf8.RuneSelf || r == '\n' })
}

func (s *spelledFiles) exists(path string) bool {
	_, err := s.files.Stat(path)
	return err == nil
}

// confuses reports whether a line is the path of a file to which it would not lead
// once it is decoded. If not, it notes that the program gets it decoded.
func (s *spelledFiles) confuses(line, decoded string) bool {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.exists(line) {
		if found, err := s.search(decoded); err != nil || found != line {
			return true
		}
	}
	for name := range strings.SplitSeq(filepath.ToSlash(decoded), "/") {
		if !isPlain(name) && len(name) <= longestName && len(s.decoded) < mostDecoded {
			s.decoded[strings.Clone(name)] = true
		}
	}
	return false
}

// resolve gives the path that the file system knows.
func (s *spelledFiles) resolve(given string) (string, error) {
	if isPlain(given) {
		return given, nil
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	path := text.Unescape(given)
	if text.AsRead(path) != path {
		s.used[filepath.Clean(path)] = true
	}
	if path != given && !s.exists(path) && s.exists(given) { // its name really has those characters
		return given, nil
	}
	s.warnOfTwin(path)
	return s.search(path)
}

// warnOfTwin speaks up where a decoded name fits one file as it is, but may have been that of another.
func (s *spelledFiles) warnOfTwin(path string) {
	folder, name := filepath.Split(path)
	if !s.decoded[name] || !s.exists(path) {
		return
	}
	if others := s.otherSpellings(folder, name); len(others) > 0 {
		s.warn(diag.Warningf(diag.AmbiguousFileName, ast.Span{},
			"%s: this name was read as text, and may have been %+q, which is another file; listFolder tells them apart", path, others[0]))
		delete(s.decoded, name)
	}
}

func (s *spelledFiles) search(path string) (string, error) {
	if isPlain(path) || s.exists(path) {
		return path, nil
	}
	folder, name := filepath.Split(path)
	if name == "" { // so the path ends in a separator
		last := len(path) - 1
		found, err := s.search(path[:last])
		return found + path[last:], err
	}
	folder, err := s.search(folder)
	if err != nil || isPlain(name) || s.exists(folder+name) {
		return folder + name, err
	}
	switch others := s.otherSpellings(folder, name); len(others) {
	case 0:
		return folder + name, nil
	case 1:
		return folder + others[0], nil
	default:
		return "", fmt.Errorf("the name could mean %+q or %+q; listFolder tells them apart", others[0], others[1])
	}
}

// otherSpellings gives the files in a folder whose names are read as name.
func (s *spelledFiles) otherSpellings(folder, name string) []string {
	others := slices.Concat(text.Spellings(name), s.changedNames(folder)[name])
	slices.Sort(others)
	return slices.DeleteFunc(slices.Compact(others), func(other string) bool {
		return s.used[filepath.Clean(folder+other)] && !s.decoded[name] || !s.exists(folder+other)
	})
}

func (s *spelledFiles) changedNames(folder string) map[string][]string {
	if names, ok := s.listed[folder]; ok {
		return names
	}
	names := map[string][]string{}
	entries, _ := s.files.ReadDir(filepath.Clean(folder)) // what cannot be listed may still be opened
	for _, entry := range entries {
		if read := text.AsRead(entry.Name()); read != entry.Name() {
			names[read] = append(names[read], entry.Name())
		}
	}
	s.listed[folder] = names
	return names
}

// at does something to the file that a path means.
func at[T any](s *spelledFiles, path string, do func(path string) (T, error)) (result T, err error) {
	path, err = s.resolve(path)
	if err != nil {
		return result, err
	}
	return do(path)
}

func (s *spelledFiles) change(path string, do func(path string) error) error {
	path, err := s.resolve(path)
	if err != nil {
		return err
	}
	return do(path)
}

func (s *spelledFiles) Stat(path string) (fs.FileInfo, error) { return at(s, path, s.files.Stat) }
func (s *spelledFiles) ReadDir(path string) ([]fs.DirEntry, error) {
	return at(s, path, s.files.ReadDir)
}
func (s *spelledFiles) Open(path string) (io.ReadCloser, error) { return at(s, path, s.files.Open) }
func (s *spelledFiles) Locate(path string) (string, error)      { return at(s, path, s.files.Locate) }
func (s *spelledFiles) MkdirAll(path string) error              { return s.change(path, s.files.MkdirAll) }
func (s *spelledFiles) Remove(path string) error                { return s.change(path, s.files.Remove) }

func (s *spelledFiles) Create(path string, keep bool) (io.WriteCloser, error) {
	return at(s, path, func(path string) (io.WriteCloser, error) { return s.files.Create(path, keep) })
}

func (s *spelledFiles) Rename(from, to string) error {
	return s.change(from, func(from string) error {
		return s.change(to, func(to string) error { return s.files.Rename(from, to) })
	})
}
