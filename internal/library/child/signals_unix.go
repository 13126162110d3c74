//go:build unix

package child

import (
	"os"
	"os/exec"
	"syscall"
)

// attributes gives a program a process group of its own, through which a signal reaches
// all that it starts. But at a terminal it must stay in ours, or it could not ask for
// a password, and Ctrl-Z would pass it by.
func attributes() *syscall.SysProcAttr {
	attributes := &syscall.SysProcAttr{Setpgid: !hasTerminal()}
	dieWithParent(attributes)
	return attributes
}

func hasTerminal() bool {
	terminal, err := os.OpenFile("/dev/tty", os.O_RDONLY|syscall.O_NONBLOCK, 0)
	if err != nil {
		return false
	}
	terminal.Close()
	return true
}

// terminate asks a program and those below it to end, and gives what makes them.
func terminate(cmd *exec.Cmd) (kill func()) {
	group := -cmd.Process.Pid
	send := func(s syscall.Signal) { _ = syscall.Kill(group, s) } // they may have ended
	if !cmd.SysProcAttr.Setpgid {
		family := append([]*os.Process{cmd.Process}, descendants(cmd.Process.Pid)...)
		send = func(s syscall.Signal) {
			for _, member := range family {
				_ = member.Signal(s)
			}
		}
	}
	send(syscall.SIGTERM)
	return func() { send(syscall.SIGKILL) }
}

func statusOf(state *os.ProcessState) int {
	const firstOfSignals = 128
	if state != nil {
		if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
			return firstOfSignals + int(status.Signal())
		}
	}
	return state.ExitCode()
}
