package library

import (
	"io"
	"io/fs"
	"os"
)

// Files is the file system as programs see it. Each method is like the function
// of its name in package os.
type Files interface {
	Open(name string) (io.ReadCloser, error)
	Stat(name string) (fs.FileInfo, error)
	ReadDir(name string) ([]fs.DirEntry, error)
	MkdirAll(name string) error
	Remove(name string) error
	Rename(from, to string) error

	// Create opens a file for writing, after what it holds if keep is set.
	Create(name string, keep bool) (io.WriteCloser, error)

	// Locate gives the path by which the operating system knows a file, which need not exist.
	Locate(name string) (string, error)
}

// OSFiles gives the computer's own file system.
func OSFiles() Files { return osFiles{} }

type osFiles struct{}

func (osFiles) Open(name string) (io.ReadCloser, error)    { return os.Open(name) }
func (osFiles) Stat(name string) (fs.FileInfo, error)      { return os.Stat(name) }
func (osFiles) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }
func (osFiles) MkdirAll(name string) error                 { return os.MkdirAll(name, 0o777) }
func (osFiles) Remove(name string) error                   { return os.Remove(name) }
func (osFiles) Locate(name string) (string, error)         { return name, nil }
func (osFiles) Rename(from, to string) error               { return os.Rename(from, to) }

func (osFiles) Create(name string, keep bool) (io.WriteCloser, error) {
	mode := os.O_TRUNC
	if keep {
		mode = os.O_APPEND
	}
	return os.OpenFile(name, os.O_WRONLY|os.O_CREATE|mode, 0o666)
}
