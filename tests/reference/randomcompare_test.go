package reference_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/tests/reference"
)

// budget is the number of steps that the reference may take in a random program.
const budget = 120_000

// A fault is a way in which a random program can fail the test.
type fault string

const (
	rejected    fault = "the checker rejects the program"
	unsupported fault = "the reference cannot run the program"
)

// A comparison is what came of one program. Its fault is "" if all is well.
type comparison struct {
	fault     fault
	want, got reference.Outcome
}

// A way is one of the ways to run the engine.
type way string

const (
	normal        way = "run normally"
	unspecialised way = "unspecialised"
	traced        way = "traced"
	counted       way = "with its steps counted" // and so with no call inlined
)

// crashed is the ending of a Go panic, and of any other that the reference does not have.
const crashed reference.Ending = "crashed"

func compare(source string) comparison {
	c := comparison{want: runReference(source)}
	switch c.want.Ending {
	case reference.Rejected:
		c.fault = rejected
	case reference.Unsupported, crashed:
		c.fault = unsupported
	}
	if c.fault != "" || !c.want.Ending.Conclusive() {
		return c
	}
	for _, w := range []way{normal, unspecialised, traced} {
		c.got = runEngine(source, w)
		if c.got.Ending == crashed || c.got.Ending == reference.Rejected {
			c.fault = fault(fmt.Sprintf("the engine, %s, ends as %s", w, c.got.Ending))
		} else if !agree(c.want, c.got) {
			c.fault = fault(fmt.Sprintf("the engine, %s, differs", w))
		} else if w == normal && c.got.Ending != reference.Completed {
			c.compareReports(source)
		}
		if c.fault != "" {
			break
		}
	}
	return c
}

// compareReports looks at the wording, the place and the calls of an error, which the reference does not know.
func (c *comparison) compareReports(source string) {
	if plainer := runEngine(source, counted); plainer.Detail != c.got.Detail {
		c.fault, c.want = fault(fmt.Sprintf("the engine reports another error %s", counted)), plainer
	}
}

func agree(want, got reference.Outcome) bool {
	sameStatus := want.Ending != reference.Halted || want.Status == got.Status
	return want.Output == got.Output && want.Ending == got.Ending && want.Class == got.Class && sameStatus
}

// recoverInto turns a Go panic into an outcome, so that its program can be shrunk.
func recoverInto(outcome *reference.Outcome) {
	if cause := recover(); cause != nil {
		*outcome = reference.Outcome{Ending: crashed, Detail: fmt.Sprintf("Go panic: %v\n%s", cause, debug.Stack())}
	}
}

func runReference(source string) (outcome reference.Outcome) {
	defer recoverInto(&outcome)
	return reference.Run(source, reference.Options{Steps: budget, Library: os.DirFS("../../stdlib/modules")})
}

// listener takes every event of a trace, and does nothing with it.
type listener struct{}

func (listener) Take(trace.Event) bool { return true }

func runEngine(source string, w way) (outcome reference.Outcome) {
	defer recoverInto(&outcome)
	debug.SetPanicOnFault(true) // so that a wild pointer can be recovered from too
	var out strings.Builder
	config := driver.Config{Stdin: strings.NewReader(""), Stdout: &out, Warn: func(*diag.Diagnostic) {}}
	config.Limits.Memory = 1 << 30 // under a limit, failure wipes what it frees, so any later use shows
	if w != normal {
		config.Limits.Steps = 10 * budget
	}
	config.Options.General = w == unspecialised
	interpreter := driver.New(config)
	if w == traced {
		interpreter.Trace(trace.New(listener{}))
	}
	program, diagnostics := interpreter.Load("random.leda", []byte(source))
	if program == nil {
		return reference.Outcome{Ending: reference.Rejected, Detail: fmt.Sprint(diagnostics)}
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute) // only so that a hang ends
	defer cancel()
	outcome = ending(interpreter.Run(ctx, program))
	outcome.Output = out.String()
	return outcome
}

// ending says in the reference's terms how a run of the engine has ended.
func ending(err error) reference.Outcome {
	if err == nil {
		return reference.Outcome{Ending: reference.Completed}
	}
	outcome := reference.Outcome{Ending: crashed, Detail: report(err)}
	if exit, ok := errors.AsType[native.Exit](err); ok {
		outcome.Ending, outcome.Status = reference.Halted, exit.Status
	} else if throw, ok := errors.AsType[native.Throw](err); ok {
		outcome.Ending, outcome.Class = reference.Uncaught, throw.Object.Class().Name
	} else if errors.Is(err, native.ErrFail) {
		outcome.Ending = reference.Failed
	}
	return outcome
}

// report gives all that a user is told of an error.
func report(err error) string {
	d := eval.Diagnose(err)
	text := fmt.Sprint(d.Error(), d.Notes)
	for _, call := range d.Calls {
		text += fmt.Sprintf("\nin %s, called at %s, %d more, %d left out", call.Routine, call.Span.Place(), call.Repeats, call.Omitted)
	}
	return text
}
