package main

import (
	"flag"
	"fmt"

	"github.com/leda-lang/leda/internal/eval"
	"github.com/leda-lang/leda/internal/external/foreign"
	"github.com/leda-lang/leda/internal/native"
)

func headerCommand() command {
	return command{
		name: "header", summary: "print leda.h, for writing external relations in C",
		examples: []string{"leda header > leda.h"},
		setUp:    func(*flag.FlagSet) func([]string) int { return header },
	}
}

func header(args []string) int {
	if len(args) > 0 {
		return usageError("header", `it takes no arguments; to make a file, write "leda header > leda.h"`)
	}
	if _, err := fmt.Print(foreign.Header); err != nil {
		report(eval.Diagnose(native.OutputError(err)))
		return exitFailed
	}
	return exitOK
}
