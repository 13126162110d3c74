package load

import (
	"io/fs"
	"path/filepath"
	"strings"
)

// SourcesBelow gives the .leda files in a folder and those below it, in order. It passes
// over links, and over names that start with a dot.
func SourcesBelow(folder string) ([]string, error) {
	var files []string
	err := filepath.WalkDir(folder+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		hidden := err == nil && strings.HasPrefix(entry.Name(), ".") && filepath.Clean(path) != filepath.Clean(folder)
		if hidden && entry.IsDir() {
			return filepath.SkipDir
		}
		if err == nil && !hidden && entry.Type().IsRegular() && filepath.Ext(path) == extension {
			files = append(files, path)
		}
		return err
	})
	return files, err
}
