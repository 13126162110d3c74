package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/tools/searchview"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// traceSettings say how "leda run" is to trace a program.
type traceSettings struct {
	flags   *flag.FlagSet
	text    bool
	library bool
	only    []string

	page   string // the file for the search view, if one is wanted
	events int
}

func traceFlags(flags *flag.FlagSet) *traceSettings {
	t := &traceSettings{flags: flags, events: searchview.DefaultLimit}
	flags.BoolVar(&t.text, "trace", false, "write calls, bindings and backtracking to standard error")
	flags.BoolVar(&t.library, "trace-library", false, "also trace what happens inside the standard library")
	flags.Func("trace-only", "trace only the routines with these `NAMES`, separated by commas", func(list string) error {
		names := strings.Fields(strings.ReplaceAll(list, ",", " "))
		t.only = append(t.only, names...)
		if len(names) == 0 {
			return errors.New("name at least one routine")
		}
		return nil
	})
	flags.Func("trace-html", "write a page that draws the search to this `FILE`", func(path string) error {
		t.page = path
		if path == "" || slices.Contains([]string{".leda", ".led"}, filepath.Ext(path)) {
			return errors.New("name the page to write, and then the program")
		}
		return nil
	})
	flags.Func("trace-events", fmt.Sprintf("keep the first `N` events for that page (default %d)", t.events), func(text string) error {
		events, err := parseCount(text)
		t.events = int(min(events, math.MaxInt32))
		return err
	})
	return t
}

// run calls run, with any trace switched on, and gives the exit status.
func (t *traceSettings) run(s *settings, in *driver.Interpreter, run func() error) int {
	if d := unknownRoutine(in, t.only); d != nil {
		s.report(d)
		return exitRejected
	}
	var sinks []trace.Sink
	if t.text || t.only != nil || t.library && t.page == "" {
		sinks = append(sinks, textTrace(t.only))
	}
	if t.page != "" {
		return t.runForPage(s, in, run, sinks)
	}
	if sinks != nil {
		in.Trace(t.newTracer(sinks))
	}
	return s.exitStatus(run())
}

func (t *traceSettings) newTracer(sinks []trace.Sink) *trace.Tracer {
	tracer := trace.New(sinks...)
	tracer.Library = t.library
	return tracer
}

// runForPage writes the search view however the run ends. It opens the file
// first, so that no run is wasted.
func (t *traceSettings) runForPage(s *settings, in *driver.Interpreter, run func() error, sinks []trace.Sink) int {
	program := t.flags.Arg(0)
	if sameFile(os.Stat, t.page, program) {
		s.report(diag.Errorf(diag.BadUsage, ast.Span{}, "%s is the program; name another file for the page", t.page))
		return exitRejected
	}
	file, err := os.Create(t.page)
	if err != nil {
		s.report(unwritable(t.page, err))
		return exitRejected
	}
	recording := searchview.NewRecording(t.events)
	recording.Only = t.only
	in.Trace(t.newTracer(append(sinks, recording)))
	ending := run()
	status := s.exitStatus(ending)
	if err := cmp.Or(searchview.WritePage(file, filepath.Base(program), recording.JSON(ending)), file.Close()); err != nil {
		s.report(unwritable(t.page, err))
		return max(status, exitFailed)
	}
	if recording.Cut() {
		s.report(recording.CutWarning(t.page).Notef("--trace-events sets how many are kept"))
	}
	return status
}

func unwritable(path string, err error) *diag.Diagnostic {
	return diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot write %s: %v", path, cmp.Or(errors.Unwrap(err), err))
}

// textTrace gives the sink that writes a trace to standard error.
func textTrace(only []string) *trace.Text {
	return &trace.Text{Out: os.Stderr, Only: only, Shared: sameFile((*os.File).Stat, os.Stdout, os.Stderr)}
}

func sameFile[F any](stat func(F) (os.FileInfo, error), a, b F) bool {
	first, firstErr := stat(a)
	second, secondErr := stat(b)
	return firstErr == nil && secondErr == nil && os.SameFile(first, second)
}

func unknownRoutine(in *driver.Interpreter, names []string) *diag.Diagnostic {
	for _, name := range names {
		known := in.RoutineNames()
		if slices.ContainsFunc(known, func(routine string) bool { return trace.Names(name, routine) }) {
			continue
		}
		return diag.Errorf(diag.UnknownRoutine, ast.Span{}, "--trace-only names %q, but the program has no such routine", name).Suggest(name, known)
	}
	return nil
}
