//go:build !unix

package child

import (
	"os"
	"os/exec"
	"syscall"
)

func attributes() *syscall.SysProcAttr { return nil }

// terminate ends a program at once, since there is no way to ask it.
func terminate(cmd *exec.Cmd) (kill func()) {
	_ = cmd.Process.Kill() // it may have ended
	return func() {}
}

func statusOf(state *os.ProcessState) int { return state.ExitCode() }
