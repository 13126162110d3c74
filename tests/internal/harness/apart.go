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
	asRunner = "LEDA_TEST_RUN" // is set in the copy, which reads a Run from standard input
	broken   = 125             // is its exit status if the Run has none
)

// Main must be the TestMain of a package that uses the harness.
func Main(m *testing.M) {
	if os.Getenv(asRunner) != "" {
		os.Exit(serve())
	}
	debug.SetGCPercent(400) // most programs leave a very small heap
	m.Run()
}

func serve() int {
	var r Run
	status, err := broken, json.NewDecoder(os.Stdin).Decode(&r)
	if err == nil {
		status, err = r.execute(context.Background(), r.streams(os.Stdout, os.Stderr), &foreign.Bridge{})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		return broken
	}
	return status
}

func (r Run) apart(ctx context.Context, t testing.TB) Outcome {
	t.Helper()
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	request, err := json.Marshal(r)
	if err != nil {
		t.Fatal(err)
	}
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, self, "-test.run=^$")
	cmd.Dir, cmd.Env = r.Folder, append(os.Environ(), asRunner+"=1")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(string(request)), &stdout, &stderr
	err = cmd.Run()
	status := cmd.ProcessState.ExitCode()
	if status < 0 || status == broken || strings.Contains(stderr.String(), "goroutine ") {
		t.Fatalf("%s: %v\n%.3000s", r.Path, err, stderr.String())
	}
	return Outcome{stdout.String(), stderr.String(), status}
}

// A foreignProbe is a Linker that only notes that one is wanted. It has the
// program rejected, so nothing of it runs twice.
type foreignProbe struct{ wanted bool }

func (p *foreignProbe) refuse() *diag.Diagnostic {
	p.wanted = true
	return diag.Errorf(ast.Span{}, "this program needs a process of its own")
}

func (p *foreignProbe) Func(external.Declaration) (*native.Func, *diag.Diagnostic) {
	return nil, p.refuse()
}

func (p *foreignProbe) Oracles(external.Declaration) (*external.Relation, *diag.Diagnostic) {
	return nil, p.refuse()
}
