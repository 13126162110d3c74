// Package harness runs whole programs inside the test process, through
// internal/driver, and gives what the command would have shown.
//
// Tests run side by side, so none may change the process's current folder. Each
// run instead sees the file system through a folder of its own. Only a program
// that calls C or FORTRAN gets a process to itself: see apart.go.
package harness

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"strings"
	"testing"
	"time"

	"github.com/leda-lang/leda/internal/data/sqlstore"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/library"
	"github.com/leda-lang/leda/internal/library/child"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/tests/internal/examples"
)

const (
	patience      = 5 * time.Minute // only so that a hang ends
	defaultMemory = 4 << 30         // as for the command
)

// A Run says how to run a program.
type Run struct {
	Folder string // that relative paths start from
	Path   string // of the program
	Args   []string
	Stdin  string
	Merged bool // standard error goes where standard output does

	// Session pipes Stdin into the REPL, which first loads Path unless that is "".
	Session bool

	Core     bool // as --core
	General  bool // as LEDA_SPECIALISE=off
	Limits   eval.Limits
	Database string // as --db gives it; without it, a file in Folder
	Trace    Trace
}

// An Outcome is what a run has shown.
type Outcome struct {
	Stdout, Stderr string
	Status         int
}

// Prepare puts the files of an example in a new folder, and gives a run of it.
func Prepare(t testing.TB, e examples.Example) Run {
	t.Helper()
	needsShellFor(t, e)
	e = withLibraries(t, e)
	return Run{Folder: testfolder.With(t, e.Files), Path: e.Path, Args: e.Args, Stdin: e.Stdin}
}

// Program gives a run of source, as main.leda in a new folder.
func Program(t testing.TB, source string) Run {
	t.Helper()
	return Prepare(t, examples.Of(source))
}

// Do runs the program to its end. A Go panic or a hang fails the test.
func (r Run) Do(t testing.TB) Outcome {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	defer cancel()
	var stdout, stderr strings.Builder
	var probe foreignProbe
	status, err := r.execute(ctx, r.streams(strings.NewReader(r.Stdin), &stdout, &stderr), &probe)
	if probe.wanted {
		return r.apart(t)
	}
	if err := errors.Join(err, ctx.Err()); err != nil {
		t.Fatalf("%s: %v", r.Path, err)
	}
	return Outcome{stdout.String(), stderr.String(), status}
}

// Diagnostics runs the program in this process, with a linker that may be nil, and
// gives the errors and warnings themselves.
func (r Run) Diagnostics(ctx context.Context, t testing.TB, stdout io.Writer, foreign external.Linker) diag.List {
	t.Helper()
	s := r.streams(strings.NewReader(r.Stdin), stdout, io.Discard)
	if _, err := r.execute(ctx, s, foreign); err != nil {
		t.Fatalf("%s: %v", r.Path, err)
	}
	return *s.reported
}

// streams are the standard streams of a run.
type streams struct {
	in       io.Reader
	out, err io.Writer
	reported *diag.List // what has been shown on err
}

func (r Run) streams(stdin io.Reader, stdout, stderr io.Writer) streams {
	if r.Merged {
		return streams{stdin, stdout, stdout, new(diag.List)}
	}
	return streams{stdin, stdout, stderr, new(diag.List)}
}

// execute gives the exit status, or an error if the run has none.
func (r Run) execute(ctx context.Context, s streams, foreign external.Linker) (status int, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("a Go panic: %v\n%s", cause, debug.Stack())
		}
	}()
	db, err := r.database()
	if err != nil {
		return 0, err
	}
	defer db.Close()
	config := r.config(s)
	defer config.Library.TidyUp()
	config.Database, config.Externals.Foreign = db, foreign
	if r.Session {
		return r.converse(config, s), nil
	}
	return r.runProgram(ctx, config, s)
}

func (r Run) runProgram(ctx context.Context, config driver.Config, s streams) (status int, err error) {
	data, err := config.Files.ReadFile(r.Path)
	if err != nil {
		return 0, err
	}
	config.OnlyToRun = true
	in := driver.New(config)
	module, diagnostics := in.Load(r.Path, data)
	s.report(diagnostics...)
	if module == nil {
		return examples.Rejected, nil
	}
	if r.Core {
		return examples.OK, in.PrintCore(s.out, module)
	}
	finishTrace := r.Trace.start(in, s)
	ending := in.Run(ctx, module)
	return s.exitStatus(ending), finishTrace(ending)
}

func (r Run) config(s streams) driver.Config {
	config := driver.Config{
		Stdin:  s.in,
		Stdout: s.out,
		Warn:   func(d *diag.Diagnostic) { s.report(d) },
		Files:  folder(r.Folder),
		Library: library.Config{
			Args: r.Args, LookupEnv: os.LookupEnv, Files: folder(r.Folder), Stderr: s.err,
			Temporaries: &library.Temporaries{}, Programs: &child.Launcher{},
		},
		Limits: r.Limits,
	}
	config.Options.General = r.General
	if config.Limits.Memory == 0 {
		config.Limits.Memory = defaultMemory
	}
	return config
}

func (r Run) database() (*sqlstore.Database, error) {
	if r.Database != "" {
		return sqlstore.New(r.Database)
	}
	stem := strings.TrimSuffix(filepath.Base(cmp.Or(r.Path, "leda")), filepath.Ext(r.Path))
	return sqlstore.SQLite(filepath.Join(r.Folder, stem+".db")), nil
}

func (s streams) report(diagnostics ...*diag.Diagnostic) {
	*s.reported = append(*s.reported, diagnostics...)
	if len(diagnostics) > 0 {
		diag.NewPrinter(s.err, false).Print(diagnostics)
	}
}

// exitStatus reports how a run has ended.
func (s streams) exitStatus(ending error) int {
	if ending == nil {
		return examples.OK
	}
	if exit, ok := errors.AsType[native.Exit](ending); ok {
		return exit.Status
	}
	s.report(eval.Diagnose(ending))
	return examples.Failed
}
