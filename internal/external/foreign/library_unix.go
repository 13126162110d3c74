//go:build (linux || darwin) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"cmp"
	"iter"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/ebitengine/purego"
)

func load(file string) (uintptr, error) {
	return purego.Dlopen(file, purego.RTLD_NOW|purego.RTLD_LOCAL)
}

// lookUp gives the address of a symbol, or 0.
func lookUp(library uintptr, symbol string) uintptr {
	address, _ := purego.Dlsym(library, symbol)
	return address
}

func cLibrary() string {
	if runtime.GOOS == "darwin" {
		return "libc.dylib"
	}
	return "libc.so.6"
}

// systemFiles yields the files to try for the name of a system library.
func systemFiles(name string) iter.Seq[string] {
	return func(yield func(string) bool) {
		switch {
		case strings.Contains(name, ".so") || strings.HasSuffix(name, ".dylib"):
			yield(name)
		case runtime.GOOS == "darwin":
			yield("lib" + name + ".dylib")
		case (name == "c" || name == "m") && !yield("lib"+name+".so.6"):
		case yield("lib" + name + ".so"):
			slices.Values(numberedFiles("lib" + name + ".so."))(yield)
		}
	}
}

// numberedFiles finds the versions of a library, newest first. The file without a
// number is there only for compilers, and is often missing or not a library.
func numberedFiles(prefix string) []string {
	folders, _ := filepath.Glob("/usr/lib/*-linux-*")
	folders = slices.Concat(filepath.SplitList(os.Getenv("LD_LIBRARY_PATH")), folders, []string{"/usr/local/lib", "/usr/lib64", "/usr/lib", "/lib64", "/lib"})
	var files []string
	for _, folder := range folders {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			if version, ok := strings.CutPrefix(entry.Name(), prefix); ok && strings.Trim(version, "0123456789") == "" {
				files = append(files, entry.Name())
			}
		}
	}
	slices.SortFunc(files, func(a, b string) int { return cmp.Or(len(b)-len(a), strings.Compare(b, a)) })
	return files
}
