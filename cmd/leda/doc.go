package main

import (
	"cmp"
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	project "github.com/leda-lang/leda"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/doc"
	"github.com/leda-lang/leda/internal/tools/manual"
)

func docCommand() command {
	return command{
		name: "doc", arguments: "[FLAGS] [NAME|FILE]...", summary: "describe a module, a name or a keyword, or show a page of the manual; alone, list them",
		examples: []string{"leda doc tutorial", "leda doc suspend", "leda doc strings", "leda doc sort", "leda doc csv.Row.number", "leda doc lib/graph.leda"},
		setUp:    func(flags *flag.FlagSet) func([]string) int { return newSettings(flags).doc },
	}
}

func (s *settings) doc(names []string) int {
	if len(names) == 0 {
		fmt.Print(doc.Overview() + "\n\nThe manual:")
		for pages := range slices.Chunk(carriedManual().Pages(), 8) {
			fmt.Print("\n  " + strings.Join(pages, " "))
		}
		fmt.Println("\n\n\"leda doc NAME\" shows any of these, anything in a module, a keyword, or a section of spec.")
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

func carriedManual() manual.Manual { return manual.Manual{Files: project.Manual} }

// lookUp gives what a program can name, and then what the manual has.
func (s *settings) lookUp(name string) (string, diag.List) {
	text, diagnostics := doc.Lookup(s.Config, name)
	m := carriedManual()
	switch word, page := m.Word(name), m.Page(name); {
	case slices.ContainsFunc(diagnostics, func(d *diag.Diagnostic) bool { return d.Span.Source != nil }): // in the user's module
		return "", diagnostics
	case word != "":
		return strings.TrimSpace(text + "\n\n" + word), nil
	case text != "" && page != "":
		return fmt.Sprintf("%s\n\n\"leda doc %s.md\" shows the page of the manual.", text, name), diagnostics
	case text != "":
		return text, diagnostics
	}
	if text := cmp.Or(m.Page(name), m.Section(name)); text != "" {
		return text, nil
	}
	if near, ok := diag.Nearest(name, m.Pages()); ok {
		diagnostics[0].Notef("the manual has a page %q", near)
	}
	return "", diagnostics
}

func (s *settings) describe(name string) (string, diag.List) {
	if page := carriedManual().Page(name); page != "" && filepath.Ext(name) == ".md" {
		return page, nil
	}
	if files, _ := filepath.Glob(filepath.Join(name, "*.leda")); len(files) > 0 && strings.ContainsAny(name, `/\`) {
		name = files[0] // it brings the rest of its module with it
	} else if filepath.Ext(name) != ".leda" && !strings.ContainsAny(name, `/\`) {
		return s.lookUp(name)
	}
	file, data, err := readSource(name)
	if err != nil {
		return "", diag.List{unreadable(name, err)}
	}
	return doc.File(s.Config, file, data)
}
