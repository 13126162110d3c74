package main

import (
	"flag"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/doc"
)

func docCommand() command {
	return command{
		name: "doc", arguments: "[FLAGS] [NAME|FILE]...", summary: "describe a module or a name; alone, list the standard library",
		examples: []string{"leda doc strings", "leda doc sort", "leda doc csv.Row.number", "leda doc lib/graph.leda"},
		setUp:    func(flags *flag.FlagSet) func([]string) int { return newSettings(flags).doc },
	}
}

func (s *settings) doc(names []string) int {
	if len(names) == 0 {
		fmt.Println(doc.Overview() + "\n\n\"leda doc NAME\" describes any of these, or anything in a module.")
		return exitOK
	}
	status, gap := exitOK, ""
	for _, name := range names {
		text, diagnostics := s.describe(name)
		s.report(diagnostics...)
		if text == "" {
			status = exitRejected
			continue
		}
		fmt.Println(gap + text)
		gap = "\n"
	}
	return status
}

func (s *settings) describe(name string) (string, diag.List) {
	if files, _ := filepath.Glob(filepath.Join(name, "*.leda")); len(files) > 0 && strings.ContainsAny(name, `/\`) {
		name = files[0] // it brings the rest of its module with it
	} else if filepath.Ext(name) != ".leda" && !strings.ContainsAny(name, `/\`) {
		return doc.Lookup(s.Config, name)
	}
	file, data, err := readSource(name)
	if err != nil {
		return "", diag.List{unreadable(name, err)}
	}
	return doc.File(s.Config, file, data)
}
