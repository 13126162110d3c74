package main

import (
	"context"
	"errors"
	"flag"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/leda-lang/leda/internal/text"
)

func testCommand() command {
	return command{
		name: "test", arguments: "[FLAGS] [PATH...]", summary: "run the procedures named test... in files, or in all the files below folders",
		examples: []string{"leda test stack.leda", "leda test -v -run Pop .", "leda test --sandbox --timeout 2s homework"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			t := &tester{settings: newRunSettings(flags), seen: map[string]bool{}}
			flags.BoolVar(&t.verbose, "v", false, "show every test and its output, not only those that fail")
			flags.Func("run", "run only the tests whose names match this `PATTERN`", func(pattern string) (err error) {
				t.only, err = regexp.Compile(pattern)
				return err
			})
			return func(args []string) int { return t.testAll(flags, args) }
		},
	}
}

func (t *tester) testAll(flags *flag.FlagSet, args []string) int {
	var paths []string
	for len(args) > 0 { // flags may follow the paths, as they may for go test
		paths = append(paths, args[0])
		if err := flags.Parse(args[1:]); err != nil {
			return usageError("test", "%s", describeFlagError(err, flags))
		}
		args = flags.Args()
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	var files []string
	for _, path := range paths {
		found, err := testFiles(path)
		if err != nil {
			return usageError("test", "%v", err)
		}
		files = append(files, found...)
	}
	ctx, release := interruptible(context.Background())
	defer release()
	status := exitOK
	for _, file := range files {
		if status = max(status, t.withTestDatabase(func() int { return t.testFile(ctx, file) })); ctx.Err() != nil {
			return exitInterrupted
		}
	}
	return status
}

// testFiles gives path itself, or if that is a folder the files below it that seem
// to declare a test. It goes by their text, so that one with a syntax error is
// reported, not missed.
func testFiles(path string) ([]string, error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	declaresTest := regexp.MustCompile(`(?i)procedure[\s\pZ]+test`)
	var files []string
	err := filepath.WalkDir(path+string(filepath.Separator), func(file string, entry fs.DirEntry, err error) error {
		hidden := err == nil && strings.HasPrefix(entry.Name(), ".") && filepath.Clean(file) != filepath.Clean(path)
		if hidden && entry.IsDir() {
			return filepath.SkipDir
		}
		if err != nil || hidden || !entry.Type().IsRegular() || filepath.Ext(file) != ".leda" {
			return err
		}
		_, data, unreadable := readSource(file)
		if source, _ := text.Source(file, data); unreadable != nil || declaresTest.MatchString(source.Text) {
			files = append(files, file)
		}
		return nil
	})
	if err == nil && len(files) == 0 {
		err = errors.New("no file in " + path + ` has a procedure whose name starts with "test"`)
	}
	return files, err
}
