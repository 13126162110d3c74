package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/load"
	"github.com/leda-lang/leda/types"
)

// gradingTime is the time limit under --against, unless another is given.
const gradingTime = 10 * time.Second

// A grading is what "leda test --against" adds to a run of tests.
type grading struct {
	*settings
	submission string
	shown      map[string]bool // each file of tests would repeat the submission's diagnostics
}

// newGrading makes the sandbox and a time limit the defaults. Paths are those of the tests.
func newGrading(s *settings, flags *flag.FlagSet, submission string, paths []string) (*grading, error) {
	if len(paths) == 0 {
		return nil, errors.New("which tests should be run against " + submission + "?")
	}
	for _, path := range paths {
		if holds(path, submission) {
			return nil, fmt.Errorf("%s holds the submission, whose own tests must not count; name the files of tests, or keep them in a folder of their own", path)
		}
	}
	isGiven := map[string]bool{}
	flags.Visit(func(f *flag.Flag) { isGiven[f.Name] = true })
	if !isGiven["sandbox"] {
		s.Sandbox = true
	}
	if !isGiven["timeout"] {
		s.Limits.Time = gradingTime
	}
	return &grading{s, submission, map[string]bool{}}, nil
}

// holds reports whether outer is the file at path, or a folder above it.
func holds(outer, path string) bool {
	outerInfo, _ := os.Stat(outer)
	path, _ = filepath.Abs(path)
	for ; path != filepath.Dir(path); path = filepath.Dir(path) {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, outerInfo) {
			return true
		}
	}
	return false
}

// loadTests loads a file of tests against the submission, and reports what is new.
func (g *grading) loadTests(ctx context.Context, in *driver.Interpreter, path string) (*types.Module, diag.List) {
	defer g.loading(ctx, path)()
	module, diagnostics := g.loadBoth(in, path)
	var fresh diag.List
	for _, d := range diagnostics {
		if key := d.Span.Place() + d.Message; !g.shown[key] {
			g.shown[key] = true
			fresh = append(fresh, d)
		}
	}
	g.report(fresh...)
	return module, diagnostics
}

func (g *grading) loadBoth(in *driver.Interpreter, path string) (*types.Module, diag.List) {
	// A link could lead to the model solution.
	if info, err := os.Lstat(g.submission); err == nil && g.Sandbox && !info.Mode().IsRegular() && !info.IsDir() {
		return nil, diag.List{diag.Errorf(diag.Sandbox, ast.Span{}, "%s is not an ordinary file, and the sandbox follows no link to a submission", g.submission)}
	}
	submitted, err := load.OSFiles{}.ReadFile(g.submission)
	if err != nil {
		return nil, diag.List{unreadable(g.submission, err)}
	}
	name, tests, err := readSource(path)
	if err != nil {
		return nil, diag.List{unreadable(path, err)}
	}
	return in.LoadAgainst(load.File{Name: g.submission, Data: submitted}, load.File{Name: name, Data: tests})
}
