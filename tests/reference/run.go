package reference

import (
	"cmp"
	"io/fs"
)

// Options are what a run has besides its source. The zero value will do.
type Options struct {
	Input   string  // standard input, with lines that end in "\n"
	Modules []fs.FS // the folders in which modules are looked for, in turn
	Library fs.FS   // the folder of the standard library, which comes last
	Steps   int     // the budget; a million if zero. A statement takes a few.
}

// An Outcome is what a run wrote, and how it ended.
type Outcome struct {
	Output string
	Ending Ending
	Status int    // the exit status, where the Ending is Conclusive
	Class  string // of the exception, where the Ending is Uncaught
	Detail string // for people: a message, or the reason for the Ending
}

// An Ending is a way in which a run can end.
type Ending string

// The endings. The last three say nothing about what the engine should do.
const (
	Completed   Ending = "completed"
	Rejected    Ending = "rejected"
	Halted      Ending = "halted"
	Uncaught    Ending = "uncaught exception"
	Failed      Ending = "failed with no choice point"
	OutOfBudget Ending = "out of budget"
	Unsupported Ending = "unsupported"
	Unpromised  Ending = "not promised"
)

// Conclusive reports whether the engine must give the same output and ending.
func (e Ending) Conclusive() bool {
	return e != OutOfBudget && e != Unsupported && e != Unpromised
}

// Run checks and runs a program. Runs share nothing, so they may be concurrent.
func Run(source string, options Options) (outcome Outcome) {
	m := newMachine(options.Input, cmp.Or(options.Steps, 1_000_000))
	defer func() {
		switch ended := recover().(type) {
		case nil:
		case Outcome:
			outcome = ended
		default:
			panic(ended)
		}
		outcome.Output = m.output.String()
	}()
	m.run(m.start(m.load(source, options)))
	return Outcome{Ending: Completed}
}

// end stops the run at once, from however deep in Go's stack.
func end(outcome Outcome) step { panic(outcome) }

func unsupported(what string) step { return end(Outcome{Ending: Unsupported, Detail: what}) }

func unpromised(what string) step { return end(Outcome{Ending: Unpromised, Detail: what}) }
