package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// TestTraces runs the program before each block "trace FLAGS" of a page.
func TestTraces(t *testing.T) {
	for _, page := range []string{root(t, "docs", "tracing.md"), root(t, "tests", "trace.md")} {
		var program string
		for _, f := range fencesIn(readFile(t, page)) {
			if f.info == "leda" {
				program = f.text
			} else if flags, ok := strings.CutPrefix(f.info, "trace "); ok {
				args := slices.Concat([]string{"run"}, strings.Fields(flags), []string{"main.leda"})
				got, _ := leda(t, folderWith(t, map[string]string{"main.leda": program}), args...).CombinedOutput()
				if string(got) != f.text {
					t.Errorf("%s:%d: the trace is\n%s", page, f.line, got)
				}
			}
		}
	}
}

// A recording is the data in a page that --trace-html has written.
type recording struct {
	Cut    bool
	Ending string
	Events []struct {
		Kind, Text     string
		Frame, Choices int
	}
}

func recordingIn(t *testing.T, page string) (r recording) {
	t.Helper()
	_, data, _ := strings.Cut(readFile(t, page), `type="application/json">`)
	data, _, _ = strings.Cut(data, "</script>")
	if err := json.Unmarshal([]byte(data), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// check requires that every event is in the call that the earlier ones have led
// to, and that the output is the program's.
func (r recording) check(t *testing.T, stdout string) {
	t.Helper()
	var written strings.Builder
	calls := []int{0}
	for i, e := range r.Events {
		if e.Kind == "call" || e.Kind == "redo" {
			calls = append(calls, e.Frame)
		}
		if e.Kind == "output" {
			written.WriteString(e.Text)
		} else if e.Frame != calls[len(calls)-1] {
			t.Fatalf("event %d, %+v, is not in the current call of %v", i, e, calls)
		}
		if slices.Contains([]string{"exit", "suspend", "fail", "unwind"}, e.Kind) {
			calls = calls[:len(calls)-1]
		}
	}
	if !strings.HasPrefix(stdout, written.String()) || !r.Cut && written.String() != stdout {
		t.Errorf("the recorded output is\n%.2000s", written.String())
	}
}

// TestTracingChangesNothing runs the whole programs that are short enough.
func TestTracingChangesNothing(t *testing.T) {
	const mostSteps = "20000"
	for _, e := range slices.Concat(programsIn(t, "tests/cases"), programsIn(t, "samples")) {
		t.Run(e.name, func(t *testing.T) {
			t.Parallel()
			e := e.withLibraries(t)
			page := filepath.Join(t.TempDir(), "trace.html")
			run := func(flags ...string) outcome {
				args := slices.Concat([]string{"run", "--max-steps", mostSteps}, flags, []string{e.path})
				return finish(t, leda(t, folderWith(t, e.files), args...), e.stdin)
			}
			traced := run("--trace-html", page, "--trace-events", "3000")
			if strings.Contains(traced.stderr, "limit of "+mostSteps) {
				return
			}
			traced.stderr = regexp.MustCompile(`(?s)[^\n]*shows only the first.*`).ReplaceAllString(traced.stderr, "")
			want := outcome{e.stdout, "", e.status}
			if len(e.messages) > 0 {
				want = run()
			}
			if firstLine(traced.stderr) != firstLine(want.stderr) || traced.stdout != want.stdout || traced.status != want.status {
				t.Fatalf("traced, the run gives\n%.2000v\nand otherwise\n%.2000v", traced, want)
			}
			if _, err := os.Stat(page); err == nil {
				recordingIn(t, page).check(t, traced.stdout)
			}
		})
	}
}

func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return line
}

func TestTraceOfDeepRecursionHasShortLines(t *testing.T) {
	const depth = 5000
	program := fmt.Sprintf("procedure down(n : integer); begin if n > 1 then down(n - 1) end; begin down(%d) end.", depth)
	got := finish(t, leda(t, t.TempDir(), "run", "--trace", "-"), program)
	lines := strings.Split(strings.TrimSpace(got.stderr), "\n")
	if len(lines) != 2*depth || len(got.stderr) > 80*len(lines) || !strings.HasSuffix(lines[depth-1], "| [4999] call down(1)") {
		t.Errorf("%d lines of %d bytes; the deepest is %q", len(lines), len(got.stderr), lines[len(lines)/2-1])
	}
}

func TestTraceOfManyFacts(t *testing.T) {
	var facts strings.Builder
	for n := range 100 {
		fmt.Fprintf(&facts, "half(%d, %d). ", n, n/2)
	}
	program := "relation half(var N, H : integer); begin " + facts.String() + "end; begin every half(N, 7) do writeln(N) end."
	got := finish(t, leda(t, t.TempDir(), "run", "--trace", "-"), program)
	if !regexp.MustCompile(`(?s)bind N = 14.*undo N = 14.*back to .* the other facts.*bind N = 15`).MatchString(got.stderr) {
		t.Errorf("the trace is\n%s", got.stderr)
	}
}

func TestLongRunIsCutAndGoesOn(t *testing.T) {
	dir := t.TempDir()
	program := "var sum : integer := 0; begin for i := 1 to 100 do sum := sum + i; writeln(sum) end."
	got := finish(t, leda(t, dir, "run", "--trace-html", "t.html", "--trace-events", "30", "-"), program)
	r := recordingIn(t, filepath.Join(dir, "t.html"))
	if got.stdout != "5050\n" || got.status != 0 || !strings.Contains(got.stderr, "only the first 30 events") || !r.Cut || len(r.Events) != 30 {
		t.Errorf("the run gives %v, and records %d events", got, len(r.Events))
	}
}

func TestBadTraceFlags(t *testing.T) {
	const program = "procedure greet; begin writeln('hello') end; begin greet end."
	for flags, message := range map[string]string{
		"--trace-only gret":           `did you mean "greet"?`,
		"--trace-only ,":              "name at least one routine",
		"--trace-html main.leda":      "name the page to write",
		"--trace-html missing/t.html": "cannot write missing/t.html",
		"--trace-events 0":            "above 0",
	} {
		dir := folderWith(t, map[string]string{"main.leda": program})
		got := finish(t, leda(t, dir, strings.Fields("run "+flags+" main.leda")...), "")
		if got.status != exitRejected || got.stdout != "" || !strings.Contains(got.stderr, message) || readFile(t, filepath.Join(dir, "main.leda")) != program {
			t.Errorf("%s gives %v", flags, got)
		}
	}
}

func TestPageNeverReplacesTheProgram(t *testing.T) {
	const program = "begin writeln(1) end."
	dir := folderWith(t, map[string]string{"script": program})
	got := finish(t, leda(t, dir, "run", "--trace-html", "./script", "script"), "")
	if got.status != exitRejected || readFile(t, filepath.Join(dir, "script")) != program {
		t.Errorf("the run gives %v", got)
	}
}
