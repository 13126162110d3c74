package driver

import (
	"io"
	"slices"

	"github.com/leda-lang/leda/internal/tools/trace"
)

// Trace makes all later runs report to t. Nil ends that. Nothing may be running.
func (in *Interpreter) Trace(t *trace.Tracer) {
	in.tracer = t
	in.program.SetTracer(t)
	in.output.to, in.streams.Note, in.streams.Narrowed = in.config.Stdout, nil, nil
	in.machine.WatchHoles(nil)
	if t != nil {
		in.machine.WatchHoles(t.Filling)
		in.output.to, in.streams.Note, in.streams.Narrowed = tracedOutput{t, in.config.Stdout}, t.Note, t.Narrowed
	}
}

type tracedOutput struct {
	tracer *trace.Tracer
	out    io.Writer
}

func (o tracedOutput) Write(p []byte) (int, error) {
	o.tracer.Wrote(p)
	return o.out.Write(p)
}

// RoutineNames lists the routines that have been loaded, as a trace names them.
func (in *Interpreter) RoutineNames() []string {
	var names []string
	for _, r := range in.checker.Info().Routines {
		if r.Class != nil {
			names = append(names, r.Class.Name+"."+r.Name)
		} else if r.Decl.Name != nil {
			names = append(names, r.Name)
		}
	}
	for _, program := range in.books {
		names = append(names, program.Functions...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}
