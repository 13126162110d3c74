package tests

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

func bookProgram(t *testing.T, source string) harness.Run {
	return harness.Run{Folder: testfolder.With(t, map[string]string{"main.led": source}), Path: "main.led"}
}

func TestBookSamplesWithATextTrace(t *testing.T) {
	samples := slices.DeleteFunc(examples.InFolder(t, "samples"), func(e examples.Example) bool { return filepath.Ext(e.Path) != ".led" })
	harness.Each(t, samples, func(t *testing.T, e examples.Example) {
		if got := traced(t, harness.Prepare(t, e)); got.Stdout != e.Stdout || got.Stderr == "" {
			t.Errorf("the output is\n%s\nwith the messages\n%.500s", got.Stdout, got.Stderr)
		}
	})
}

const bookSearch = `function pick(byRef n : integer) -> relation;
begin return n <- 1 | n <- 2; end;
function double(n : integer) -> integer; begin return 2 * n; end;
var k : integer;
begin
    if pick(k) & double(k) > 2 then print(k);
end;
`

func TestBookTrace(t *testing.T) {
	const want = `main.led:6   call pick(k)
main.led:2   | choice point 1 is made, for the other side of |
main.led:2   | bind k = 1
main.led:6   exit pick(1)
main.led:6   call double(1)
main.led:3   exit double(1) = 2
main.led:6   failure: double(k) > 2 is false, with k = 1
main.led:6   redo pick(k)
main.led:2   | undo k = 1
main.led:2   | back to choice point 1, made at line 2 in pick(k), for the other side of |
main.led:2   | bind k = 2
main.led:6   exit pick(2)
main.led:6   call double(2)
main.led:3   exit double(2) = 4
`
	run := bookProgram(t, bookSearch)
	got := traced(t, run)
	if got.Stdout != "2" || !slices.Equal(strings.Fields(got.Stderr), strings.Fields(want)) {
		t.Errorf("got %q and the trace\n%s", got.Stdout, got.Stderr)
	}
	run.Trace.Only = []string{"double"}
	got = traced(t, run)
	if !strings.Contains(got.Stderr, "call double(2)") || strings.Contains(got.Stderr, "call pick") {
		t.Errorf("the trace of double alone is\n%s", got.Stderr)
	}
	run.Trace.Only = nil
	got, recording := recorded(t, run, 100)
	if got.Stdout != "2" || !slices.ContainsFunc(recording.Events, func(e event) bool { return e.Kind == "undo" && e.Text == "k = 1" }) {
		t.Errorf("got %v, and the recording does not show the search", got)
	}
}

func TestBookTraceShowsRealsAsWritten(t *testing.T) {
	got := traced(t, bookProgram(t, `include "std.led";
class Box; var side : real; end;
function twice(x : real, b : Box) -> real; begin return x + b.side; end;
begin print(twice(0.1, Box(2.7))); end;`))
	appearInOrder(t, got.Stderr, "call twice(0.1, Box(2.7))", "= 2.8\n")
}

func TestBookTraceKeepsVariablesAfterAReturn(t *testing.T) {
	got := traced(t, bookProgram(t, `function nothing(); begin end;
function pick(byRef n : integer) -> relation; begin return n <- 1; end;
function first();
var k : integer;
begin nothing(); if pick(k) then print(k); end;
begin first(); end;`))
	appearInOrder(t, got.Stderr, "exit nothing()", "call pick(k)", "bind k = 1")
}

// The variable is in no scope of the call that binds it, nor of its caller.
func TestBookTraceNamesAVariableOfADistantCall(t *testing.T) {
	got := traced(t, bookProgram(t, `function down(n : integer, goal : relation) -> relation;
begin if n = 0 then return goal; return down(n - 1, goal); end;
function first();
var k : integer;
begin if down(3, integerRange(1, 2, 1, k)) & k = 2 then print(k); end;
begin first(); end;`))
	appearInOrder(t, got.Stderr, "bind k = 1", "undo k = 1", "bind k = 2")
}
