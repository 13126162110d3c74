//go:build (linux || darwin || windows) && !android && !ios && (amd64 || arm64) && !nobridge

package foreign

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/ebitengine/purego"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/native"
)

// A Bridge links routines from C and FORTRAN. The zero Bridge is ready for use. A
// process should have only one, since its way back from C can never be freed, and
// interpreters may share it.
type Bridge struct {
	mutex     sync.Mutex
	libraries map[string]*library
	entry     uintptr  // the C function through which oracles call back
	actions   []action // by operation
	calls     []*call  // of oracles, under way
	serial    uint32   // of the newest call
}

// A library is a shared library. It is never unloaded.
type library struct {
	handle   uintptr
	flushers []uintptr // each writes out all streams when it is given NULL
}

// open loads the library that a declaration names. From then on the goroutine keeps
// to its thread, since C has errno and other state for each.
func (b *Bridge) open(name *ast.StringLit) (*library, *diag.Diagnostic) {
	runtime.LockOSThread()
	b.mutex.Lock()
	defer b.mutex.Unlock()
	path := name.Value
	isPath := strings.ContainsAny(path, `/\`)
	if isPath {
		path = besideSource(name)
	}
	if known := b.libraries[path]; known != nil {
		return known, nil
	}
	handle, problem := openLibrary(name, path, isPath)
	if problem != nil {
		return nil, problem
	}
	lib := &library{handle: handle}
	c, _ := load(cLibrary())
	for _, flusher := range []uintptr{lookUp(c, "fflush"), lookUp(handle, "_gfortran_flush_i4")} {
		if flusher != 0 {
			lib.flushers = append(lib.flushers, flusher)
		}
	}
	if b.libraries == nil {
		b.libraries = map[string]*library{}
	}
	b.libraries[path] = lib
	return lib, nil
}

// besideSource takes a path as relative to the file that it is written in. If that
// is a link with no such neighbour, the real file is meant.
func besideSource(name *ast.StringLit) string {
	if filepath.IsAbs(name.Value) {
		return name.Value
	}
	path := filepath.Join(filepath.Dir(name.Source.Name), name.Value)
	if _, err := os.Stat(path); err != nil {
		if real, err := filepath.EvalSymlinks(name.Source.Name); err == nil {
			path = filepath.Join(filepath.Dir(real), name.Value)
		}
	}
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return path
}

func openLibrary(name *ast.StringLit, path string, isPath bool) (uintptr, *diag.Diagnostic) {
	if path == "" || strings.ContainsRune(path, 0) {
		return 0, diag.Errorf(diag.BadExternal, name, "this is not the name of a library")
	}
	if !isPath {
		return openSystemLibrary(name)
	}
	if _, err := os.Stat(path); os.IsNotExist(err) {
		return 0, diag.Errorf(diag.LibraryNotLoaded, name, "there is no library %s", name.Value).Notef("it was looked for at %s", path)
	}
	handle, err := load(path)
	if err != nil {
		return 0, diag.Errorf(diag.LibraryNotLoaded, name, "cannot load the library %s", name.Value).Notef("%v", err)
	}
	return handle, nil
}

func openSystemLibrary(name *ast.StringLit) (uintptr, *diag.Diagnostic) {
	var lastErr error
	for file := range systemFiles(name.Value) {
		handle, err := load(file)
		if err == nil {
			return handle, nil
		}
		lastErr = err
	}
	d := diag.Errorf(diag.LibraryNotLoaded, name, "cannot load the system library %q", name.Value).Notef("%v", lastErr)
	if _, err := os.Stat(besideSource(name)); err == nil {
		d.Notef("for the file beside this one, write './%s'", name.Value)
	}
	return 0, d
}

// around runs foreign code. All that was written before it is put out first, so
// that the output is in order and a crash loses none of it.
func (lib *library) around(host native.Host, run func()) error {
	if err := flushOutput(host); err != nil {
		return err
	}
	host.(threadKeeper).OnFirstGoroutine(func() {
		run()
		lib.flush()
	})
	return nil
}

// A threadKeeper is the engine's native.Host.
type threadKeeper interface{ OnFirstGoroutine(work func()) }

// Flush writes out what foreign code has left in its own buffers. Any goroutine may
// call it, but it waits for as long as that code has a stream locked.
func (b *Bridge) Flush() {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	for _, lib := range b.libraries {
		lib.flush()
	}
}

func flushOutput(host native.Host) error { return native.OutputError(host.Streams().Out.Flush()) }

func (lib *library) flush() {
	for _, flusher := range lib.flushers {
		purego.SyscallN(flusher, 0)
	}
}
