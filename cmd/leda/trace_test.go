package main

import (
	"encoding/json"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// A recording is the data in a page that --trace-html has written.
type recording struct {
	Cut    bool
	Events []event
}

type event struct{ Kind, Text string }

func recordingIn(t *testing.T, page string) (r recording) {
	t.Helper()
	_, data, _ := strings.Cut(readFile(t, page), `type="application/json">`)
	data, _, _ = strings.Cut(data, "</script>")
	if err := json.Unmarshal([]byte(data), &r); err != nil {
		t.Fatal(err)
	}
	return r
}

func TestTraceFlags(t *testing.T) {
	dir := testfolder.With(t, tree{"main.leda": `import lists;
procedure a; begin write('a') end;
procedure b; begin a end;
procedure c; begin b end;
begin c end.`})
	for flags, calls := range map[string]string{
		"--trace":                             "c b a",
		"--trace-only a,c":                    "c a",
		"--trace-only b,sort":                 "b",
		"--trace --trace-html t.html":         "c b a",
		"--trace-library":                     "c b a",
		"--trace-only a --trace-html a.html":  "a",
		"--trace-library --trace-html l.html": "",
	} {
		got := finish(t, leda(t, dir, strings.Fields("run "+flags+" main.leda")...), "")
		var called []string
		for _, m := range regexp.MustCompile(`call (\w)`).FindAllStringSubmatch(got.stderr, -1) {
			called = append(called, m[1])
		}
		if got.status != exitOK || got.stdout != "a" || strings.Join(called, " ") != calls {
			t.Errorf("%s gives %+v", flags, got)
		}
	}
	if r := recordingIn(t, filepath.Join(dir, "t.html")); r.Cut || !slices.Contains(r.Events, event{"output", "a"}) {
		t.Errorf("the page holds %+v", r)
	}
	if r := recordingIn(t, filepath.Join(dir, "a.html")); !slices.Contains(r.Events, event{"call", "a()"}) || slices.Contains(r.Events, event{"call", "b()"}) {
		t.Errorf("the page for a alone holds %+v", r)
	}
}

func TestTraceStartsALineOfAStreamThatItShares(t *testing.T) {
	dir := testfolder.With(t, tree{"main.leda": "procedure p; begin write('open') end; begin p end."})
	got, err := leda(t, dir, "run", "--trace", "main.leda").CombinedOutput()
	if err != nil || !strings.Contains(string(got), "open\nmain.leda:1") {
		t.Errorf("the run ends with %v, and shows\n%s", err, got)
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
		dir := testfolder.With(t, map[string]string{"main.leda": program})
		got := finish(t, leda(t, dir, strings.Fields("run "+flags+" main.leda")...), "")
		if got.status != exitRejected || got.stdout != "" || !strings.Contains(got.stderr, message) || readFile(t, filepath.Join(dir, "main.leda")) != program {
			t.Errorf("%s gives %v", flags, got)
		}
	}
}

func TestPageNeverReplacesTheProgram(t *testing.T) {
	const program = "begin writeln(1) end."
	dir := testfolder.With(t, map[string]string{"script": program})
	got := finish(t, leda(t, dir, "run", "--trace-html", "./script", "script"), "")
	if got.status != exitRejected || readFile(t, filepath.Join(dir, "script")) != program {
		t.Errorf("the run gives %v", got)
	}
}
