package interp

import (
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"strings"
)

// files is where modules are read from. With a nil fsys there are none.
type files struct{ fsys fs.FS }

func (f files) ReadFile(name string) ([]byte, error) {
	if f.fsys == nil {
		return nil, fs.ErrNotExist
	}
	return fs.ReadFile(f.fsys, filepath.ToSlash(name))
}

func (f files) ReadDir(name string) ([]fs.DirEntry, error) {
	if f.fsys == nil {
		return nil, fs.ErrNotExist
	}
	return fs.ReadDir(f.fsys, filepath.ToSlash(name))
}

// RealPath follows the links of a file system that has any, as long as they stay in it.
func (f files) RealPath(name string) (string, error) {
	const mostLinks = 255
	real, rest := ".", filepath.ToSlash(name)
	for links := 0; rest != ""; {
		var first string
		first, rest, _ = strings.Cut(rest, "/")
		next := path.Join(real, first)
		if f.fsys == nil || first == "" || !fs.ValidPath(next) || links > mostLinks {
			return "", errors.ErrUnsupported
		}
		if target, err := fs.ReadLink(f.fsys, next); err == nil {
			rest, links = strings.TrimSuffix(filepath.ToSlash(target), "/")+"/"+rest, links+1
		} else {
			real = next
		}
	}
	return filepath.FromSlash(real), nil
}
