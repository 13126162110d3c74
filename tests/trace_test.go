package tests

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/released"
	"github.com/leda-lang/leda/internal/testsuite"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// traced gives the outcome of a run that must end normally, with its trace as Stderr.
func traced(t *testing.T, run harness.Run) harness.Outcome {
	t.Helper()
	run.Trace.Text = true
	got := run.Do(t)
	if got.Status != examples.OK {
		t.Fatalf("the exit status is %d, after\n%.3000s", got.Status, got.Stderr)
	}
	return got
}

// appearInOrder checks that the parts appear in text, one after another.
func appearInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	rest := text
	for _, part := range parts {
		var found bool
		_, rest, found = strings.Cut(rest, part)
		if !found {
			t.Fatalf("%q is missing, or out of order, in\n%s", part, text)
		}
	}
}

// TestTraces runs the program before each block "trace FLAGS" of a page. The block
// is what both streams must show.
func TestTraces(t *testing.T) {
	count := 0
	for _, page := range examples.Pages(t) {
		var program examples.Example
		programs := examples.InPages(t, page)
		for _, b := range examples.Blocks(t, page) {
			if len(programs) > 0 && programs[0].Name == b.Name {
				program, programs = programs[0], programs[1:]
			} else if b.Kind == "trace" {
				count++
				t.Run(b.Name, func(t *testing.T) { checkTrace(t, program, b) })
			}
		}
	}
	if count == 0 {
		t.Fatal("no traces were found")
	}
}

func checkTrace(t *testing.T, program examples.Example, b examples.Block) {
	run := harness.Prepare(t, program)
	run.Trace.Text, run.Merged = true, true
	switch {
	case slices.Equal(b.Words, []string{"--trace"}):
	case slices.Equal(b.Words, []string{"--trace-library"}):
		run.Trace.Library = true
	case len(b.Words) == 2 && b.Words[0] == "--trace-only":
		run.Trace.Only = strings.Split(b.Words[1], ",")
	default:
		t.Fatalf("the flags %q are not --trace, --trace-library or --trace-only NAMES", b.Words)
	}
	if got := run.Do(t); got.Stdout != b.Text || got.Status != program.Status {
		t.Errorf("the exit status is %d, and the trace is\n%s", got.Status, got.Stdout)
	}
}

// A recording is the data that the search view draws.
type recording struct {
	Cut     bool
	Events  []event
	Sources []struct{ Name string }
}

type event struct {
	Kind, Text     string
	Frame          int
	Choice         struct{ Number int }
	Choices, Trail int
}

// recorded does a run, and keeps its first events. One that is rejected has none.
func recorded(t *testing.T, run harness.Run, events int) (harness.Outcome, recording) {
	t.Helper()
	run.Trace.Recording, run.Trace.Events = filepath.Join(t.TempDir(), "trace.json"), events
	got := run.Do(t)
	var r recording
	if _, err := os.Stat(run.Trace.Recording); err != nil && got.Status == examples.Rejected {
		return got, r
	}
	if err := json.Unmarshal([]byte(examples.Read(t, run.Trace.Recording)), &r); err != nil {
		t.Fatal(err)
	}
	return got, r
}

// checkCalls requires that every event is in the call that the earlier ones have led to.
func (r recording) checkCalls(t *testing.T) {
	t.Helper()
	calls := []int{0}
	for i, e := range r.Events {
		if e.Kind == "call" || e.Kind == "redo" {
			calls = append(calls, e.Frame)
		}
		if e.Kind != "output" && e.Frame != calls[len(calls)-1] {
			t.Fatalf("event %d, %+v, is not in the current call of %v", i, e, calls)
		}
		if slices.Contains([]string{"exit", "suspend", "fail", "unwind"}, e.Kind) {
			calls = calls[:len(calls)-1]
		}
	}
}

// checkStacks requires that the choice points and the trail grow only by the events that say
// so, and that a choice point which is resumed or cut is one that waits.
func (r recording) checkStacks(t *testing.T) {
	t.Helper()
	var waiting []int
	trail := 0
	for i, e := range r.Events {
		if e.Kind == "choice" && e.Choices > 0 && e.Choices <= len(waiting)+1 {
			waiting = append(waiting[:e.Choices-1], e.Choice.Number)
		} else if number := e.Choice.Number; number != 0 && slices.Index(waiting, number) != e.Choices {
			t.Fatalf("event %d, %+v, does not fit the choice points %v", i, e, waiting)
		}
		if slices.Contains([]string{"bind", "fill", "link", "narrow"}, e.Kind) {
			trail++
		}
		if e.Choices > len(waiting) || e.Trail > trail || e.Trail < 0 {
			t.Fatalf("event %d, %+v, has more than the choice points %v and %d bindings", i, e, waiting, trail)
		}
		waiting, trail = waiting[:e.Choices], e.Trail
	}
}

