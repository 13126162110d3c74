package harness

import (
	"os"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/tools/searchview"
	"github.com/leda-lang/leda/internal/tools/trace"
)

// Trace says how a run is traced. The zero Trace is none.
type Trace struct {
	Text    bool     // as --trace
	Only    []string // as --trace-only, with Text or Recording
	Library bool     // as --trace-library

	Recording string // the file for the JSON that the search view draws
	Events    int    // as --trace-events, with Recording
}

// start switches the trace on, and gives what must be told how the run has ended.
func (t Trace) start(in *driver.Interpreter, s streams) (finish func(ending error) error) {
	var sinks []trace.Sink
	finish = func(error) error { return nil }
	if t.Text {
		sinks = append(sinks, s.textTrace(t.Only))
	}
	if t.Recording != "" {
		recording := searchview.NewRecording(t.Events)
		recording.Only = t.Only
		sinks = append(sinks, recording)
		finish = func(ending error) error { return os.WriteFile(t.Recording, recording.JSON(ending), 0o666) }
	}
	if sinks != nil {
		tracer := trace.New(sinks...)
		tracer.Library = t.Library
		in.Trace(tracer)
	}
	return finish
}

func (s streams) textTrace(only []string) *trace.Text {
	return &trace.Text{Out: s.err, Only: only, Shared: s.out == s.err}
}
