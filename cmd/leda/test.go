package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"regexp"

	"github.com/leda-lang/leda/internal/tools/tester"
)

func testCommand() command {
	return command{
		name: "test", arguments: "[FLAGS] [PATH...]", summary: "run the procedures named test... in files, or in all the files below folders",
		examples: []string{"leda test stack.leda", "leda test -v -run Pop .", "leda test --sandbox --timeout 2s homework"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			s := newRunSettings(flags)
			config := tester.Config{Report: os.Stdout, Load: s.loadInTime}
			flags.BoolVar(&config.Verbose, "v", false, "show every test and its output, not only those that fail")
			flags.Func("run", "run only the tests whose names match this `PATTERN`", func(pattern string) (err error) {
				config.Only, err = regexp.Compile(pattern)
				return err
			})
			return func(args []string) int {
				files, err := filesToTest(flags, args)
				if err != nil {
					return usageError("test", "%v", err)
				}
				return s.watched(func(ctx context.Context) int { return s.test(ctx, tester.New(config), files) })
			}
		},
	}
}

// filesToTest also parses the flags that follow a path, as go test does.
func filesToTest(flags *flag.FlagSet, args []string) ([]string, error) {
	var paths []string
	for len(args) > 0 {
		paths = append(paths, args[0])
		if err := flags.Parse(args[1:]); err != nil {
			return nil, errors.New(describeFlagError(err, flags))
		}
		args = flags.Args()
	}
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

func (s *settings) test(ctx context.Context, t *tester.Tester, files []string) int {
	s.holdToLimits()
	s.watchdog.ifGivenUp(t.Salvage)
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
