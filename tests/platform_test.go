//go:build platform

package tests

import (
	"context"
	"flag"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/leda-lang/leda/internal/testfolder"
	"github.com/leda-lang/leda/tests/internal/examples"
	"github.com/leda-lang/leda/tests/internal/harness"
)

// These tests try a command that was built for another platform: see .ci/platforms.

var (
	launcher = flag.String("command", "", "the words that start leda, with absolute paths")
	leftOut  = flag.String("without", `\z.`, "leave out the programs whose text this pattern matches")
)

// wineComplaint matches what Wine itself writes to standard error when a thread loses its line to Wine's server.
// That happens now and then while a process of many threads exits, and the line may be cut short.
var wineComplaint = regexp.MustCompile(`wine client error:[0-9a-f]+: .*\n?`)

func launch(t *testing.T, folder, stdin string, args ...string) harness.Outcome {
	t.Helper()
	words := append(strings.Fields(*launcher), args...)
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute) // only so that a hang ends
	defer cancel()
	var stdout, stderr strings.Builder
	cmd := exec.CommandContext(ctx, words[0], words[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stdout, cmd.Stderr = folder, strings.NewReader(stdin), &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		t.Fatal(err)
	}
	if complaint := wineComplaint.FindString(stderr.String()); complaint != "" {
		t.Log("not counted as a message of leda:", complaint)
	}
	messages := wineComplaint.ReplaceAllString(stderr.String(), "")
	return harness.Outcome{Stdout: stdout.String(), Stderr: messages, Status: cmd.ProcessState.ExitCode()}
}

func TestPlatformPrograms(t *testing.T) {
	programs := slices.DeleteFunc(slices.Concat(examples.InFolder(t, "tests/cases"), examples.InFolder(t, "samples")), func(e examples.Example) bool {
		isLeftOut := regexp.MustCompile(*leftOut).MatchString(e.Source(t))
		if isLeftOut {
			t.Log("left out:", e.Name)
		}
		return isLeftOut
	})
	harness.Each(t, programs, func(t *testing.T, e examples.Example) {
		got := launch(t, testfolder.With(t, e.Files), e.Stdin, append([]string{"run", e.Path}, e.Args...)...)
		harness.Expect(t, *launcher, got, e)
	})
}

func TestPlatformCommands(t *testing.T) {
	folder := testfolder.With(t, map[string]string{
		"ada/hw.leda":      "import mine;\r\nconst\r\nn=two;",
		"ada/mine.leda":    "module mine; export two; const two = 2;",
		"ada/testing.leda": "module testing; export assertEqual; procedure assertEqual(a, b : integer); begin end;",
		"tests/t.leda":     "import testing; procedure testA; begin assertEqual(n, 2) end; procedure testB; begin assertEqual(n, 3) end;",
	})
	for _, c := range []struct {
		line, stdout string
		status       int
	}{
		{"test --against ada/hw.leda tests", "1 of 2 failed", 1},
		{"fmt -w ada/hw.leda", "", 0},
		{"doc suspend", "generator", 0},
		{"samples --copy copied", "", 0},
		{"run copied/imperative/hello.leda", "Hello", 0},
	} {
		got := launch(t, folder, "", strings.Fields(c.line)...)
		if got.Status != c.status || !strings.Contains(got.Stdout, c.stdout) || got.Stderr != "" {
			t.Errorf("leda %s: %+v", c.line, got)
		}
	}
	if got := examples.Read(t, filepath.Join(folder, "ada", "hw.leda")); got != "import mine;\r\nconst\r\n    n = two;\r\n" {
		t.Errorf("leda fmt has written %q", got)
	}
}
