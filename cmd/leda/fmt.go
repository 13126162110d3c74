package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/rogpeppe/go-internal/diff"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/book"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/internal/text"
	"github.com/leda-lang/leda/internal/tools/format"
	"github.com/leda-lang/leda/internal/wholefile"
)

// formatting says what "leda fmt" does with each file. With none of these, it prints it.
type formatting struct{ write, list, diff bool }

func fmtCommand() command {
	return command{
		name: "fmt", arguments: "[FLAGS] [PATH...]", summary: "lay out files, all the files below folders, or standard input (-), in the one style",
		examples: []string{"leda fmt -w homework.leda", "leda fmt -l .", "leda fmt -d lib"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			f := &formatting{}
			flags.BoolVar(&f.write, "w", false, "write the result to the file, and do not print it")
			flags.BoolVar(&f.list, "l", false, "only name the files that would change")
			flags.BoolVar(&f.diff, "d", false, "only show the changes, and exit with status 1 if there are any")
			return func(args []string) int {
				paths, err := pathsAmong(flags, args)
				if err != nil {
					return usageError("fmt", "%v", err)
				}
				return f.run(paths)
			}
		},
	}
}

func (f *formatting) run(paths []string) int {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	if f.write && slices.Contains(paths, "-") {
		return usageError("fmt", "-w needs files or folders, since it cannot write to standard input")
	}
	worst := exitOK
	for _, path := range paths {
		files := []string{path}
		if info, err := os.Stat(path); path != "-" && err == nil && info.IsDir() {
			files, err = load.SourcesBelow(path)
			if err != nil {
				worst = rejected(diag.Errorf(diag.UnreadableFile, ast.Span{}, "%v", err))
			}
		}
		for _, file := range files {
			worst = max(worst, f.file(file))
		}
	}
	return worst
}

func rejected(reasons ...*diag.Diagnostic) int {
	report(reasons...)
	return exitRejected
}

func (f *formatting) file(path string) int {
	if book.IsDialect(path) {
		return rejected(diag.Errorf(diag.WrongDialect, ast.Span{}, "%s is in the book's dialect, which is not formatted", path))
	}
	name, data, err := readSource(path)
	if err != nil {
		return rejected(unreadable(path, err))
	}
	formatted, problems := format.File(name, data)
	if problems != nil {
		return rejected(problems...)
	}
	changed := !bytes.Equal(data, formatted)
	if changed && f.write {
		if err := wholefile.Replace(path, formatted); err != nil {
			return rejected(diag.Errorf(diag.CannotWrite, ast.Span{}, "%s is left as it was: %v", path, err))
		}
	}
	if _, err := os.Stdout.Write(f.shown(name, data, formatted)); err != nil {
		return rejected(diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot write the output: %v", errors.Unwrap(err)))
	}
	if changed && f.diff {
		return exitFailed
	}
	return exitOK
}

// shown gives what is printed about a file.
func (f *formatting) shown(name string, data, formatted []byte) (output []byte) {
	switch {
	case *f == formatting{}:
		return formatted
	case bytes.Equal(data, formatted):
		return nil
	case f.list:
		output = fmt.Appendln(nil, name)
	}
	if f.diff {
		name = filepath.ToSlash(name)
		output = append(output, diff.Diff(name+".orig", asLines(data), name, asLines(formatted))...)
	}
	return output
}

// asLines decodes a file whose lines a diff could not show: one in UTF-16, or with only CRs.
func asLines(data []byte) []byte {
	if bytes.IndexByte(data, 0) < 0 && (bytes.IndexByte(data, '\n') >= 0 || bytes.IndexByte(data, '\r') < 0) {
		return data
	}
	source, _ := text.Source("", data)
	return []byte(source.Text)
}
