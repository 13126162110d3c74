package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"os"
	"os/exec"
	"strings"
	"testing"

	"github.com/leda-lang/leda/internal/testfolder"
)

// inRoutine makes a program that prints a line and then calls a procedure.
func inRoutine(declarations, statements string) map[string]string {
	return map[string]string{"main.leda": declarations + "\nprocedure work; begin " + statements + " end;\nbegin writeln('so far'); work end."}
}

func TestLimitsEndARun(t *testing.T) {
	const shared = "type t : (leaf, pair(l, r : t)); function big : t; begin var x := leaf; for i := 1 to 60 do x := pair(x, x); return x end;"
	for _, c := range []struct{ name, flag, declarations, statements, message string }{
		{"loop", "--timeout=300ms", "", "while true do begin end", "longer than its limit of 300ms"},
		{"generator", "--timeout=300ms", "", "every _ in 1..1000000000000 do begin end", "longer than"},
		{"last call", "--timeout=100ms", "relation r(N : integer); begin r(0). r(N) :- r(N + 1). end;", "r(1)", "longer than"},
		{"giant integer", "--timeout=200ms", "", "var n := 3; while true do n := n * n", "longer than"},
		{"printing shared parts", "--timeout=300ms", shared, "writeln(big())", "longer than"},
		{"not caught", "--timeout=300ms", "", "try while true do begin end on e : Error do writeln('caught') end", "longer than"},
		{"steps of a loop", "--max-steps=1000", "", "repeat until false", "more steps than its limit of 1000"},
		{"steps of a search", "--max-steps=1000", "", "every _ in 1..2000 do begin end", "more steps"},
		{"steps of calls", "--max-steps=1000", "procedure p(n : integer); begin if n > 0 then p(n - 1) end;", "p(2000)", "more steps"},
		{"depth", "--max-depth=100", "procedure p(n : integer); begin if n > 1 then p(n - 1) end;", "p(99); p(100)", "nested more than 100 deep"},
		{"doubling string", "--max-memory=64MB", "", "var s := 'x'; while true do s := s + s", "limit of 64 MB"},
		{"giant array", "--max-memory=64MB", "", "var a : array [1..10000000000] of integer", "limit of 64 MB"},
		{"giant range", "--max-memory=64MB", "", "writeln(length([1..100000000000000000000]))", "limit of 64 MB"},
		{"growing list", "--max-memory=64MB", "", "var xs := [1]; while true do xs := [1 | xs]", "limit of 64 MB"},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			expectLimit(t, inRoutine(c.declarations, c.statements), c.flag, c.message)
		})
	}
}

func expectLimit(t *testing.T, files tree, flag, message string) {
	t.Helper()
	got := finish(t, leda(t, testfolder.With(t, files), "run", flag, "main.leda"), "")
	if got.status != exitFailed || got.stdout != "so far\n" || !strings.Contains(got.stderr, message) || !strings.Contains(got.stderr, "called at main.leda:3:") {
		t.Errorf("%+v", got)
	}
}

func TestGenerousLimitsChangeNothing(t *testing.T) {
	files := inRoutine("", "for i := 1 to 300 do begin var a : array [1..100000] of integer; a[1] := i end; writeln('done')")
	got := finish(t, leda(t, testfolder.With(t, files), "run", "--max-memory", "32MB", "--max-steps", "1000", "--max-depth", "1", "--timeout", "1m", "main.leda"), "")
	if want := (outcome{stdout: "so far\ndone\n"}); got != want {
		t.Errorf("%+v", got)
	}
}

func TestSessionHasItsMemoryBackAfterALimit(t *testing.T) {
	const declarations = `type chain : (last, link(n : integer; rest : chain));
relation count(N : integer; var Links : chain); begin count(N, link(N, Rest)) :- count(N + 1, Rest). end;
procedure hoard(); var items := [1]; begin while true do items := [1 | items] end;
`
	for _, input := range []string{"count(1, Links)", "hoard()"} {
		got := finish(t, leda(t, t.TempDir(), "repl", "--max-memory=16MB"), declarations+input+"\nlength([1..100000])\n")
		if got.stdout != "100000 : integer\n" || strings.Count(got.stderr, "limit of 16 MB") != 1 {
			t.Errorf("%s: %+v", input, got)
		}
	}
}

func TestBadLimitsAreRefused(t *testing.T) {
	for _, flag := range []string{"--timeout=5", "--timeout=-1s", "--max-steps=many", "--max-depth=0", "--max-memory=256", "--max-memory=1XB", "--diagnostics=xml"} {
		got := finish(t, leda(t, t.TempDir(), "run", flag, "main.leda"), "")
		if name, _, _ := strings.Cut(flag, "="); got.status != exitRejected || !strings.Contains(got.stderr, name) {
			t.Errorf("%s: %+v", flag, got)
		}
	}
}

