package interp_test

import (
	"context"
	"errors"
	"os/exec"
	"strings"
	"testing"

	"github.com/leda-lang/leda/interp"
)

func TestProgramsRunOnlyOnRequest(t *testing.T) {
	_, err := interp.Load(t.Context(), "main.leda", "import process; begin run(['true']) end.", interp.Config{})
	if err == nil || !strings.Contains(err.Error(), "other programs are not allowed here") {
		t.Error(err)
	}
}

// A cancellingWriter takes the number of a process, and then ends a context.
type cancellingWriter struct {
	pid    string
	cancel context.CancelFunc
}

func (w *cancellingWriter) Write(p []byte) (int, error) {
	w.pid += string(p)
	w.cancel()
	return len(p), nil
}

func TestContextStopsAProgram(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("sh is not installed")
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	output := &cancellingWriter{cancel: cancel}
	const source = "import process; begin run(['sh', '-c', 'echo $$; exec sleep 1000']) end."
	_, err := interp.Load(ctx, "main.leda", source, interp.Config{Stdout: output, RunsPrograms: true})
	if !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if exec.Command("sh", "-c", "kill -0 "+output.pid).Run() == nil {
		t.Error("it is still running")
	}
}
