package repl

import (
	"bytes"
	"context"
	"errors"
	"io"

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
	brake       *brake

	text *trace.Text  // decides which events have a line, and words them
	line bytes.Buffer // for the event in hand
	out  io.Writer    // for the lines at which the run pauses

	pace       order // the latest of step, over, nextSolution and runOn
	depth      int   // counts the calls under way that have a line
	pauseDepth int   // of the latest pause
	hasAnswers bool  // the input is a query or an expression

	notebook  notebook
	variables string // the lines for them at the next pause
}

// startDebugger takes the place of any trace, until stop is called.
func (r *repl) startDebugger(ctx context.Context, input *driver.Input) (stop func()) {
	d := &debugger{ctx: ctx, console: r.console, interpreter: r.interpreter, brake: &r.brake, text: r.newText()}
	d.notebook.locals = map[*trace.Frame]string{}
	d.out, d.text.Out, d.text.Steps = d.text.Out, &d.line, true
	for _, item := range input.Items {
		d.hasAnswers = item.Query != nil || item.Expr != nil
	}
	d.tracer = r.tracerFor(d)
	r.debugger = d
	r.interpreter.Trace(d.tracer)
	return func() {
		r.debugger = nil
		r.brake.release(false)
		r.interpreter.Trace(r.newTracer())
	}
}

// Take shows an event and waits there, unless the user has asked to pass it by.
func (d *debugger) Take(e trace.Event) bool {
	if e.Kind == trace.Solution && d.pace == nextSolution && (d.depth == 0 || !d.hasAnswers) {
		d.pace = step
		e.Kind, e.Text = trace.Remark, "a solution has been found"
	}
	if e.Globals != nil && d.brake.isPulled.Load() {
		d.pace = step
	}
	d.line.Reset()
	d.text.Take(e)
	hasLine := d.line.Len() > 0
	if hasLine && leaves(e) {
		d.depth--
	}
	d.watchVariables(e)
	if hasLine && d.isWithin(0) {
		d.out.Write(d.line.Bytes())
		d.pause()
	}
	if hasLine && enters(e) {
		d.depth++
	}
	return d.pace != runOn && d.ctx.Err() == nil
}

func enters(e trace.Event) bool { return e.Kind == trace.Call || e.Kind == trace.Redo }
func leaves(e trace.Event) bool { return e.Kind.IsPort() && !enters(e) }

// isWithin reports whether the run is no more than some calls below where it is to pause.
func (d *debugger) isWithin(calls int) bool {
	return d.pace == step || d.pace == over && d.depth <= d.pauseDepth+calls
}

// watchVariables notes those that a pause may show: of a call that is stepped over, which
// may fail or throw, and of the input, for the pause after an answer.
func (d *debugger) watchVariables(e trace.Event) {
	if e.Kind != trace.Output && (d.isWithin(1) || d.depth == 0) {
		d.notebook.note(e)
		d.variables = d.notebook.describe(e)
	}
	d.notebook.forget(e)
}

// pause waits for an order that moves the run.
func (d *debugger) pause() {
	var given order
	d.brake.release(false)
	d.interpreter.OffTheClock(func() {
		for given = d.console.askOrder(d.ctx); given == showVariables; given = d.console.askOrder(d.ctx) {
			io.WriteString(d.out, d.variables)
		}
	})
	d.pace, d.pauseDepth = given, d.depth
	d.brake.release(d.console.interactive && (given == over || given == nextSolution))
	if given == abandon {
		d.pace = runOn
		d.tracer.Abort(errAbandoned)
	}
}

// answered ends the wait for a solution.
func (d *debugger) answered() {
	d.brake.release(false)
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
