// Package repl is LEDA's interactive top level.
//
// Each turn reads lines from a terminal or a pipe until they make a whole input. That
// is a command, or else a driver.Session checks and runs it, and its answers are shown
// one by one. A turn has a context that Ctrl-C ends, and the terminal is back in its
// usual mode by its end. The declarations that were accepted are kept, so that the
// session can be built again from them when its files change.
package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// Config is what the REPL takes from its surroundings.
type Config struct {
	// Driver also gives the REPL its standard input and output, and in its Library
	// standard error and the files. Only the process's own streams can be terminals.
	Driver driver.Config

	// Report writes diagnostics to standard error.
	Report func(...*diag.Diagnostic)

	// ReadFile reads a source file, or explains why it cannot.
	ReadFile func(path string) ([]byte, *diag.Diagnostic)

	// Loading, unless it is nil, is called as each of the files given to Run is about
	// to be read, and done once that has been checked.
	Loading func(path string) (done func())

	// Trace makes the sink for a trace of the named routines, or else of all.
	Trace func(only []string) *trace.Text

	// History is the file that keeps the inputs, or "" for none.
	History string
}

// ErrNotLoaded is the error of Run where a file could not be loaded, and there
// is nobody at a terminal to mend it. The reason has been reported.
var ErrNotLoaded = errors.New("a file could not be loaded")

var errInterrupted = errors.New("interrupted")

type repl struct {
	config  Config
	console *console
	workspace

	inputs  int    // how many have been read
	section string // the "var", "const" or "type" that the last input ended in
	timing  bool
	tracing bool
	traced  []string // the routines to trace, or none for all
	ending  error    // why the session is to end: io.EOF, a native.Exit, or lost output

	tracesLibrary bool
	debugging     bool
	debugger      *debugger // of the input that is running, or nil
	brake         brake

	last     string                // the latest input, for :edit
	nextTurn func(context.Context) // unless it is nil, this comes before more is read
}

// Run loads files and then takes inputs, until they end, one ends the session, or ctx
// ends. The error for a call of halt is a native.Exit.
func Run(ctx context.Context, config Config, files []string) error {
	r := &repl{config: config}
	r.console = newConsole(config, r.complete)
	defer r.console.close()
	r.config.Driver.Stdin, r.config.Driver.Stdout = r.console, r.console.screen
	r.workspace = r.newWorkspace()

	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	r.console.tell("LEDA. Type :help for help, and :quit or Ctrl-D to leave.\n")
	r.interruptibly(ctx, interrupts, func(ctx context.Context) {
		if !r.loadAll(ctx, files) && !r.console.interactive && r.ending == nil {
			r.ending = ErrNotLoaded
		}
	})
	r.config.Loading = nil
	for r.ending == nil && ctx.Err() == nil {
		r.interruptibly(ctx, interrupts, r.step)
	}
	if r.ending == io.EOF || ctx.Err() != nil {
		return nil
	}
	return r.ending
}

// interruptibly calls do with a context that Ctrl-C ends.
func (r *repl) interruptibly(session context.Context, interrupts <-chan os.Signal, do func(context.Context)) {
	ctx, cancel := context.WithCancelCause(session)
	watching := make(chan struct{})
	go func() {
		defer close(watching)
		if r.awaitInterrupt(ctx, interrupts) {
			cancel(errInterrupted)
		}
	}()
	do(ctx)
	cancel(nil)
	<-watching
	if context.Cause(ctx) == errInterrupted {
		r.console.dropTypeAhead()
	}
	if err := r.console.screen.err; err != nil {
		r.ending = native.OutputError(err)
	}
}

// awaitInterrupt reports whether a Ctrl-C that is not for the debugger comes before ctx ends.
func (r *repl) awaitInterrupt(ctx context.Context, interrupts <-chan os.Signal) bool {
	for {
		select {
		case <-interrupts:
			if !r.brake.pull(r.console) {
				return true
			}
		case <-ctx.Done():
			return false
		}
	}
}

// step reads one input or command, and carries it out.
func (r *repl) step(ctx context.Context) {
	if turn := r.nextTurn; turn != nil {
		r.nextTurn = nil
		turn(ctx)
		return
	}
	text, err := r.read(ctx)
	r.console.remember(text)
	switch {
	case errors.Is(err, errInterrupted):
	case err != nil:
		r.ending = err
	default:
		r.carryOut(ctx, text)
	}
}

func (r *repl) carryOut(ctx context.Context, text string) {
	switch {
	case isCommand(text):
		r.section = ""
		r.command(ctx, text)
	case r.timing:
		r.timed(func() { r.enter(ctx, text) })
	default:
		r.enter(ctx, text)
	}
}

func (r *repl) source(text string) *ast.Source {
	return ast.NewSource(fmt.Sprintf("<input-%d>", r.inputs), text)
}

// enter checks and runs an input.
func (r *repl) enter(ctx context.Context, text string) {
	r.inputs++
	source := r.source(text)
	input, diagnostics := r.session.Check(source)
	if input == nil {
		if longer := r.readAhead(ctx, text, diagnostics); longer != text {
			r.console.remember(longer)
			source = r.source(longer)
			input, diagnostics = r.session.Check(source)
		} else if d := r.missingColon(source); d != nil {
			r.console.report(d)
			return
		}
	}
	r.last, r.section = source.Text, lastSection(source.Text)
	if d := firstError(diagnostics); d != nil {
		r.pointToAdd(d)
	}
	if input != nil && r.debugging {
		defer r.startDebugger(ctx, input)()
	}
	if r.run(ctx, input, diagnostics) {
		r.remember(input, true)
		r.forgetRejected(input)
	}
}

// run reports what checking has found, and runs the input unless that is nil.
// It reports whether all went well.
func (r *repl) run(ctx context.Context, input *driver.Input, diagnostics diag.List) bool {
	r.console.report(diagnostics...)
	if input == nil {
		return false
	}
	err := r.execute(ctx, input)
	switch {
	case err == nil, r.ending != nil:
	case errors.Is(err, errAbandoned):
		r.console.inform("abandoned")
	case errors.As(err, new(*eval.Error)) || r.console.screen.err == nil:
		d := eval.Diagnose(err)
		if d.Code == diag.AssertionFailed {
			r.pointToAdd(d)
		}
		r.console.report(d)
	}
	return err == nil
}

// execute runs an input and shows its answers, but leaves any error to be reported.
func (r *repl) execute(ctx context.Context, input *driver.Input) error {
	err := r.session.Run(ctx, input, func(answers *driver.Answers) { r.show(ctx, answers) })
	if !r.console.interactive {
		r.console.keyboard.unread(r.session.UnusedInput())
	}
	if errors.Is(err, errInterrupted) {
		r.console.sawInterrupt()
	}
	if exit, halted := errors.AsType[native.Exit](err); halted {
		r.ending = exit
	}
	return err
}

func (r *repl) timed(do func()) {
	start, waited := time.Now(), r.console.waited
	do()
	r.console.inform("time: %.3f s", (time.Since(start) - (r.console.waited - waited)).Seconds())
}

func (r *repl) complain(format string, args ...any) {
	r.console.report(misuse(format, args...))
}

func misuse(format string, args ...any) *diag.Diagnostic {
	return diag.Errorf(diag.BadUsage, ast.Span{}, format, args...)
}
