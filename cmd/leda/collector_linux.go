package main

import (
	"fmt"
	"os"
	"syscall"
)

func adviseHugePages(block []byte) {
	_ = syscall.Madvise(block, syscall.MADV_HUGEPAGE) // it is only advice
}

// residentMemory gives the bytes that the process holds, or 0 if that is unknown.
func residentMemory() int64 {
	var mapped, resident int64
	counts, _ := os.ReadFile("/proc/self/statm")
	_, _ = fmt.Sscan(string(counts), &mapped, &resident)
	return resident * int64(os.Getpagesize())
}
