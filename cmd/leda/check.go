package main

import (
	"flag"

	"github.com/leda-lang/leda/internal/driver"
)

func checkCommand() command {
	return command{
		name: "check", arguments: "[FLAGS] FILE...", summary: "check programs without running them",
		examples: []string{"leda check homework/*.leda", "leda check --diagnostics json family.leda"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			return newSettings(flags).check
		},
	}
}

func (s *settings) check(files []string) int {
	if len(files) == 0 {
		return usageError("check", "which files should be checked?")
	}
	s.OnlyToRun = true // which is the cheapest way to find what a run would be refused for
	status := exitOK
	for _, file := range files {
		if module, _ := s.load(driver.New(s.Config), file); module == nil {
			status = exitRejected
		}
	}
	return status
}
