package load

import (
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/internal/book"
)

// A file that is reached through a symbolic link is the real file: it is one module
// under all its paths, and its neighbours are those of the real file. What lies
// beside the link is found too, and first. Messages keep the path that was used.

// Links is implemented by Files that may hold symbolic links.
type Links interface {
	// RealPath is like filepath.EvalSymlinks.
	RealPath(name string) (string, error)
}

// RealPath implements Links.
func (OSFiles) RealPath(name string) (string, error) { return filepath.EvalSymlinks(name) }

// realPath gives a path with its links followed, or as it is if that cannot be done.
// The sandbox follows only those of the file that the user has named.
func (l *Loader) realPath(path string) string {
	real, _ := l.followLinks(path)
	return real
}

// followLinks is realPath, and also tells of a path that leads nowhere.
func (l *Loader) followLinks(path string) (real string, isMissing bool) {
	links, hasLinks := l.config.Files.(Links)
	if !hasLinks || filepath.Dir(path) == libraryFolder || l.config.Sandbox && path != l.named {
		return path, false
	}
	real, err := links.RealPath(path)
	if err != nil {
		return path, true
	}
	return real, false
}

// NameOf gives the name to load a file under, which the user has named. It is the real
// path where the given one would mislead: "link/../main.leda" is not "main.leda", and
// a link called "tool" does not show that its file is in the book's dialect.
func (l *Loader) NameOf(path string) string {
	links, hasLinks := l.config.Files.(Links)
	if !hasLinks {
		return path
	}
	real, err := links.RealPath(path)
	if err != nil {
		return path
	}
	shortened, _ := links.RealPath(filepath.Clean(path)) // empty if there is no such file
	hidesDialect := book.IsDialect(real) && !book.IsDialect(path) && filepath.Ext(path) != extension
	if shortened != real || hidesDialect {
		return real
	}
	return path
}

// foldersOf gives the folder that holds a path, and that of the real file if it is another.
func (l *Loader) foldersOf(path string) []string {
	return l.withoutRepeats([]string{filepath.Join(path, ".."), filepath.Join(l.realPath(path), "..")})
}

// withoutRepeats keeps the first spelling of each folder.
func (l *Loader) withoutRepeats(folders []string) []string {
	var kept, keys []string
	for _, folder := range folders {
		if key := l.keyOf(folder); !slices.Contains(keys, key) {
			kept, keys = append(kept, filepath.Clean(folder)), append(keys, key)
		}
	}
	return kept
}

// keyOf gives the same text for every path of a file or folder.
func (l *Loader) keyOf(path string) string {
	if key, known := l.keys[path]; known {
		return key
	}
	real, isMissing := l.followLinks(path)
	key := absolute(real)
	if !isMissing { // the current folder may itself be known by a link
		key = l.realPath(key)
	}
	if l.config.OnlyToRun { // otherwise a later load may find other links
		l.keys[path] = key
	}
	return key
}

// absolute gives the same text for every spelling of a path, and follows no link.
func absolute(path string) string {
	if filepath.Dir(path) == libraryFolder || path == libraryFolder {
		return path
	}
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}
