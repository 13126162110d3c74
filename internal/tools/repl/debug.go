package repl

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"iter"
	"strings"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/tools/trace"
)

func (r *repl) debug(ctx context.Context, argument string) {
	switch argument {
	case "", "on", "off":
		r.debugging = switched(r.debugging, argument)
		r.console.tell("debugging is " + onOrOff(r.debugging) + "\n")
	default:
		defer func(was bool) { r.debugging = was }(r.debugging)
		r.debugging = true
		r.carryOut(ctx, argument)
	}
}

var errAbandoned = errors.New("abandoned")

// A debugger follows the run of one input. It is a sink of the trace, and pauses the run
// simply by not returning from Take until it has been told how to go on.
type debugger struct {
	ctx         context.Context
	console     *console
	interpreter *driver.Interpreter
	tracer      *trace.Tracer

	text *trace.Text  // decides which events have a line, and words them
	line bytes.Buffer // for the event in hand
	out  io.Writer    // for the lines at which the run pauses

	pace       order // the latest of step, over, nextSolution and runOn
	depth      int   // counts the calls under way that have a line
	pauseDepth int   // of the latest pause
	hasAnswers bool  // the input is a query or an expression

	variables string // as they were at the latest event at which they could be read
	areGone   bool   // that is not the event in hand
}

// startDebugger takes the place of any trace, until stop is called.
func (r *repl) startDebugger(ctx context.Context, input *driver.Input) (stop func()) {
	d := &debugger{ctx: ctx, console: r.console, interpreter: r.interpreter, text: r.newText()}
	d.out, d.text.Out, d.text.Steps = d.text.Out, &d.line, true
	for _, item := range input.Items {
		d.hasAnswers = item.Query != nil || item.Expr != nil
	}
	d.tracer = r.tracerFor(d)
	r.debugger = d
	r.interpreter.Trace(d.tracer)
	return func() {
		r.debugger = nil
		r.interpreter.Trace(r.newTracer())
	}
}

// Take shows an event and waits there, unless the user has asked to pass it by.
func (d *debugger) Take(e trace.Event) bool {
	d.line.Reset()
	d.text.Take(e)
	hasLine := d.line.Len() > 0
	if hasLine && e.Kind.IsPort() && !enters(e) {
		d.depth--
	}
	if d.pace == nextSolution && e.Kind == trace.Solution && (d.depth == 0 || !d.hasAnswers) {
		d.pace = step
		e.Kind, e.Text = trace.Remark, "a solution has been found"
		return d.Take(e)
	}
	isInSight := d.pace == step || d.pace == over && d.depth <= d.pauseDepth
	if isInSight || d.depth == 0 { // the input's own variables are for the pause after an answer
		d.noteVariables(e)
	}
	if isInSight && hasLine {
		d.out.Write(d.line.Bytes())
		d.pause()
	}
	if hasLine && enters(e) {
		d.depth++
	}
	return d.pace != runOn && d.ctx.Err() == nil
}

func enters(e trace.Event) bool { return e.Kind == trace.Call || e.Kind == trace.Redo }

// pause waits for an order that moves the run.
func (d *debugger) pause() {
	var given order
	d.interpreter.OffTheClock(func() {
		for given = d.console.askOrder(d.ctx); given == showVariables; given = d.console.askOrder(d.ctx) {
			d.showVariables()
		}
	})
	d.pace, d.pauseDepth = given, d.depth
	if given == abandon {
		d.pace = runOn
		d.tracer.Abort(errAbandoned)
	}
}

// answered ends the wait for a solution.
func (d *debugger) answered() {
	if d.pace != runOn {
		d.pace = step
	}
}

// ask takes the place of the question after an answer.
func (d *debugger) ask(ctx context.Context) wish {
	if d.pace == runOn {
		return d.console.ask(ctx)
	}
	d.pause()
	return wantNext // an abandoned run ends as soon as it goes on
}

// noteVariables keeps their texts, because a failure is reported only once they are gone.
func (d *debugger) noteVariables(e trace.Event) {
	if e.Kind == trace.Output {
		return
	}
	d.areGone = e.Globals == nil
	if d.areGone || e.Frame == nil {
		return
	}
	frame := e.Frame
	for frame.IsHidden() && frame.Caller != nil {
		frame = frame.Caller
	}
	d.variables = listed("in "+cmp.Or(frame.Name, "the input"), frame.Variables) + listed("global", e.Globals)
}

func listed(heading string, variables iter.Seq2[string, string]) string {
	var parts []string
	for name, text := range variables {
		parts = append(parts, name+" = "+text)
	}
	if parts == nil {
		return ""
	}
	return indent + heading + ": " + strings.Join(parts, ", ") + "\n"
}

func (d *debugger) showVariables() {
	switch {
	case d.variables == "":
		io.WriteString(d.out, indent+"there are no variables here\n")
	case d.areGone:
		io.WriteString(d.out, indent+"as they were when last seen,\n"+d.variables)
	default:
		io.WriteString(d.out, d.variables)
	}
}
