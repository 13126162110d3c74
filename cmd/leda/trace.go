package main

import (
	"errors"
	"flag"
	"os"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/trace"
)

// traceSettings say how "leda run" is to trace a program.
type traceSettings struct {
	text bool
	only []string
}

func traceFlags(flags *flag.FlagSet) *traceSettings {
	t := &traceSettings{}
	flags.BoolVar(&t.text, "trace", false, "write calls, bindings and backtracking to standard error")
	flags.Func("trace-only", "trace only the routines with these `NAMES`, separated by commas", func(list string) error {
		names := strings.Fields(strings.ReplaceAll(list, ",", " "))
		if t.text, t.only = true, append(t.only, names...); len(names) == 0 {
			return errors.New("name at least one routine")
		}
		return nil
	})
	return t
}

// run calls run, with any trace switched on, and gives the exit status.
func (t *traceSettings) run(s *settings, in *driver.Interpreter, run func() error) int {
	if d := unknownRoutine(in, t.only); d != nil {
		s.report(d)
		return exitRejected
	}
	if t.text {
		in.Trace(trace.New(textTrace(t.only)))
	}
	return s.exitStatus(run())
}

// textTrace gives the sink that writes a trace to standard error.
func textTrace(only []string) *trace.Text {
	stdout, outErr := os.Stdout.Stat()
	stderr, errErr := os.Stderr.Stat()
	return &trace.Text{Out: os.Stderr, Only: only, Shared: outErr == nil && errErr == nil && os.SameFile(stdout, stderr)}
}

func unknownRoutine(in *driver.Interpreter, names []string) *diag.Diagnostic {
	for _, name := range names {
		known := in.RoutineNames()
		if slices.ContainsFunc(known, func(routine string) bool { return trace.Names(name, routine) }) {
			continue
		}
		d := diag.Errorf(ast.Span{}, "--trace-only names %q, but the program has no such routine", name)
		if near, ok := diag.Nearest(name, known); ok {
			d.Notef("did you mean %q?", near)
		}
		return d
	}
	return nil
}
