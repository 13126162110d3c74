//go:build (amd64 || arm64) && !nobridge

package foreign

import (
	"iter"
	"slices"
	"strings"
	"syscall"
)

func load(file string) (uintptr, error) {
	handle, err := syscall.LoadLibrary(file)
	return uintptr(handle), err
}

// lookUp gives the address of a symbol, or 0.
func lookUp(library uintptr, symbol string) uintptr {
	address, _ := syscall.GetProcAddress(syscall.Handle(library), symbol)
	return address
}

func cLibrary() string { return "ucrtbase.dll" }

// systemFiles yields the files to try for the name of a system library.
func systemFiles(name string) iter.Seq[string] {
	switch {
	case name == "c" || name == "m":
		name = cLibrary()
	case !strings.HasSuffix(strings.ToLower(name), ".dll"):
		return slices.Values([]string{"lib" + name + ".dll", name + ".dll"})
	}
	return slices.Values([]string{name})
}
