package harness

// Code in C or FORTRAN writes to the streams of the process, keeps its variables
// until the process ends, and can crash it. So a run that turns out to need such
// code starts again in a copy of the test binary.

import (
	"context"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"runtime/debug"
	"strings"
	"testing"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/external"
	"github.com/leda-lang/leda/internal/external/foreign"
	"github.com/leda-lang/leda/internal/native"
)

const (
	request = "LEDA_TEST_RUN" // gives the copy its Run, as JSON
	broken  = 125             // is its exit status if the Run has none
)

// Main must be the TestMain of a package that uses the harness.
func Main(m *testing.M) {
	if text := os.Getenv(request); text != "" {
		os.Exit(serve(text))
	}
	debug.SetGCPercent(400) // most programs leave a very small heap
	m.Run()
}

func serve(text string) int {
	ctx, release := signal.NotifyContext(context.Background(), os.Interrupt)
	defer release()
	var r Run
	status, err := broken, json.Unmarshal([]byte(text), &r)
	if err == nil {
		status, err = r.execute(ctx, r.streams(os.Stdin, os.Stdout, os.Stderr), &foreign.Bridge{})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return broken
	}
	return status
}

// Command makes a process for the run, and leaves its streams to the caller.
func (r Run) Command(t testing.TB) *exec.Cmd {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	r.Stdin = ""
	text, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	cmd := exec.CommandContext(ctx, self, "-test.run=^$")
	cmd.Dir, cmd.Env = r.Folder, append(os.Environ(), request+"="+string(text))
	return cmd
}

func (r Run) apart(t testing.TB) Outcome {
	t.Helper()
	var stdout, stderr strings.Builder
	cmd := r.Command(t)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(r.Stdin), &stdout, &stderr
	err := cmd.Run()
	status := cmd.ProcessState.ExitCode()
	if status < 0 || status == broken || strings.Contains(stderr.String(), "goroutine ") {
		t.Fatalf("%s: %v\n%.3000s", r.Path, err, stderr.String())
	}
	return Outcome{stdout.String(), stderr.String(), status}
}

// A foreignProbe is a Linker that only notes that one is wanted. It has the
// code rejected, so none of that runs twice.
type foreignProbe struct{ wanted bool }

func (p *foreignProbe) refuse() *diag.Diagnostic {
	p.wanted = true
	return diag.Errorf(diag.NotRegistered, ast.Span{}, "this program needs a process of its own")
}

func (p *foreignProbe) Func(external.Declaration) (*native.Func, *diag.Diagnostic) {
	return nil, p.refuse()
}

func (p *foreignProbe) Oracles(external.Declaration) (*external.Relation, *diag.Diagnostic) {
	return nil, p.refuse()
}
