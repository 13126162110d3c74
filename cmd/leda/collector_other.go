//go:build !linux

package main

func adviseHugePages([]byte) {}

func residentMemory() int64 { return 0 }
