//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/internal/testsuite"
)

// signalled starts a command whose input never ends, and sends it a signal once it has
// made the file "ready". It checks that the signal is what ends the process.
func signalled(t *testing.T, cmd *exec.Cmd, input string, signal syscall.Signal) outcome {
	t.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	stdin, err := cmd.StdinPipe()
	if err != nil || cmd.Start() != nil {
		t.Fatal("cannot start: ", err)
	}
	stdin.Write([]byte(input))
	for start := time.Now(); time.Since(start) < time.Minute; time.Sleep(5 * time.Millisecond) {
		if _, err := os.Stat(filepath.Join(cmd.Dir, "ready")); err == nil {
			break
		}
	}
	cmd.Process.Signal(signal)
	_ = cmd.Wait() // the status is checked
	if status := cmd.ProcessState.Sys().(syscall.WaitStatus); status.Signal() != signal {
		t.Errorf("it ended with %v, and the messages %q", cmd.ProcessState, stderr.String())
	}
	return outcome{stdout: stdout.String(), stderr: stderr.String()}
}

func TestTerminationKeepsTheOutput(t *testing.T) {
	for name, waiting := range map[string]string{"loop": "while true do begin end", "sleep": "sleep(1000)", "input": "readln()"} {
		for _, command := range []string{"run", "test", "repl"} {
			if command == "test" && name == "input" {
				continue // a test's input is empty
			}
			t.Run(command+" "+name, func(t *testing.T) {
				t.Parallel()
				dir := testfolder.With(t, map[string]string{"main.leda": `import io, time;
					procedure testIt; begin write('so far'); writeFile('ready', ''); try ` + waiting + ` on e : Error do writeln('caught') end end;
					begin testIt end.`})
				signal := syscall.SIGTERM
				if name == "sleep" {
					signal = syscall.SIGHUP
				}
				got := signalled(t, leda(t, dir, command, "main.leda"), map[string]string{"repl": "testIt;\n"}[command], signal)
				if !strings.Contains(got.stdout, "so far") || strings.Contains(got.stdout, "caught\n") || !strings.Contains(got.stdout+got.stderr, signal.String()) {
					t.Errorf("%+v", got)
				}
			})
		}
	}
}

const stuckInC = `external procedure stay from C './lib.so';
	procedure testIt; begin write('from LEDA'); stay; write('after') end;
	begin testIt end.`

const stayingC = `#include <stdio.h>
	#include <unistd.h>
	void stay(void) { printf("from C"); fclose(fopen("ready", "w")); sleep(1000); }`

func TestTerminationInsideC(t *testing.T) {
	t.Parallel()
	for _, command := range []string{"run", "test", "repl"} {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			got := signalled(t, leda(t, withOracle(t, stuckInC, stayingC), command, "main.leda"), "testIt;\n", syscall.SIGTERM)
			if !strings.Contains(got.stdout, "from LEDA") || !strings.Contains(got.stdout, "from C") || strings.Contains(got.stdout, "after") {
				t.Errorf("%+v", got)
			}
		})
	}
}

func TestTimeoutInsideC(t *testing.T) {
	t.Parallel()
	got := finish(t, leda(t, withOracle(t, stuckInC, stayingC), "run", "--timeout=2s", "main.leda"), "")
	if got.status != exitFailed || got.stdout != "from LEDAfrom C" || !strings.Contains(got.stderr, "longer than its limit of 2s") {
		t.Errorf("%+v", got)
	}
}

func TestTerminationRollsBack(t *testing.T) {
	t.Parallel()
	const table = "import io; stored table t(n : integer);"
	dir := testfolder.With(t, map[string]string{
		"main.leda": table + `function pause() : integer; begin writeFile('ready', ''); while true do begin end end;
			ruleset fill; begin rule first: if t(1) then insert t(2); rule second: if t(2) then insert t(pause()); end;
			begin insert t(1); fill end.`,
		"show.leda": table + "begin writeln([N where t(N)]) end.",
	})
	signalled(t, leda(t, dir, "main.leda"), "", syscall.SIGTERM)
	if got := finish(t, leda(t, dir, "run", "--db", "main.db", "show.leda"), ""); got != (outcome{stdout: "[1]\n"}) {
		t.Errorf("%+v", got)
	}
}

func TestTerminationRestoresTheTerminal(t *testing.T) {
	for name, typed := range map[string][2]string{"editing": {"6 *", "6 *"}, "asking": {"naturals()\r", question}} {
		t.Run(name, func(t *testing.T) {
			s := newTerminal(t, nil)
			s.expect("\nleda> ")
			s.press(typed[0], typed[1])
			s.cmd.Process.Signal(syscall.SIGTERM)
			s.finish(-1)
		})
	}
}

func TestTimeoutCoversLoading(t *testing.T) {
	for _, args := range []string{"run pipe.leda", "run main.leda", "run main.led", "test main.leda", "repl main.leda"} {
		t.Run(args, func(t *testing.T) {
			t.Parallel()
			dir := testfolder.With(t, map[string]string{"main.leda": "import pipe;", "main.led": `include "pipe.leda"; begin end;`})
			if err := syscall.Mkfifo(filepath.Join(dir, "pipe.leda"), 0o600); err != nil {
				t.Skip("a named pipe cannot be made: ", err)
			}
			command, file, _ := strings.Cut(args, " ")
			got := finish(t, leda(t, dir, command, "--timeout=50ms", file), "")
			if got.status != exitFailed || !strings.Contains(got.stderr, "limit of 50ms") || !strings.Contains(got.stderr, file+" was still being loaded") {
				t.Errorf("%+v", got)
			}
		})
	}
}

// Each command must lock its thread. The main block also goes so deep that the engine takes a new goroutine.
func TestCKeepsToOneThread(t *testing.T) {
	testsuite.Slow(t)
	t.Parallel()
	dir := withOracle(t, `import time;
		external function isHome() : boolean from C './lib.so';
		tabled relation deep(N : integer); begin deep(0) :- isHome(). deep(N) :- N > 0, deep(N - 1). end;
		procedure testIt; begin for i := 1 to 30 do begin sleep(0.001); assert(isHome()) end end;
		begin testIt; assert(deep(60000)) end.`, `
		static __thread bool home;
		__attribute__((constructor)) static void loaded(void) { home = true; }
		bool isHome(void) { return home; }`)
	for _, command := range []string{"run", "test", "repl"} {
		if got := finish(t, leda(t, dir, command, "main.leda"), "testIt;\n"); got.status != exitOK || got.stderr != "" {
			t.Errorf("leda %s: %+v", command, got)
		}
	}
}

func TestNoTestVanishesWhenOneIsStuck(t *testing.T) {
	t.Parallel()
	dir := withOracle(t, "external procedure stay from C './lib.so'; procedure testA; begin end; procedure testB; begin stay end; procedure testC; begin end;", stayingC)
	got := signalled(t, leda(t, dir, "test", "--json", "--junit", "r.xml", "main.leda"), "", syscall.SIGTERM)
	results := resultsIn(t, strings.Replace(got.stdout, "from C", "", 1))
	if statusesOf(results) != "pass fail fail" || !results[1].Ran || results[2].Ran {
		t.Errorf("%+v", got)
	}
	if written := readFile(t, filepath.Join(dir, "r.xml")); !strings.Contains(written, `tests="3" failures="1" errors="1"`) {
		t.Error(written)
	}
}
