package playground

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
)

// mostAnswers ends a query that has solutions for ever.
const mostAnswers = 100

// query loads the program's declarations, as the REPL does, and prints the answers.
func (r *run) query(ctx context.Context) error {
	session := r.in.NewSession(nil)
	input, diagnostics := session.CheckFile(r.Name, []byte(r.Program))
	r.page.Report(diagnostics)
	if input == nil {
		return errRejected
	}
	if err := session.Run(ctx, input, nil); err != nil {
		return err
	}
	input, diagnostics = checkQuery(session, r.Query)
	r.page.Report(diagnostics)
	if input == nil {
		return errRejected
	}
	r.startDrawing()
	return session.Run(ctx, input, func(answers *driver.Answers) { r.show(ctx, answers) })
}

// checkQuery reads text as a goal, with or without "?-" and ".", or else as
// anything that the REPL takes. If it is neither, the reading with fewer faults is reported.
func checkQuery(session *driver.Session, text string) (*driver.Input, diag.List) {
	text = strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(text), "?-"))
	text = strings.TrimSuffix(text, ".")
	input, diagnostics := session.Check(ast.NewSource("query", "?- "+text+"\n"))
	if input != nil {
		return input, diagnostics
	}
	if other, its := session.Check(ast.NewSource("query", text+"\n")); other != nil || len(its) < len(diagnostics) {
		return other, its
	}
	return nil, diagnostics
}

func (r *run) show(ctx context.Context, answers *driver.Answers) {
	count := 0
	for ; answers.Next(ctx); count++ {
		if count == mostAnswers {
			r.print(fmt.Sprintf("... and more; only the first %d are shown", mostAnswers))
			return
		}
		if answers.Type == nil && len(answers.Variables) == 0 {
			r.print("yes")
			return
		}
		r.print(answers.Describe())
	}
	if count == 0 && answers.Err() == nil {
		r.print("no")
	}
}

func (r *run) print(line string) {
	line += "\n"
	if r.tracer != nil {
		r.tracer.Wrote([]byte(line))
	}
	_, _ = io.WriteString(r.page, line) // a page takes all
}
