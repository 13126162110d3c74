package main

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/value"
)

// A tester runs tests, and reports on them to standard output as go test does.
type tester struct {
	*settings
	verbose bool
	only    *regexp.Regexp // or nil

	seen   map[string]bool // the files that have been tested, perhaps with their module
	output transcript      // of the test under way
}

// testFile gives the exit status that a file's tests deserve.
func (t *tester) testFile(ctx context.Context, file string) int {
	if t.seen[filepath.Clean(file)] {
		return exitOK
	}
	started, config := time.Now(), t.Config
	config.Stdin, config.Stdout, config.Watched = strings.NewReader(""), &t.output, false
	in := driver.New(config)
	module := t.load(in, file)
	if module == nil {
		fmt.Printf("FAIL\t%s [rejected]\n", file)
		return exitRejected
	}
	for _, part := range module.Files {
		t.seen[part.Source.Name] = true
	}
	if len(module.Files) > 1 {
		file = filepath.Dir(file)
	}
	suite := in.NewSuite(module)
	tests := slices.DeleteFunc(suite.Tests, func(test *ast.RoutineDecl) bool { return t.only != nil && !t.only.MatchString(test.Name.Text) })
	if len(tests) == 0 {
		fmt.Printf("?   \t%s\t[no tests to run]\n", file)
		return exitOK
	}
	err := suite.Start(ctx)
	if t.showDetails(err, nil); err != nil {
		fmt.Printf("FAIL\t%s [setup failed]\n", file)
		return exitFailed
	}
	if failed := t.runTests(ctx, suite, tests); failed > 0 {
		fmt.Printf("FAIL\t%s\t%.3fs\t%d of %d failed\n", file, time.Since(started).Seconds(), failed, len(tests))
		return exitFailed
	}
	fmt.Printf("ok  \t%s\t%.3fs\n", file, time.Since(started).Seconds())
	return exitOK
}

func (t *tester) runTests(ctx context.Context, suite *driver.Suite, tests []*ast.RoutineDecl) (failed int) {
	for _, test := range tests {
		if ctx.Err() != nil {
			break
		}
		if t.verbose {
			fmt.Printf("=== RUN   %s\n", test.Name.Text)
		}
		started := time.Now()
		err := suite.Run(ctx, test)
		verdict := verdictOf(err)
		if verdict == "FAIL" {
			failed++
		}
		if verdict == "FAIL" || t.verbose {
			fmt.Printf("--- %s: %s (%.2fs)\n", verdict, test.Name.Text, time.Since(started).Seconds())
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
func (t *tester) showDetails(err error, test *ast.RoutineDecl) {
	details := t.output.take()
	if !t.verbose && verdictOf(err) != "FAIL" {
		return
	}
	if err != nil {
		details += explain(err, test)
	}
	for line := range strings.Lines(details) {
		fmt.Print("    ", line)
	}
}

// explain gives the place and the reason of an error, and the calls between the
// test and there.
func explain(err error, test *ast.RoutineDecl) string {
	failure, ok := errors.AsType[*eval.Error](err)
	if !ok {
		return err.Error() + "\n"
	}
	d := failure.Diagnostic
	message := strings.TrimPrefix(d.Message, value.AssertionError+": ")
	if errors.As(err, &native.Exit{}) {
		message += " ended the test"
	}
	text := d.Span.Place() + ": " + strings.ReplaceAll(message, "\n", "\n    ") + "\n"
	for _, call := range slices.DeleteFunc(d.Calls, func(call diag.Call) bool { return test != nil && call.Span == test.Name.Span }) {
		text += fmt.Sprintf("    in %s, called at %s\n", call.Routine, call.Span.Place())
	}
	return text
}

// A transcript keeps the start of what a test writes. A test in an endless loop
// could otherwise fill the memory.
type transcript struct {
	kept    []byte
	dropped int
}

func (t *transcript) Write(p []byte) (int, error) {
	const mostKept = 64 << 10
	n := min(len(p), mostKept-len(t.kept))
	t.kept, t.dropped = append(t.kept, p[:n]...), t.dropped+len(p)-n
	return len(p), nil
}

// take gives the text as whole lines, and empties the transcript.
func (t *transcript) take() string {
	text := strings.ToValidUTF8(string(t.kept), "")
	if text != "" && !strings.HasSuffix(text, "\n") {
		text += "\n"
	}
	if t.dropped > 0 {
		text += fmt.Sprintf("... and %d more bytes of output\n", t.dropped)
	}
	*t = transcript{}
	return text
}
