// Package tester runs the tests of LEDA programs, and reports on them as go test does.
//
// Each file gets an Interpreter of its own. Its variables get their first values once,
// and then each test is called as an input of a driver.Session would be, so that an
// error ends only that test. What a test writes is held back, and shown if it fails.
package tester

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/types"
)

// Config says which tests to run, and how.
type Config struct {
	Report  io.Writer
	Verbose bool           // show every test and its output, not only those that fail
	Only    *regexp.Regexp // matches the names of the tests to run; nil for all

	// Load loads a file and reports its diagnostics. It gives nil after an error.
	Load func(ctx context.Context, in *driver.Interpreter, file string) *types.Module
}

// A Tester runs the tests of one file after another.
type Tester struct {
	config  Config
	seen    map[string]bool                 // the files that have been tested, perhaps with their module
	output  transcript                      // of the test under way
	running atomic.Pointer[ast.RoutineDecl] // that test, or nil
}

// New makes a Tester.
func New(config Config) *Tester { return &Tester{config: config, seen: map[string]bool{}} }

// An Outcome is how the tests of a file have gone.
type Outcome int

// The outcomes, from best to worst.
const (
	Passed Outcome = iota
	Failed
	Rejected
)

// Test runs the tests of a file, in an Interpreter with the given configuration but
// for its streams.
func (t *Tester) Test(ctx context.Context, file string, config driver.Config) Outcome {
	if t.seen[filepath.Clean(file)] {
		return Passed
	}
	started := time.Now()
	config.Stdin, config.Stdout, config.Watched = strings.NewReader(""), &t.output, false
	in := driver.New(config)
	module := t.config.Load(ctx, in, file)
	if module == nil {
		t.printf("FAIL\t%s [rejected]\n", file)
		return Rejected
	}
	for _, part := range module.Files {
		t.seen[part.Source.Name] = true
	}
	if len(module.Files) > 1 {
		file = filepath.Dir(file)
	}
	suite := newSuite(in, module)
	tests := slices.DeleteFunc(suite.tests, t.leavesOut)
	if len(tests) == 0 {
		t.printf("?   \t%s\t[no tests to run]\n", file)
		return Passed
	}
	err := suite.start(ctx)
	t.showDetails(err, nil)
	if err != nil {
		t.printf("FAIL\t%s [setup failed]\n", file)
		return Failed
	}
	if failed := t.runTests(ctx, suite, tests); failed > 0 {
		t.printf("FAIL\t%s\t%.3fs\t%d of %d failed\n", file, time.Since(started).Seconds(), failed, len(tests))
		return Failed
	}
	t.printf("ok  \t%s\t%.3fs\n", file, time.Since(started).Seconds())
	return Passed
}

func (t *Tester) leavesOut(test *ast.RoutineDecl) bool {
	return t.config.Only != nil && !t.config.Only.MatchString(test.Name.Text)
}

func (t *Tester) printf(format string, args ...any) { fmt.Fprintf(t.config.Report, format, args...) }

func (t *Tester) runTests(ctx context.Context, suite *suite, tests []*ast.RoutineDecl) (failed int) {
	for _, test := range tests {
		if ctx.Err() != nil {
			break
		}
		if t.config.Verbose {
			t.printf("=== RUN   %s\n", test.Name.Text)
		}
		started := time.Now()
		t.running.Store(test)
		err := suite.run(ctx, test)
		t.running.Store(nil)
		verdict := verdictOf(err)
		if verdict == "FAIL" {
			failed++
		}
		if verdict == "FAIL" || t.config.Verbose {
			t.printf("--- %s: %s (%.2fs)\n", verdict, test.Name.Text, time.Since(started).Seconds())
		}
		t.showDetails(err, test)
	}
	return failed
}

func verdictOf(err error) string {
	switch {
	case err == nil:
		return "PASS"
	case errors.As(err, &library.Skip{}):
		return "SKIP"
	}
	return "FAIL"
}

// showDetails shows what a test wrote and why it ended, if that is wanted. The
// test is nil for what runs before the tests.
func (t *Tester) showDetails(err error, test *ast.RoutineDecl) {
	details := t.output.take()
	if !t.config.Verbose && verdictOf(err) != "FAIL" {
		return
	}
	if err != nil {
		details += explain(err, test)
	}
	t.printIndented(details)
}

func (t *Tester) printIndented(text string) {
	for line := range strings.Lines(text) {
		t.printf("    %s", line)
	}
}

// Salvage reports on a test that cannot be stopped, before the process ends. Any
// goroutine may call it.
func (t *Tester) Salvage() {
	if test := t.running.Load(); test != nil {
		t.printf("--- FAIL: %s\n", test.Name.Text)
	}
	t.printIndented(t.output.take())
}

// explain gives the place and the reason of an error, and the calls between the
// test and there.
func explain(err error, test *ast.RoutineDecl) string {
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err.Error() + "\n"
	}
	d := failure.Diagnostic
	message := d.Message
	switch d.Code {
	case diag.AssertionFailed:
		message = cmp.Or(failure.Thrown, message)
	case diag.Halted:
		message += " ended the test"
	}
	text := d.Span.Place() + ": " + strings.ReplaceAll(message, "\n", "\n    ") + "\n"
	for _, call := range slices.DeleteFunc(d.Calls, func(call diag.Call) bool { return test != nil && call.Span == test.Name.Span }) {
		text += fmt.Sprintf("    in %s, called at %s\n", call.Routine, call.Span.Place())
	}
	return text
}
