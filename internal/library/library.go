// Package library holds the routines that the standard library's modules declare
// as "external ... from Go". The modules themselves are in stdlib/modules, and
// their comments say what each routine does.
package library

import (
	"io"
	"math/rand/v2"
	"regexp"
	"time"

	"github.com/leda-lang/leda/internal/native"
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

	modules  map[string]routines // those that have been asked for
	patterns map[string]*regexp.Regexp
	random   *rand.Rand
	started  time.Time
}

// New makes a Library, which tells warn of doubts about the files that it reads.
func New(config Config, warn func(message string)) *Library {
	return &Library{config: config, warn: warn, modules: map[string]routines{}}
}

// routines are those of one module, by name.
type routines map[string]*native.Func

// Routine gives the body of a module's external routine, or nil.
func (l *Library) Routine(module, name string) *native.Func {
	if l.modules[module] == nil {
		l.modules[module] = l.routinesOf(module)
	}
	return l.modules[module][name]
}

func (l *Library) routinesOf(module string) routines {
	switch module {
	case "csv":
		return csvRoutines()
	case "io":
		return l.ioRoutines()
	case "json":
		return jsonRoutines()
	case "lists":
		return listRoutines()
	case "maps":
		return mapRoutines()
	case "math":
		return mathRoutines()
	case "os":
		return l.osRoutines()
	case "random":
		return l.randomRoutines()
	case "sets":
		return setRoutines()
	case "strings":
		return l.stringRoutines()
	case "tables":
		return tableRoutines()
	case "testing":
		return testingRoutines()
	case "time":
		return l.timeRoutines()
	}
	return nil
}
