package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestBookCorpus runs the programs of Timothy Budd's "Multiparadigm Programming
// in Leda", which are not ours to ship. LEDA_BOOK names the folder that holds them,
// or the one above it.
func TestBookCorpus(t *testing.T) {
	folder := os.Getenv("LEDA_BOOK")
	if folder == "" {
		t.Skip("LEDA_BOOK does not name the folder of the book's programs")
	}
	if _, err := os.Stat(filepath.Join(folder, "ref")); err != nil {
		folder = filepath.Join(folder, "Test")
	}
	runs := regexp.MustCompile(`(?m)^\t.* (\w+\.led)(?: < (\w+))? >`).FindAllStringSubmatch(readFile(t, filepath.Join(folder, "Makefile")), -1)
	outputs := bookOutputs(readFile(t, filepath.Join(folder, "ref")))
	if len(runs) != 39 || len(outputs) != len(runs) {
		t.Fatalf("found %d programs and %d outputs, but there should be 39 of each", len(runs), len(outputs))
	}
	for i, run := range runs {
		t.Run(run[1], func(t *testing.T) {
			t.Parallel()
			var stdin string
			if run[2] != "" {
				stdin = readFile(t, filepath.Join(folder, run[2]))
			}
			if got, want := finish(t, leda(t, folder, "run", run[1]), stdin), (outcome{stdout: outputs[i]}); got != want {
				t.Errorf("got\n%+v\nbut want\n%+v", got, want)
			}
		})
	}
	t.Run("chap6c.led", func(t *testing.T) {
		got := finish(t, leda(t, folder, "run", "chap6c.led"), "")
		if got.status != exitRejected || !strings.Contains(got.stderr, `there is no file "ftree.led"`) || strings.Count(got.stderr, "error:") != 1 {
			t.Errorf("the missing include should be the one error, but got\n%+v", got)
		}
	})
}

// bookOutputs splits a log of several runs. The original interpreter starts each
// with a line of its own, the same every time, and ends it with a line break and
// another.
func bookOutputs(log string) (outputs []string) {
	opening, _, _ := strings.Cut(log, "\n")
	for _, run := range strings.Split(log, opening+"\n")[1:] {
		outputs = append(outputs, run[:strings.LastIndex(strings.TrimSuffix(run, "\n"), "\n")])
	}
	return outputs
}

// TestBookSamples also shows that a trace does not change what a program does.
func TestBookSamples(t *testing.T) {
	var examples []example
	for _, path := range filesIn(t, "samples", ".led") {
		e := example{name: filepath.Base(path), path: path, stdout: readFile(t, strings.TrimSuffix(path, ".led")+".out")}
		if got := finish(t, leda(t, t.TempDir(), "run", "--trace", path), ""); got.stdout != e.stdout || got.stderr == "" {
			t.Errorf("traced, %s prints\n%s\nwith the messages\n%.500s", e.name, got.stdout, got.stderr)
		}
		examples = append(examples, e)
	}
	checkAll(t, examples)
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
main.led:6   failure: double(k) > 2 is false
main.led:6   redo pick(k)
main.led:2   | undo k = 1
main.led:2   | back to choice point 1, made at line 2 in pick(k), for the other side of |
main.led:2   | bind k = 2
main.led:6   exit pick(2)
main.led:6   call double(2)
main.led:3   exit double(2) = 4
`
	dir := folderWith(t, map[string]string{"main.led": bookSearch})
	got := finish(t, leda(t, dir, "run", "--trace", "main.led"), "")
	if got.stdout != "2" || !slices.Equal(strings.Fields(got.stderr), strings.Fields(want)) {
		t.Errorf("got %q and the trace\n%s", got.stdout, got.stderr)
	}
	got = finish(t, leda(t, dir, "run", "--trace-only", "double", "main.led"), "")
	if !strings.Contains(got.stderr, "call double(2)") || strings.Contains(got.stderr, "call pick") {
		t.Errorf("the trace of double alone is\n%s", got.stderr)
	}
	got = finish(t, leda(t, dir, "run", "--trace-html", "run.html", "main.led"), "")
	if page := readFile(t, filepath.Join(dir, "run.html")); got.stdout != "2" || !strings.Contains(page, `"kind":"undo","text":"k = 1"`) {
		t.Errorf("got %v, and the page does not show the search", got)
	}
}

func TestBookTraceShowsRealsAsWritten(t *testing.T) {
	dir := folderWith(t, map[string]string{"main.led": `include "std.led";
class Box; var side : real; end;
function twice(x : real, b : Box) -> real; begin return x + b.side; end;
begin print(twice(0.1, Box(2.7))); end;`})
	got := finish(t, leda(t, dir, "run", "--trace", "main.led"), "")
	appearInOrder(t, got.stderr, "call twice(0.1, Box(2.7))", "= 2.8\n")
}

func TestBookCommand(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"course/greet.led": `function greet(); begin print("hello"); end;`,
		"work/main.led":    `include "greet.led"; begin greet(); end;`,
		"work/out.led":     `include "../course/greet.led"; begin greet(); end;`,
		"self.led":         `include "work/../self.led"; begin end;`,
		"loop.led":         `var i : integer; begin for integerRange(1, 0, 0, i) do ; end;`,
		"deep.led":         `function f() -> relation; begin return true & f(); end; begin if f() then ; end;`,
		"large.led":        `begin print(newArray[integer](1, 2000000000).size()); end;`,
		"nested.led":       "begin print(" + strings.Repeat("(", 100_000) + "1); end;",
	})
	for _, test := range []struct {
		args, stdout, message string
		status                int
	}{
		{"run --path course work/main.led", "hello", "", exitOK},
		{"check -I course work/main.led", "", "", exitOK},
		{"check work/main.led", "", `there is no file "greet.led"`, exitRejected},
		{"run work/out.led", "hello", "", exitOK},
		{"run --sandbox work/out.led", "", "in the sandbox", exitRejected},
		{"run --timeout 50ms loop.led", "", "loop.led:1:", exitFailed},
		{"run --max-steps 1000 loop.led", "", "more steps than its limit", exitFailed},
		{"run --max-depth 1000 deep.led", "", "nested more than 1000 deep", exitFailed},
		{"run --max-memory 64MB large.led", "", "large.led:1:13: error: the program needs more memory", exitFailed},
		{"check self.led", "", "a file may not include itself", exitRejected},
		{"test --path course work/main.led", "?   \twork/main.led\t[no tests to run]\n", "", exitOK},
		{"check nested.led", "", "nested too deeply", exitRejected},
	} {
		got := finish(t, leda(t, dir, strings.Fields(test.args)...), "")
		if got.stdout != test.stdout || got.status != test.status || !strings.Contains(got.stderr, test.message) {
			t.Errorf("leda %s: got %.1000v", test.args, got)
		}
	}
}
