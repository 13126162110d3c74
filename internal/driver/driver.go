// Package driver takes a program through every phase.
//
// Package load gives it checked code, whose external routines it links at once. Only
// a run has package lower translate that code, and package eval carry it out: first
// the modules, each after its imports, and then the program. Each run has its limits
// afresh, and ends by flushing the output. A Session does the same for one input at a
// time, and takes back an input that goes wrong.
package driver

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/data/table"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/lower"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/internal/vet"
	"github.com/leda-lang/leda/types"
)

// Config is what an Interpreter takes from its surroundings.
type Config struct {
	Stdin   io.Reader
	Stdout  io.Writer
	Watched bool // a person sees Stdout, so it is not buffered

	// Warn reports a warning that arises while the program runs.
	Warn func(*diag.Diagnostic)

	Files load.Files // where modules are read from
	Path  []string   // further folders to look for modules in

	// ParseDraft is as in load.Config. If it is set, nothing that is loaded may be run.
	ParseDraft func(*ast.Source) (*ast.File, diag.List)

	// OnlyToRun promises that one program is loaded, and that nothing but its own text names a routine.
	OnlyToRun bool

	// Sandbox refuses files, the environment, other programs, databases, and externals that are
	// not from Go.
	Sandbox bool

	Externals Externals

	Library  library.Config
	Database table.Database // holds the stored tables; may be nil

	Options lower.Options
	Limits  eval.Limits

	// Stuck, unless it is nil, is called from another goroutine if a run has run out of
	// time, and has not stopped within Patience.
	Stuck func(reason error)
}

// Patience is how long a run that has been told to stop may take to do so.
const Patience = time.Second

// An Interpreter holds programs and their variables. It shares nothing with any
// other, and is for one goroutine at a time.
type Interpreter struct {
	config  Config
	loader  *load.Loader
	checker *types.Checker
	program *lower.Program
	machine *eval.Machine
	streams *native.Streams
	input   *input
	output  output
	tracer  *trace.Tracer // or nil
	library *library.Library
	books   map[*types.Module]*book.Program
	linkage

	files  []ast.Node        // that have been accepted
	inputs func() []ast.Node // the code of the latest Session to be used, or nil
}

const outputBuffer = 32 << 10

// New makes an Interpreter with nothing loaded.
func New(config Config) *Interpreter {
	config.Warn = unlessSilenced(config.Warn)
	config.Library.Sandbox = config.Library.Sandbox || config.Sandbox
	config.Library.Stdin, _ = config.Stdin.(*os.File)
	config.Library.Stdout, _ = config.Stdout.(*os.File)
	in := &Interpreter{config: config, input: &input{source: config.Stdin}, books: map[*types.Module]*book.Program{}}
	in.output.to = config.Stdout
	in.library = library.New(config.Library, config.Warn)
	warn := func(message string) {
		config.Warn(diag.Warningf(diag.NotUTF8, ast.Span{}, "standard input: %s", message))
	}
	decoder := text.NewReader(in.input, warn)
	decoder.Confuses = in.library.Confuses
	in.streams = &native.Streams{
		In:      bufio.NewReader(decoder),
		Out:     bufio.NewWriterSize(&in.output, outputBuffer),
		Watched: config.Watched,
		Typed:   in.input.isTyped(),
	}
	in.loader = load.New(load.Config{
		Files: config.Files, Path: config.Path, Sandbox: config.Sandbox, Accept: in.acceptFiles, ParseDraft: config.ParseDraft,
		OnlyToRun: config.OnlyToRun && !config.Options.General,
	})
	in.checker = in.loader.Checker()
	in.program = lower.New(in.checker.Info(), config.Options)
	in.machine = in.newMachine(in.program)
	in.program.Tables().Database, in.program.Tables().Warn = config.Database, config.Warn
	return in
}

// unlessSilenced lets comments silence the warnings of a run, as they do those of checking.
func unlessSilenced(warn func(*diag.Diagnostic)) func(*diag.Diagnostic) {
	if warn == nil {
		return nil
	}
	return func(d *diag.Diagnostic) {
		if len(vet.Unsilenced(diag.List{d})) > 0 {
			warn(d)
		}
	}
}

func (in *Interpreter) newMachine(program eval.Program) *eval.Machine {
	machine := eval.New(program, in.streams, in.config.Limits)
	if in.config.Options.General {
		machine.Generalise()
	}
	return machine
}

// ReadsArguments reports whether anything that has been loaded can see the program's arguments.
func (in *Interpreter) ReadsArguments() bool {
	return in.library.Uses("os") || in.library.Uses("options")
}

// Run runs a program that Load has accepted, until it ends or ctx does. An
// error is an *eval.Error, unless the output could not be written.
func (in *Interpreter) Run(ctx context.Context, module *types.Module) error {
	if program := in.books[module]; program != nil {
		return in.runBook(ctx, program)
	}
	return in.running(ctx, func() error {
		if err := in.startModules(); err != nil {
			return err
		}
		_, err := in.machine.Run(in.program.Main(module))
		return err
	})
}

// running calls run, within the limits and until ctx ends, and flushes the output.
func (in *Interpreter) running(ctx context.Context, run func() error) error {
	err := in.machine.Supervise(ctx, func(ctx context.Context) error {
		if in.config.Stuck != nil {
			defer in.watchForStuck(ctx)()
		}
		in.input.ctx = ctx
		if in.config.Database != nil {
			in.config.Database.Attach(ctx, in.config.Warn, in.streams.Note)
		}
		return in.advise(blameCaller(run()))
	})
	if in.tracer != nil {
		in.tracer.End(err)
	}
	if flushed := native.OutputError(in.flush()); flushed != nil && (err == nil || errors.As(err, &native.Exit{})) {
		return flushed
	}
	return err
}

// OffTheClock is for a sink of the trace that waits for a person. The time that wait
// takes does not count towards the run's limit.
func (in *Interpreter) OffTheClock(wait func()) { in.machine.OffTheClock(wait) }

func (in *Interpreter) watchForStuck(ctx context.Context) (stopped func()) {
	ended := make(chan struct{})
	forget := context.AfterFunc(ctx, func() {
		select {
		case <-ended:
		case <-time.After(Patience):
			if reason := context.Cause(ctx); errors.Is(reason, native.ErrLimit) {
				in.config.Stuck(reason)
			}
		}
	})
	return func() {
		forget()
		close(ended)
	}
}
