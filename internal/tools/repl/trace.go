package repl

import (
	"context"
	"io"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/trace"
)

func (r *repl) trace(_ context.Context, argument string) {
	argument, withLibrary := strings.CutPrefix(argument, "--library")
	switch argument = strings.TrimSpace(argument); argument {
	case "", "on", "off":
		r.tracing, r.traced = switched(r.tracing && !withLibrary, argument), nil
	default:
		names := strings.Fields(strings.ReplaceAll(argument, ",", " "))
		if !r.areRoutines(names) {
			return
		}
		r.tracing, r.traced = true, names
	}
	r.tracesLibrary = withLibrary && r.tracing
	r.interpreter.Trace(r.newTracer())
	r.console.tell("tracing is " + onOrOff(r.tracing) + "\n")
}

// areRoutines reports the first name that is not a routine's.
func (r *repl) areRoutines(names []string) bool {
	known := r.interpreter.RoutineNames()
	for _, name := range names {
		if !slices.ContainsFunc(known, func(routine string) bool { return trace.Names(name, routine) }) {
			d := diag.Errorf(diag.UnknownRoutine, ast.Span{}, "there is no routine %q to trace", name)
			d.Suggest(name, known)
			r.console.report(d)
			return false
		}
	}
	return true
}

// newTracer gives nil while tracing is off.
func (r *repl) newTracer() *trace.Tracer {
	if !r.tracing {
		return nil
	}
	return r.tracerFor(r.newText())
}

func (r *repl) tracerFor(sink trace.Sink) *trace.Tracer {
	tracer := trace.New(sink)
	tracer.Library = r.tracesLibrary
	return tracer
}

func (r *repl) newText() *trace.Text {
	sink := r.config.Trace(r.traced)
	if sink.Shared {
		sink.Out, sink.Shared = belowOutput{r.console.screen, sink.Out}, false
	}
	return sink
}

// belowOutput ends any open line of the screen before it writes. Only the screen
// knows of one, because the REPL writes there as well as the program.
type belowOutput struct {
	screen *screen
	out    io.Writer
}

func (b belowOutput) Write(p []byte) (int, error) {
	b.screen.endLine()
	return b.out.Write(p)
}
