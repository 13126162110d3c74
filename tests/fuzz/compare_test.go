package fuzz

import (
	"errors"
	"io"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/native"
	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/internal/tools/trace"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/types"
)

// A way is one manner of running a program.
type way struct {
	name            string
	general, traced bool
}

// A result is all that a program has shown.
type result struct {
	output   string
	ending   string // the message of an error, or ""
	rejected bool
	stopped  bool // by a limit
}

// load gives an interpreter that can do no harm, and what it makes of a program.
func (w way) load(file, source string, out io.Writer) (*driver.Interpreter, *types.Module, diag.List) {
	config := driver.Config{
		Files: fstest.MapFS{}, Stdin: strings.NewReader("1 2\nthree\n"), Stdout: out, Sandbox: true, Warn: func(*diag.Diagnostic) {},
		Limits: eval.Limits{Depth: 500, Steps: 5000, Memory: 256 << 20, Time: 5 * time.Second},
	}
	config.Options.General = w.general
	in := driver.New(config)
	module, diagnostics := in.Load(file, []byte(source))
	return in, module, diagnostics
}

// run requires that nothing panics, that a refusal gives an error, and that an
// error in the run has a place.
func (w way) run(t *testing.T, file, source string) result {
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%s, Go panic: %v\n%s\n%s", w.name, cause, source, debug.Stack())
		}
	}()
	var out strings.Builder
	in, module, diagnostics := w.load(file, source, &out)
	if module == nil {
		if !diagnostics.HasErrors() {
			t.Fatalf("refused with no error:\n%s", source)
		}
		return result{ending: diagnostics[0].Message, rejected: true}
	}
	if w.traced {
		in.Trace(trace.New(&trace.Text{Out: io.Discard}))
	}
	err := in.Run(t.Context(), module)
	r := result{output: out.String(), stopped: errors.Is(err, native.ErrLimit)}
	if failure, ok := errors.AsType[*eval.Error](err); ok {
		if failure.Diagnostic.Span.Source == nil {
			t.Fatalf("%s, the error %q has no place:\n%s", w.name, err, source)
		}
		r.ending = failure.Diagnostic.Message
	} else if err != nil {
		r.ending = err.Error()
	}
	return r
}

// agrees allows for the two runs reaching a limit at different points: the one
// that was stopped must have shown the start of what the other has.
func (r result) agrees(other result) bool {
	isStartOf := func(a, b result) bool { return a.stopped && !b.rejected && strings.HasPrefix(b.output, a.output) }
	return r == other || isStartOf(r, other) || isStartOf(other, r)
}

// compare runs a program in the usual way and in another.
func compare(t *testing.T, file, source string, other way) {
	usual := way{name: "as usual"}.run(t, file, source)
	if got := other.run(t, file, source); !got.agrees(usual) {
		t.Errorf("%s\ngives\n%+v\nbut, %s,\n%+v", source, usual, other.name, got)
	}
}

func isAccepted(file, source string) bool {
	_, module, _ := way{}.load(file, source, io.Discard)
	return module != nil
}

// unsteady matches the import of a module with which two runs may differ.
var unsteady = regexp.MustCompile(`import [^;]*\b(random|time)\b`)

// startingPoints gives the project's short programs that run in a sandbox, alone,
// if they are called file. It takes a share of one in so many.
func startingPoints(t testing.TB, file string, oneIn int) []string {
	const longest = 3000
	var sources []string
	all := slices.Concat(examples.InPages(t, examples.Pages(t)...), examples.InFolder(t, "tests/cases"), examples.InFolder(t, "samples"))
	for _, e := range testsuite.Share(t, all, oneIn) {
		source := e.Source(t)
		suits := filepath.Ext(e.Path) == filepath.Ext(file) && !e.Stress && len(source) <= longest && !unsteady.MatchString(source)
		if suits && isAccepted(file, source) {
			sources = append(sources, source)
		}
	}
	if len(sources) == 0 {
		t.Fatalf("no program will do as %s", file)
	}
	return sources
}
