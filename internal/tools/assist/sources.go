package assist

import (
	"fmt"
	"io/fs"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"github.com/leda-lang/leda/internal/book"
)

// A region is a folder, with some levels of the folders below it.
type region struct {
	folder string
	levels int
}

// wholly gives regions that reach to any depth.
func wholly(folders []string) (regions []region) {
	for _, folder := range folders {
		regions = append(regions, region{folder, math.MaxInt})
	}
	return regions
}

// mostFolders bounds a search, for an editor that has been opened on a whole disk.
const mostFolders = 20_000

// sourcesIn lists, in order, the open files and the source files in some regions. Hidden
// folders are left out, and so are links to folders.
func (s *snapshot) sourcesIn(regions []region) ([]string, error) {
	found := map[string]string{} // by real path
	searched := map[string]int{} // how many levels below a folder
	for queue := slices.Clone(regions); len(queue) > 0; queue = queue[1:] {
		r := queue[0]
		if levels, seen := searched[s.key(r.folder)]; r.levels < 0 || seen && levels >= r.levels {
			continue
		}
		searched[s.key(r.folder)] = r.levels
		if len(searched) > mostFolders {
			return nil, fmt.Errorf("there are over %d folders to search; open the editor on the folder of this project alone", mostFolders)
		}
		entries, _ := s.ReadDir(r.folder) // what cannot be listed is not the user's
		for _, entry := range entries {
			switch name, path := entry.Name(), filepath.Join(r.folder, entry.Name()); {
			case name[0] == '.' || name == "node_modules":
			case entry.IsDir():
				queue = append(queue, region{path, r.levels - 1})
			case isSource(entry):
				found[s.key(path)] = path
			}
		}
	}
	for key, open := range s.workspace.open {
		found[key] = open.file
	}
	return slices.Sorted(maps.Values(found)), nil
}

// isSource is false for a pipe or a device, which could make a search wait for ever.
func isSource(entry fs.DirEntry) bool {
	isFile := entry.Type().IsRegular() || entry.Type()&fs.ModeSymlink != 0
	return isFile && (filepath.Ext(entry.Name()) == extension || book.IsDialect(entry.Name()))
}
