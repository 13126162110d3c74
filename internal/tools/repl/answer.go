package repl

import (
	"context"

	"github.com/fatih/color"

	"github.com/leda-lang/leda/internal/driver"
)

// A wish is what the user wants after seeing an answer.
type wish int

const (
	wantNext wish = iota
	wantAll
	wantNoMore
)

// show prints the answers to an expression or a query.
func (r *repl) show(ctx context.Context, answers *driver.Answers) {
	screen := r.console.screen
	if !r.next(ctx, answers) {
		if answers.Err() == nil {
			screen.line(screen.paint("no", color.FgRed))
		}
		return
	}
	if answers.Type == nil && len(answers.Variables) == 0 {
		screen.line(screen.paint("yes", color.FgGreen))
		return
	}
	for wanted := wantNext; screen.err == nil; {
		screen.line(screen.paint(answers.Describe(), color.FgCyan))
		if !answers.More() {
			return
		}
		if wanted == wantNext {
			wanted = r.ask(ctx)
		}
		if wanted == wantNoMore {
			return
		}
		if !r.next(ctx, answers) {
			if wanted == wantNext && answers.Err() == nil {
				screen.line(screen.paint("no more", color.Faint))
			}
			return
		}
	}
}

func (r *repl) next(ctx context.Context, answers *driver.Answers) bool {
	if r.debugger != nil {
		defer r.debugger.answered()
	}
	return answers.Next(ctx)
}

func (r *repl) ask(ctx context.Context) wish {
	if r.debugger != nil {
		return r.debugger.ask(ctx)
	}
	return r.console.ask(ctx)
}
