package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"path/filepath"
	"regexp"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/tester"
)

// testSettings are the flags of "leda test".
type testSettings struct {
	*settings
	flags          *flag.FlagSet
	tester         tester.Config
	against, junit string // empty unless they are given
}

func testCommand() command {
	return command{
		name: "test", arguments: "[FLAGS] [PATH...]", summary: "run the procedures named test... in files, or in all the files below folders",
		examples: []string{"leda test stack.leda", "leda test -v -run Pop .", "leda test --against ada/homework.leda --junit ada.xml tests"},
		setUp:    func(flags *flag.FlagSet) func([]string) int { return newTestSettings(flags).start },
	}
}

func newTestSettings(flags *flag.FlagSet) *testSettings {
	s := &testSettings{settings: newRunSettings(flags), flags: flags}
	s.tester = tester.Config{Report: os.Stdout, Load: s.loadInTime}
	flags.BoolVar(&s.tester.Verbose, "v", false, "show every test and its output, not only those that fail")
	flags.BoolVar(&s.tester.JSON, "json", false, "report with a line of JSON for each test")
	flags.Func("run", "run only the tests whose names match this `PATTERN`", func(pattern string) (err error) {
		s.tester.Only, err = regexp.Compile(pattern)
		return err
	})
	flags.Func("against", "let the tests see the top-level names of this `PROGRAM`; implies --sandbox and --timeout 10s", func(path string) error {
		if path == "" || s.against != "" {
			return errors.New("name one file")
		}
		s.against = path
		return nil
	})
	flags.Func("junit", "also write the results to this `FILE`, as JUnit XML", func(path string) error {
		if path == "" || filepath.Ext(path) == ".leda" {
			return errors.New("name the file to write, such as results.xml")
		}
		s.junit = path
		return nil
	})
	return s
}

func (s *testSettings) start(args []string) int {
	paths, err := pathsAmong(s.flags, args)
	if err != nil {
		return usageError("test", "%v", err)
	}
	// The results of an earlier run must not be taken for those of one that goes wrong.
	if s.junit != "" && !s.wrote(os.WriteFile(s.junit, nil, 0o666)) {
		return exitRejected
	}
	if s.against != "" {
		grading, err := newGrading(s.settings, s.flags, s.against, paths)
		if err != nil {
			return usageError("test", "%v", err)
		}
		s.tester.Grading, s.tester.Load = true, grading.loadTests
	}
	files, err := filesToTest(paths)
	if err != nil {
		return usageError("test", "%v", err)
	}
	return s.watched(func(ctx context.Context) int { return s.test(ctx, files) })
}

func filesToTest(paths []string) ([]string, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	var files []string
	for _, path := range paths {
		found, err := tester.Files(path)
		if err != nil {
			return nil, err
		}
		files = append(files, found...)
	}
	return files, nil
}

func (s *testSettings) test(ctx context.Context, files []string) int {
	s.holdToLimits()
	t := tester.New(s.tester, files)
	s.watchdog.ifGivenUp(t.Salvage)
	s.watchdog.ifGivenUp(func() { s.writeJUnit(t.Finish()) })
	status := s.testEach(ctx, t, files)
	results := t.Finish()
	switch {
	case !s.writeJUnit(results):
		return max(status, exitFailed)
	case s.tester.Grading && len(results) == 0:
		return usageError("test", "there are no tests to run against %s", s.against)
	}
	return status
}

func (s *testSettings) testEach(ctx context.Context, t *tester.Tester, files []string) int {
	ctx, release := interruptible(ctx)
	defer release()
	statusOf := map[tester.Outcome]int{tester.Passed: exitOK, tester.Failed: exitFailed, tester.Rejected: exitRejected}
	worst := exitOK
	for _, file := range files {
		status := s.withTestDatabase(func() int { return statusOf[t.Test(ctx, file, s.Config)] })
		if ctx.Err() != nil {
			return exitInterrupted
		}
		worst = max(worst, status)
	}
	return worst
}

// writeJUnit does what --junit asks, if anything, and reports whether all went well.
func (s *testSettings) writeJUnit(results []tester.Result) bool {
	if s.junit == "" {
		return true
	}
	data, err := tester.JUnit(results)
	if err == nil {
		err = os.WriteFile(s.junit, data, 0o666)
	}
	return s.wrote(err)
}

// wrote reports an error in writing the results, and gives true if there is none.
func (s *testSettings) wrote(err error) bool {
	if err != nil {
		s.report(diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot write the results: %v", err))
	}
	return err == nil
}
