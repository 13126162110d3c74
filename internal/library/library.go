// Package library holds the routines that the standard library's modules declare
// as "external ... from Go". The modules themselves are in stdlib/modules.
package library

import (
	"io"

	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// Config is all that the library knows of the world outside the program. The
// zero Config has no arguments, no environment and no files.
type Config struct {
	Args      []string                         // those after the program's name
	LookupEnv func(name string) (string, bool) // as os.LookupEnv
	Files     Files
	Stderr    io.Writer

	// Sandbox refuses files and the environment.
	Sandbox bool
}

// A Library holds the state of the library's routines in one interpreter.
type Library struct {
	config Config
	warn   func(message string)
}

// New makes a Library, which tells warn of doubts about the files that it reads.
func New(config Config, warn func(message string)) *Library {
	return &Library{config: config, warn: warn}
}

// routines are those of one module, by name.
type routines map[string]*native.Func

// Routine gives the body of a module's external routine, or nil.
func (l *Library) Routine(module, name string) *native.Func {
	return routines{}[name]
}

// plain makes a routine that runs no LEDA code and cannot fail.
func plain(run func(host native.Host, args []value.Value) (value.Value, error)) *native.Func {
	return &native.Func{Run: run}
}