// waiting starts a program that prints a line and then waits for input for ever.
func waiting(t *testing.T, args ...string) (process *os.Process, wait func() outcome) {
	return untilFirstLine(t, leda(t, testfolder.With(t, inRoutine("", "readln()")), append(args, "main.leda")...))
}

// untilFirstLine starts a command whose input never ends, and reads one line of it.
func untilFirstLine(t *testing.T, cmd *exec.Cmd) (process *os.Process, wait func() outcome) {
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	if _, err := cmd.StdinPipe(); err != nil {
		t.Fatal(err)
	}
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start: ", err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	return cmd.Process, func() outcome {
		_ = cmd.Wait() // the status is checked
		return outcome{line, stderr.String(), cmd.ProcessState.ExitCode()}
	}
}

func TestTimeoutEndsAWaitForInput(t *testing.T) {
	_, wait := waiting(t, "run", "--timeout=100ms")
	if got := wait(); got.status != exitFailed || got.stdout != "so far\n" || !strings.Contains(got.stderr, "longer than") {
		t.Errorf("%+v", got)
	}
}

func TestInterrupt(t *testing.T) {
	process, wait := waiting(t)
	if err := process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if got := wait(); got.status != exitInterrupted || !strings.Contains(got.stderr, "main.leda:2:23: error: interrupted") {
		t.Errorf("%+v", got)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	cmd := leda(t, testfolder.With(t, inRoutine("", "while true do writeln('more')")), "main.leda")
	var stderr bytes.Buffer
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start: ", err)
	}
	line, _ := bufio.NewReader(stdout).ReadString('\n')
	stdout.Close()
	_ = cmd.Wait() // SIGPIPE ends it, as it does other commands
	if line != "so far\n" || stderr.Len() > 0 {
		t.Errorf("read %q, with the messages %q", line, stderr.String())
	}
}

func TestFullDiskIsAnError(t *testing.T) {
	full, err := os.OpenFile("/dev/full", os.O_WRONLY, 0)
	if err != nil {
		t.Skip("there is no /dev/full")
	}
	defer full.Close()
	for _, statements := range []string{"", "halt(0)", "while true do writeln('more')"} {
		cmd := leda(t, testfolder.With(t, inRoutine("", statements)), "main.leda")
		var stderr bytes.Buffer
		cmd.Stdout, cmd.Stderr = full, &stderr
		_ = cmd.Run()
		if cmd.ProcessState.ExitCode() != exitFailed || !strings.Contains(stderr.String(), "no space left") {
			t.Errorf("%q: %v, %s", statements, cmd.ProcessState, stderr.String())
		}
	}
}

func TestDiagnosticsAsJSON(t *testing.T) {
	for statements, status := range map[string]int{"writeln(nope)": exitRejected, "writeln(1 div 0)": exitFailed} {
		got := finish(t, leda(t, testfolder.With(t, inRoutine("", statements)), "run", "--diagnostics", "json", "main.leda"), "")
		var d struct {
			Severity, File string
			Line, Column   int
		}
		if err := json.Unmarshal([]byte(got.stderr), &d); err != nil || got.status != status || d.Severity != "error" || d.File != "main.leda" || d.Line != 2 || d.Column != 31 {
			t.Errorf("%+v gives %+v, %v", got, d, err)
		}
	}
}

// The limit leaves less than four bytes for each turn.
func TestLongLoopsNeedLittleMemory(t *testing.T) {
	stress(t)
	for name, program := range map[string][2]string{
		"failure-driven": {"function upto(n : integer) : integer; begin for i := 1 to n do suspend i; fail end; var x : integer;", "every assign(x, upto(2500000))"},
		"committing":     {"relation p(var X : integer); begin p(1). p(2). p(X) :- X = 3. end; var x : integer;", "either for i := 1 to 2500000 do begin var y : integer; once p(y); assign(x, i) end orelse end"},
		"last call":      {"relation sum(var N, A, R : integer); begin sum(0, A, A) :- !. sum(N, A, R) :- sum(N - 1, A + N, R). end;", "sum(2500000, 0, _)"},
		"last calls":     {"relation ping(N : integer); begin ping(0). ping(N) :- N > 0, pong(N - 1). end; relation pong(N : integer); begin pong(N) :- ping(N - 1). end;", "ping(2500000)"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			got := finish(t, leda(t, testfolder.With(t, inRoutine(program[0], program[1])), "run", "--max-memory", "8MB", "main.leda"), "")
			if want := (outcome{stdout: "so far\n"}); got != want {
				t.Errorf("%+v", got)
			}
		})
	}
}
