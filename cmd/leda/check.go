package main

import (
	"flag"

	"github.com/leda-lang/leda/internal/driver"
)

func checkCommand() command {
	return command{
		name: "check", arguments: "[FLAGS] FILE...", summary: "check programs without running them",
		examples: []string{"leda check homework/*.leda"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			config := newConfig(flags)
			return func(files []string) int { return check(*config, files) }
		},
	}
}

func check(config driver.Config, files []string) int {
	if len(files) == 0 {
		return usageError("check", "which files should be checked?")
	}
	status := exitOK
	for _, file := range files {
		if load(driver.New(config), file) == nil {
			status = exitRejected
		}
	}
	return status
}
