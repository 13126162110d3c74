package driver_test

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
)

// FuzzRun runs whatever the checker accepts. It must not panic, and must do the
// same with specialisation on and off.
//
// Few changes to bytes give a program that checks, so the second argument is a
// list of changes to tokens.
func FuzzRun(f *testing.F) {
	for _, source := range projectPrograms(f) {
		n := len(source) // gives each program edits of its own, whatever others there are
		f.Add(source, []byte{byte(n * 5), byte(n / 3), byte(n * 7), byte(n * 13)})
	}
	f.Fuzz(func(t *testing.T, source string, edits []byte) {
		source = edited(source, edits)
		defer func() {
			if cause := recover(); cause != nil {
				t.Logf("the program is\n%s", source)
				panic(cause)
			}
		}()
		specialised, ended := runConfined(t, source, false)
		if !ended {
			return
		}
		if general, ended := runConfined(t, source, true); ended && general != specialised {
			t.Errorf("%s\nwith specialisation gives\n%s\nbut without gives\n%s", source, specialised, general)
		}
	})
}

// runConfined gives a program's output and any error's message. It reports
// whether the program was accepted and ended within the limits.
func runConfined(t *testing.T, source string, general bool) (result string, ended bool) {
	var out strings.Builder
	config := driver.Config{
		Files: fstest.MapFS{}, Stdin: strings.NewReader("1 2\nthree\n"), Stdout: &out, Sandbox: true,
		Limits: eval.Limits{Depth: 500, Steps: 5000, Memory: 64 << 20},
	}
	config.Options.General = general
	interpreter := driver.New(config)
	program, _ := interpreter.Load("fuzz.leda", []byte(source))
	if program == nil {
		return "", false
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	defer cancel()
	err := interpreter.Run(ctx, program)
	if stopped, ok := errors.AsType[*eval.Error](err); ok {
		out.WriteString(stopped.Diagnostic.Message)
	}
	return out.String(), !errors.Is(err, eval.ErrLimit) && ctx.Err() == nil
}

// projectPrograms gives the programs of the manual, the tests and the samples.
func projectPrograms(f *testing.F) []string {
	const longest = 3000
	fenced := regexp.MustCompile("(?s)```leda\n(.*?)```")
	var programs []string
	add := func(source string) {
		if len(source) <= longest {
			programs = append(programs, source)
		}
	}
	for _, root := range []string{"spec.md", "tests", "samples"} {
		err := filepath.WalkDir(filepath.Join("..", "..", root), func(path string, _ fs.DirEntry, err error) error {
			extension := filepath.Ext(path)
			if err != nil || extension != ".leda" && extension != ".md" {
				return err
			}
			data, err := os.ReadFile(path)
			if extension == ".leda" {
				add(string(data))
			}
			for _, match := range fenced.FindAllStringSubmatch(string(data), -1) {
				add(match[1])
			}
			return err
		})
		if err != nil {
			f.Fatal(err)
		}
	}
	return programs
}
