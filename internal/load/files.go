package load

import (
	"io"
	"io/fs"
	"os"

	"github.com/leda-lang/leda/internal/parser"
)

// Files is where modules are read from.
type Files interface {
	ReadFile(name string) ([]byte, error)
	ReadDir(name string) ([]fs.DirEntry, error)
}

// OSFiles is the computer's own file system.
type OSFiles struct{}

// ReadFile is ReadSource for a file.
func (OSFiles) ReadFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return ReadSource(file)
}

// ReadSource is like io.ReadAll, but stops once the text is sure to be refused for its size.
func ReadSource(r io.Reader) ([]byte, error) {
	return io.ReadAll(io.LimitReader(r, 2*parser.MaxSourceBytes+4))
}

// ReadDir is os.ReadDir.
func (OSFiles) ReadDir(name string) ([]fs.DirEntry, error) { return os.ReadDir(name) }
