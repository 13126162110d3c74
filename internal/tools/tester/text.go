package tester

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/eval"
)

// A textReport is the report for people.
type textReport struct {
	to      io.Writer
	verbose bool

	// wary sets a program's text off from the report's own, and lets it move no cursor.
	wary bool
}

func (r textReport) printf(format string, args ...any) { fmt.Fprintf(r.to, format, args...) }

func (r textReport) begin(test Result) {
	if r.verbose {
		r.printf("=== RUN   %s\n", test.Test)
	}
}

func (r textReport) end(test Result) {
	if test.Status == Fail || r.verbose {
		r.printf("--- %s: %s (%.2fs)\n", strings.ToUpper(string(test.Status)), test.Test, test.Seconds)
	}
	r.details(test)
}

// details shows what a test wrote and why it ended, if that is wanted.
func (r textReport) details(test Result) {
	if test.Status != Fail && !r.verbose {
		return
	}
	for line := range strings.Lines(test.Output + test.Message) {
		line = strings.TrimSuffix(line, "\n")
		if r.wary {
			line = "| " + strings.Map(printable, line)
		}
		r.printf("    %s\n", line)
	}
}

func printable(r rune) rune {
	if r == '\t' || unicode.IsGraphic(r) {
		return r
	}
	return unicode.ReplacementChar
}

func (r textReport) summary(name string, took time.Duration, count map[Status]int, tests int) {
	verdict, tally := "ok  ", ""
	switch failed, skipped := count[Fail], count[Skip]; {
	case failed > 0 && skipped > 0:
		verdict, tally = "FAIL", fmt.Sprintf("\t%d of %d failed, %d skipped", failed, tests, skipped)
	case failed > 0:
		verdict, tally = "FAIL", fmt.Sprintf("\t%d of %d failed", failed, tests)
	case skipped > 0:
		tally = fmt.Sprintf("\t%d of %d skipped", skipped, tests)
	}
	r.printf("%s\t%s\t%.3fs%s\n", verdict, name, took.Seconds(), tally)
}

// explain gives the place and the reason of an error, and the calls between the
// test and there. The test is nil for what runs before the tests.
func explain(err error, test *ast.RoutineDecl) string {
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err.Error()
	}
	d := failure.Diagnostic
	message := d.Message
	switch d.Code {
	case diag.AssertionFailed:
		message = cmp.Or(failure.Thrown, message)
	case diag.Halted:
		message += " ended the test"
	}
	text := d.Span.Place() + ": " + strings.ReplaceAll(shortened(message), "\n", "\n    ")
	for _, call := range d.Calls {
		if test == nil || call.Span != test.Name.Span {
			text += fmt.Sprintf("\n    in %s, called at %s", call.Routine, call.Span.Place())
		}
	}
	return text
}

// explainRejection gives the first error.
func explainRejection(diagnostics diag.List) string {
	i := slices.IndexFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Severity == diag.Error })
	if i < 0 {
		return "the file was rejected"
	}
	d := diagnostics[i]
	return strings.TrimPrefix(d.Span.Place()+": ", ": ") + shortened(d.Message)
}

func shortened(message string) string {
	if len(message) <= mostKept {
		return message
	}
	return strings.ToValidUTF8(message[:mostKept], "") + "..."
}
