package child

import (
	"bytes"
	"fmt"
	"os"
	"strconv"
	"syscall"
)

// dieWithParent covers the ends at which we can do nothing more, such as SIGKILL.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }

// descendants gives the processes below one, parents first.
func descendants(pid int) (found []*os.Process) {
	children := childrenByParent()
	for pending := children[pid]; len(pending) > 0; pending = pending[1:] {
		if process, err := os.FindProcess(pending[0]); err == nil {
			found = append(found, process)
		}
		pending = append(pending, children[pending[0]]...)
		delete(children, pending[0]) // the list was not made at one instant, so it could hold a circle
	}
	return found
}

func childrenByParent() map[int][]int {
	children := map[int][]int{}
	entries, _ := os.ReadDir("/proc") // without it, none are known
	for _, entry := range entries {
		if pid, err := strconv.Atoi(entry.Name()); err == nil {
			parent := parentOf(pid)
			children[parent] = append(children[parent], pid)
		}
	}
	return children
}

// parentOf reads "PID (NAME) STATE PARENT ...". It gives 0 for a process that has gone.
func parentOf(pid int) (parent int) {
	stat, _ := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid))
	var state string
	_, _ = fmt.Sscan(string(stat[bytes.LastIndexByte(stat, ')')+1:]), &state, &parent)
	return parent
}