// checkOutput requires that the output is the program's, as far as the recording goes.
func (r recording) checkOutput(t *testing.T, stdout string) {
	t.Helper()
	var written strings.Builder
	for _, e := range r.Events {
		if e.Kind == "output" {
			written.WriteString(e.Text)
		}
	}
	if !strings.HasPrefix(stdout, written.String()) || !r.Cut && written.String() != stdout {
		t.Errorf("the recorded output is\n%.2000s", written.String())
	}
}

// tracedDepth allows the million calls that examples go to, and ends an endless recursion
// sooner than the usual limit does.
const tracedDepth = 1_100_000

// checkTraced runs an example to its end, traced.
func checkTraced(t *testing.T, e examples.Example, events int) recording {
	t.Helper()
	run := harness.Prepare(t, e)
	run.Limits.Depth = tracedDepth
	got, recording := recorded(t, run, events)
	harness.Expect(t, "traced", got, e)
	recording.checkCalls(t)
	recording.checkStacks(t)
	for _, source := range recording.Sources {
		if filepath.Dir(source.Name) == released.LibraryFolder {
			t.Errorf("an event has its place in %s", source.Name)
		}
	}
	if len(e.Messages) > 0 {
		run = harness.Prepare(t, e)
		run.Limits.Depth = tracedDepth
		plain := run.Do(t)
		if harness.FirstLine(got.Stderr) != harness.FirstLine(plain.Stderr) {
			t.Errorf("traced, the messages are\n%.2000s\nand otherwise\n%.2000s", got.Stderr, plain.Stderr)
		}
	}
	return recording
}

func TestTracingChangesNothing(t *testing.T) {
	t.Parallel()
	programs := slices.Concat(examples.InFolder(t, "tests/cases"), examples.InFolder(t, "samples"))
	harness.Each(t, programs, func(t *testing.T, e examples.Example) { checkTraced(t, e, 3000).checkOutput(t, e.Stdout) })
}

// The stress cases are not among these, because a trace may take quadratic time:
// each solution of a deep recursion leaves every call on its way out. The recorded
// output is not compared, because it lacks what routines in C print.
func TestTracingChangesNoExample(t *testing.T) {
	t.Parallel()
	light := slices.DeleteFunc(examples.InPages(t, examples.Pages(t)...), func(e examples.Example) bool { return e.Stress })
	harness.Each(t, testsuite.Share(t, light, 8), func(t *testing.T, e examples.Example) { checkTraced(t, e, 200) })
}

func TestRecordingOfSomeRoutines(t *testing.T) {
	run := harness.Program(t, `relation digit(var D : integer); begin digit(1). digit(2). end;
relation pair(var A, B : integer); begin pair(A, B) :- A in 1..2, digit(B), A < B. end;
begin every pair(A, B) do write(A, B) end.`)
	run.Trace.Only = []string{"digit"}
	got, r := recorded(t, run, 100)
	r.checkCalls(t)
	r.checkOutput(t, got.Stdout)
	var calls []string
	for _, e := range r.Events {
		if e.Kind == "call" {
			calls = append(calls, e.Text)
		}
		if e.Choices > 1 || e.Trail > 1 {
			t.Errorf("%+v counts what other routines have left", e)
		}
	}
	if !slices.Equal(calls, []string{"", "digit(B)", "digit(B)"}) {
		t.Errorf("the calls are %q", calls)
	}
}

func TestTraceOfDeepRecursionHasShortLines(t *testing.T) {
	const depth = 5000
	program := fmt.Sprintf("procedure down(n : integer); begin if n > 1 then down(n - 1) end; begin down(%d) end.", depth)
	got := traced(t, harness.Program(t, program))
	lines := strings.Split(strings.TrimSpace(got.Stderr), "\n")
	if len(lines) != 2*depth || len(got.Stderr) > 80*len(lines) || !strings.HasSuffix(lines[depth-1], "| [4999] call down(1)") {
		t.Errorf("%d lines of %d bytes; the deepest is %q", len(lines), len(got.Stderr), lines[len(lines)/2-1])
	}
}

func TestTraceOfManyFacts(t *testing.T) {
	var facts strings.Builder
	for n := range 100 {
		fmt.Fprintf(&facts, "half(%d, %d). ", n, n/2)
	}
	program := "relation half(var N, H : integer); begin " + facts.String() + "end; begin every half(N, 7) do writeln(N) end."
	got := traced(t, harness.Program(t, program))
	if !regexp.MustCompile(`(?s)bind N = 14.*undo N = 14.*back to .* the other facts.*bind N = 15`).MatchString(got.Stderr) {
		t.Errorf("the trace is\n%s", got.Stderr)
	}
}
