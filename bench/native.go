package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// This file builds the twins that are compiled to machine code. They show how far off an interpreter is.

// gnuPrelude is the file with which GNU Prolog can run the twins of a group. It adds what only SWI-Prolog has.
const gnuPrelude = "gnu.prolog"

// nativeCompiler gives the command that compiles a twin of b to a binary, or nil if there is no such twin.
func (b benchmark) nativeCompiler(binary string) []string {
	pascal := strings.TrimSuffix(b.program, ".leda") + ".pas"
	prelude := filepath.Join(filepath.Dir(b.program), gnuPrelude)
	switch {
	case exists(pascal):
		return []string{"fpc", "-O2", "-v0", "-FU" + filepath.Dir(binary), "-o" + binary, pascal}
	case exists(prelude) && filepath.Ext(b.twin) == ".pl":
		const heapKB = "1000000" // it collects no garbage
		return []string{"gplc", "--no-top-level", "--global-size", heapKB, "--local-size", heapKB, "-o", binary, b.twin, prelude}
	}
	return nil
}

// native compiles a twin into scratch, and gives the command that runs it. That is nil if b has no such twin,
// or its compiler is not installed.
func (b benchmark) native(scratch string) (*command, error) {
	binary := filepath.Join(scratch, b.name+"-native")
	args := b.nativeCompiler(binary)
	if args == nil {
		return nil, nil
	}
	if _, err := exec.LookPath(args[0]); err != nil {
		return nil, nil
	}
	if out, err := exec.Command(args[0], args[1:]...).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", args[0], err, out)
	}
	return &command{args: []string{binary}}, nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
