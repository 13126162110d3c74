package main

import (
	"context"
	"errors"
	"flag"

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
			core := flags.Bool("core", false, "print the program in the core language, and do not run it")
			return func(args []string) int {
				return s.watched(func(ctx context.Context) int {
					return s.withDatabase("run", args, func() int { return s.run(ctx, flags, tracing, *core) })
				})
			}
		},
	}
}

func (s *settings) run(ctx context.Context, flags *flag.FlagSet, tracing *traceSettings, core bool) int {
	args := flags.Args()
	if len(args) == 0 {
		return usageError("run", "which file should be run?")
	}
	loaded := make(chan struct{})
	defer tuneCollector(s.Limits.Memory, loaded)()
	s.Library.Args = args[1:]
	s.holdToLimits()
	ctx, cancel := s.withTimeLimit(ctx) // for loading and running together
	defer cancel()
	s.OnlyToRun = len(tracing.only) == 0 // those names may be of any routine in the library
	in := driver.New(s.Config)
	s.watchdog.ifGivenUp(in.Salvage)
	module, _ := s.loadInTime(ctx, in, args[0])
	close(loaded)
	if module == nil {
		return exitRejected
	}
	if warning := lateFlag(flags, args[0], args[1:]); warning != nil && !in.ReadsArguments() {
		s.report(warning)
	}
	if core {
		return s.exitStatus(native.OutputError(in.PrintCore(s.Stdout, module)))
	}
	ctx, release := interruptible(ctx)
	defer release()
	return tracing.run(s, in, func() error { return in.Run(ctx, module) })
}

// exitStatus reports how a run ended.
func (s *settings) exitStatus(err error) int {
	if err == nil {
		return exitOK
	}
	if exit, ok := errors.AsType[native.Exit](err); ok {
		return exit.Status
	}
	s.report(eval.Diagnose(err))
	if errors.Is(err, errInterrupted) {
		return exitInterrupted
	}
	return exitFailed
}
