// Package interp runs LEDA programs inside a Go program.
//
// [Load] checks a program and runs it. Its routines can then be called with
// [Program.Call], and its relations asked with [Program.Query], much as in
// database/sql. The program calls Go through routines that it declares "from Go"
// and [Config.Go] provides.
//
// A query is checked once for its text and the types of its arguments, and kept. Each
// use copies the arguments in, searches for one solution at a time on the caller's
// goroutine, and copies that out. A call is a query whose first solution is kept.
//
// # Values
//
// Values are copied as they cross, and must fit: nothing is cut short or rounded,
// except a real that goes into a float32.
//
//	LEDA               Go                                     in an any
//	integer            any integer type, *big.Int             int64, else *big.Int
//	real               float64, float32                       float64
//	boolean            bool                                   bool
//	string             string                                 string
//	enumeration        string, Variant                        string
//	variant            Variant; a struct of its fields in     Variant
//	                   order, if it has one constructor
//	tuple              struct, array or slice of its parts    []any
//	list, set, array   slice                                  []any
//	map                map                                    map[any]any
//	table (to Go)      slice of structs, or of []any          []any of []any
//	undefined          nil pointer                            nil
//
// A pointer to one of these types stands for what it points to. Objects and
// routines do not cross.
package interp

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"sync/atomic"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/library/child"
)

// Config is all that a program gets from its surroundings. Its zero value gives a
// program no input, and drops its output.
type Config struct {
	Stdin  io.Reader
	Stdout io.Writer
	Stderr io.Writer // for warnings, and what the program writes there

	// Go holds the routines that the program declares "from Go", by their names.
	// Load checks each against its declaration.
	//
	// A function or procedure is a Go function with the same parameters, of which
	// each var parameter is a pointer. It may take a context.Context before them,
	// and give an error after any result. A relation is an [Oracles].
	//
	// An error or a panic is thrown in the program as an ExternalError, except that
	// returning ErrFailed itself is a failure, as by "fail".
	Go map[string]any

	Limits Limits

	// RunsPrograms lets the module process run other programs, with all the rights and
	// the environment of this process. Each is stopped when the context of its call
	// ends, or the Rows whose query reads it are closed.
	RunsPrograms bool
}

// Limits bound each Load, each Call and each search for a query's next solution.
// Reaching one gives an error that wraps [ErrLimit]. To limit time, use a context.
type Limits struct {
	Steps int64 // calls, loop turns and generated values; 0 is no limit
	Depth int   // of nested calls; 0 is 5,000,000

	// Memory is in bytes, and 0 is no limit. It bounds what the Program holds, in one
	// call or over many. What the rest of the process holds does not count.
	Memory int64
}

// A Program is a LEDA program that has run, with its variables. Programs share
// nothing, so any number may run at once. Each does one thing at a time, and gives
// [ErrBusy] if it is asked for a second.
type Program struct {
	in      *driver.Interpreter
	session *driver.Session
	queries map[string]*prepared
	stderr  io.Writer
	busy    atomic.Bool

	ctx context.Context // of the run under way
}

// Load checks a program, and runs its initialisers and main block. Messages call
// it name. It can import only the standard library.
func Load(ctx context.Context, name, source string, config Config) (*Program, error) {
	return load(ctx, files{}, name, []byte(source), config)
}

// LoadFS is like [Load] for a file of fsys. The modules that it imports are looked
// for beside it, then in the folder lib beside it, then in the standard library.
func LoadFS(ctx context.Context, fsys fs.FS, name string, config Config) (*Program, error) {
	source, err := fs.ReadFile(fsys, name)
	if err != nil {
		return nil, err
	}
	return load(ctx, files{fsys}, name, source, config)
}

func load(ctx context.Context, files files, name string, source []byte, config Config) (*Program, error) {
	if l := config.Limits; l.Steps < 0 || l.Depth < 0 || l.Memory < 0 {
		return nil, fmt.Errorf("interp: a limit is negative in %+v", l)
	}
	p := &Program{queries: map[string]*prepared{}, ctx: ctx}
	p.in = driver.New(p.driverConfig(config, files))
	module, diagnostics := p.in.Load(name, source)
	if module == nil {
		return nil, rejection(diagnostics)
	}
	p.warn(diagnostics...)
	if err := p.in.Run(ctx, module); err != nil {
		return nil, runError(err)
	}
	p.session = p.in.NewSession(module)
	return p, nil
}

func (p *Program) driverConfig(config Config, files files) driver.Config {
	if config.Stdin == nil {
		config.Stdin = strings.NewReader("")
	}
	if config.Stdout == nil {
		config.Stdout = io.Discard
	}
	if config.Stderr == nil {
		config.Stderr = io.Discard
	}
	p.stderr = config.Stderr
	var programs *child.Launcher
	if config.RunsPrograms {
		programs = &child.Launcher{}
	}
	return driver.Config{
		Stdin:     config.Stdin,
		Stdout:    config.Stdout,
		Warn:      func(d *diag.Diagnostic) { p.warn(d) },
		Files:     files,
		Library:   library.Config{Stderr: config.Stderr, Programs: programs},
		Externals: driver.Externals{Go: linker{p, config.Go}},
		Limits:    eval.Limits{Steps: config.Limits.Steps, Depth: config.Limits.Depth, Memory: config.Limits.Memory},
	}
}

func (p *Program) warn(warnings ...*diag.Diagnostic) {
	if len(warnings) > 0 {
		fmt.Fprintln(p.stderr, asWritten(diag.List(warnings).Error()))
	}
}
