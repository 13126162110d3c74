package harness

import (
	"io"
	"io/fs"
	"path/filepath"

	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/load"
)

// A folder is the computer's file system as a process would see it from there.
// It serves the driver and the library.
type folder string

// path does not clean the name, so that the system still decides what "" or
// "missing/../x" means.
func (f folder) path(name string) string {
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return string(f) + string(filepath.Separator) + name
}

func (f folder) ReadFile(name string) ([]byte, error) { return load.OSFiles{}.ReadFile(f.path(name)) }

func (f folder) Open(name string) (io.ReadCloser, error) { return library.OSFiles().Open(f.path(name)) }

func (f folder) Stat(name string) (fs.FileInfo, error) { return library.OSFiles().Stat(f.path(name)) }

func (f folder) ReadDir(name string) ([]fs.DirEntry, error) {
	return library.OSFiles().ReadDir(f.path(name))
}

func (f folder) Locate(name string) (string, error) { return f.path(name), nil }

func (f folder) MkdirAll(name string) error { return library.OSFiles().MkdirAll(f.path(name)) }

func (f folder) Remove(name string) error { return library.OSFiles().Remove(f.path(name)) }

func (f folder) Rename(from, to string) error {
	return library.OSFiles().Rename(f.path(from), f.path(to))
}

func (f folder) Create(name string, keep bool) (io.WriteCloser, error) {
	return library.OSFiles().Create(f.path(name), keep)
}
