//go:build unix && !linux

package child

import (
	"os"
	"syscall"
)

func dieWithParent(*syscall.SysProcAttr) {}

func descendants(int) []*os.Process { return nil }
