// Package library holds the routines that the standard library's modules declare
// as "external ... from Go". The modules themselves are in stdlib/modules, and
// their comments say what each routine does.
//
// When a module is loaded, the driver asks Routine for each of its externals, and the
// module's table of routines is built at the first request. A routine takes checked
// values, and gives a value or a fault that the program can catch. It asks the host
// before it takes much memory, and now and then during long work, so that the limits
// of a run hold inside it. Every use of a file goes through onFile.
package library

import (
	"io"
	"math/rand/v2"
	"os"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/library/child"
	"github.com/leda-lang/leda/internal/library/pattern"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/rules/constraint"
)

// Config is all that the library knows of the world outside the program. The
// zero Config has no arguments, no environment, no files and no other programs.
type Config struct {
	Args      []string                         // those after the program's name
	LookupEnv func(name string) (string, bool) // as os.LookupEnv
	Files     Files
	Stderr    io.Writer

	Temporaries *Temporaries // must come with Files
	Programs    *child.Launcher

	// Stdin and Stdout are the standard streams where those are files, which another
	// program can share.
	Stdin, Stdout *os.File

	// Sandbox refuses files, the environment and other programs.
	Sandbox bool
}

// TidyUp stops any other programs that are still running, and deletes the temporary
// files. Any goroutine may call it.
func (c Config) TidyUp() {
	if c.Programs != nil {
		c.Programs.StopAll()
	}
	if c.Temporaries != nil {
		c.Temporaries.deleteAll()
	}
}

// A Library holds the state of the library's routines in one interpreter.
type Library struct {
	config Config
	warn   func(*diag.Diagnostic)
	names  *spelledFiles // nil where there are no files

	program  string              // the name of its file
	modules  map[string]routines // those that have been asked for
	patterns map[string]*pattern.Pattern
	random   *rand.Rand
	started  time.Time
}

// New makes a Library, which tells warn of doubts about the files that it reads.
func New(config Config, warn func(*diag.Diagnostic)) *Library {
	l := &Library{config: config, warn: warn, modules: map[string]routines{}}
	if config.Files != nil && !config.Sandbox {
		l.names = newSpelledFiles(config.Files, warn)
		l.config.Files = l.names
	}
	return l
}

// Confuses reports whether name is the path of one file, and what decoding would
// make of it is the path of another. See text.Reader.
func (l *Library) Confuses(name, decoded string) bool {
	return l.names != nil && l.names.confuses(name, decoded)
}

// routines are those of one module, by name.
type routines map[string]*native.Func

// inert marks the routines of a module that only computes: see native.Func.
func (all routines) inert() routines {
	for _, routine := range all {
		routine.Inert = true
	}
	return all
}

// Routine gives the body of a module's external routine, or nil.
func (l *Library) Routine(module, name string) *native.Func {
	if l.modules[module] == nil {
		l.modules[module] = l.routinesOf(module)
	}
	return l.modules[module][name]
}

// Uses reports whether a module has been loaded, as far as its routines show.
func (l *Library) Uses(module string) bool { return l.modules[module] != nil }

func (l *Library) routinesOf(module string) routines {
	switch module {
	case "constraints":
		return constraint.Routines()
	case "csv":
		return csvRoutines()
	case "digests":
		return l.digestRoutines()
	case "io":
		return l.ioRoutines()
	case "json":
		return l.jsonRoutines()
	case "lists":
		return listRoutines().inert()
	case "maps":
		return mapRoutines()
	case "math":
		return mathRoutines().inert()
	case "options":
		return l.optionRoutines()
	case "os":
		return l.osRoutines()
	case "paths":
		return l.pathRoutines()
	case "process":
		return l.processRoutines()
	case "queues":
		return queueRoutines()
	case "random":
		return l.randomRoutines()
	case "sets":
		return setRoutines().inert()
	case "strings":
		return l.stringRoutines().inert()
	case "tables":
		return tableRoutines()
	case "terms":
		return termRoutines().inert()
	case "testing":
		return testingRoutines()
	case "time":
		return l.timeRoutines()
	}
	return nil
}
