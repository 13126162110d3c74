package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"os/signal"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/native"
)

func runCommand() command {
	return command{
		name: "run", arguments: "[FLAGS] FILE [ARGS]", summary: "check a program and run it; the FILE - is standard input",
		examples: []string{"leda run family.leda", "leda run --sandbox --timeout 2s --max-memory 256MB homework.leda", `echo "begin writeln(6 * 7) end." | leda run -`},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			s, tracing := newRunSettings(flags), traceFlags(flags)
			return func(args []string) int {
				return s.withDatabase("run", args, func() int { return s.run(tracing, args) })
			}
		},
	}
}

func (s *settings) run(tracing *traceSettings, args []string) int {
	if len(args) == 0 {
		return usageError("run", "which file should be run?")
	}
	defer tuneCollector(s.Limits.Memory)()
	s.Library.Args = args[1:]
	in := driver.New(s.Config)
	module := s.load(in, args[0])
	if module == nil {
		return exitRejected
	}
	ctx, release := interruptible(context.Background())
	defer release()
	return tracing.run(s, in, func() error { return in.Run(ctx, module) })
}

var errInterrupted = errors.New("interrupted")

// interruptible gives a context that Ctrl-C ends. A second one ends the process.
func interruptible(parent context.Context) (ctx context.Context, release func()) {
	ctx, cancel := context.WithCancelCause(parent)
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt)
	go func() {
		select {
		case <-signals:
			cancel(errInterrupted)
		case <-ctx.Done():
		}
		signal.Stop(signals)
	}()
	return ctx, func() { cancel(nil) }
}

// exitStatus reports how a run ended.
func (s *settings) exitStatus(err error) int {
	if err == nil {
		return exitOK
	}
	if exit, ok := errors.AsType[native.Exit](err); ok {
		return exit.Status
	}
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		s.report(failure.Diagnostic)
	} else {
		s.report(diag.Errorf(ast.Span{}, "%v", err))
	}
	if errors.Is(err, errInterrupted) {
		return exitInterrupted
	}
	return exitFailed
}
