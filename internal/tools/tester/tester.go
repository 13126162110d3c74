// Package tester runs the tests of LEDA programs, and reports on them as go test does,
// or for a program to read.
//
// Each file gets an Interpreter of its own. Its variables get their first values once,
// and then each test is called as an input of a driver.Session would be, so that an
// error ends only that test. What a test writes is held back, and shown if it fails.
// Every test gets a Result, also where its file is rejected or the run is cut short.
package tester

import (
	"context"
	"errors"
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
	JSON    bool           // report with a line of JSON for each test, and nothing else
	Verbose bool           // show every test and its output, not only those that fail
	Only    *regexp.Regexp // matches the names of the tests to run; nil for all

	// Grading says that Load uses driver.Interpreter.LoadAgainst.
	Grading bool

	// Load loads a file and reports its diagnostics. It gives no module if the file is rejected.
	Load func(ctx context.Context, in *driver.Interpreter, file string) (*types.Module, diag.List)
}

// A Tester runs the tests of one file after another.
type Tester struct {
	config  Config
	text    textReport
	results ledger
	seen    map[string]bool        // the files that have been tested, perhaps with their module
	output  transcript             // of the test under way
	running atomic.Pointer[Result] // that test, or nil
}

// New makes a Tester, which expects to be given each of files.
func New(config Config, files []string) *Tester {
	t := &Tester{config: config, seen: map[string]bool{}}
	t.text = textReport{to: config.Report, verbose: config.Verbose, wary: config.Grading}
	if config.JSON {
		t.text.to, t.results.json = io.Discard, config.Report
	}
	for _, file := range files {
		t.results.expect(filepath.Clean(file), declaredTests(file, config.Only))
	}
	return t
}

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
	path := filepath.Clean(file)
	if t.seen[path] {
		return Passed
	}
	started := time.Now()
	config.Stdin, config.Stdout, config.Watched = strings.NewReader(""), &t.output, false
	if t.config.Grading {
		config.Library.Stderr = &t.output
	}
	in := driver.New(config)
	module, diagnostics := t.config.Load(ctx, in, file)
	if module == nil {
		t.results.reject(path, explainRejection(diagnostics))
		t.text.printf("FAIL\t%s [rejected]\n", file)
		return Rejected
	}
	suite := newSuite(in, module, t.config.Only)
	t.results.expect(path, nil) // a link may be loaded under another name
	for _, part := range module.Files {
		t.seen[part.Source.Name] = true
		t.results.expect(part.Source.Name, suite.testsIn(part))
	}
	if len(module.Files) > 1 {
		file = filepath.Dir(file)
	}
	return t.runSuite(ctx, suite, file, started)
}

// runSuite calls the suite by a name, and counts its time from started.
func (t *Tester) runSuite(ctx context.Context, suite *suite, name string, started time.Time) Outcome {
	if len(suite.tests) == 0 {
		t.text.printf("?   \t%s\t[no tests to run]\n", name)
		return Passed
	}
	if !t.setUp(ctx, suite) {
		t.text.printf("FAIL\t%s [setup failed]\n", name)
		return Failed
	}
	count := map[Status]int{}
	for _, test := range suite.tests {
		if ctx.Err() == nil {
			count[t.runTest(ctx, suite, test)]++
		}
	}
	t.text.summary(name, time.Since(started), count, len(suite.tests))
	switch {
	case slices.ContainsFunc(suite.tests, suite.isRejected):
		return Rejected
	case count[Fail] > 0:
		return Failed
	}
	return Passed
}

func (t *Tester) setUp(ctx context.Context, suite *suite) (ok bool) {
	err := suite.start(ctx)
	setup := Result{Status: Pass, Output: t.output.take()}
	if err != nil {
		setup.Status, setup.Message = Fail, explain(err, nil)
		for _, test := range suite.tests {
			setup.File, setup.Test = test.Source.Name, test.Name.Text
			t.results.add(setup)
		}
	}
	t.text.details(setup)
	return err == nil
}

func (t *Tester) runTest(ctx context.Context, suite *suite, test *ast.RoutineDecl) Status {
	result := Result{File: test.Source.Name, Test: test.Name.Text, Status: Fail}
	t.text.begin(result)
	if suite.isRejected(test) {
		result.Message = explainRejection(diag.List{suite.rejected[test]})
	} else {
		result = t.attempt(ctx, suite, test, result)
	}
	t.results.add(result)
	t.text.end(result)
	return result.Status
}

// attempt runs a test, and gives begun with what has been learned.
func (t *Tester) attempt(ctx context.Context, suite *suite, test *ast.RoutineDecl, begun Result) Result {
	begun.Ran = true
	started := time.Now()
	t.running.Store(&begun)
	err := suite.run(ctx, test)
	t.running.Store(nil)

	result := begun
	result.Seconds = time.Since(started).Round(time.Millisecond).Seconds()
	result.Status, result.Message = t.judge(suite, test, err)
	result.Output = t.output.take()
	return result
}

func (t *Tester) judge(suite *suite, test *ast.RoutineDecl, ending error) (status Status, message string) {
	switch {
	case ending == nil:
		return Pass, ""
	case !errors.As(ending, &library.Skip{}):
		return Fail, explain(ending, test)
	case t.config.Grading && !suite.in.TestsSkipAt(eval.Diagnose(ending).Span):
		return Fail, explain(ending, test) + "\nonly the tests may call skipTest, not the submission"
	}
	return Skip, explain(ending, test)
}

// Salvage reports on a test that cannot be stopped, before the process ends. Any
// goroutine may call it.
func (t *Tester) Salvage() {
	var stuck Result
	if running := t.running.Load(); running != nil {
		stuck = *running
		t.text.printf("--- FAIL: %s\n", stuck.Test)
	}
	stuck.Status, stuck.Output = Fail, t.output.take()
	t.text.details(stuck)
	if stuck.Ran {
		stuck.Message = "the test could not be stopped, so the whole run was ended"
		t.results.add(stuck)
	}
}

// Finish fails the tests that have no result yet, and gives all the results. Any
// goroutine may call it.
func (t *Tester) Finish() []Result {
	return t.results.close("the run ended before this test")
}
