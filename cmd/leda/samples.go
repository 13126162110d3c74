package main

import (
	"flag"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"strings"
	"text/tabwriter"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/tools/manual"
)

func samplesCommand() command {
	return command{
		name: "samples", arguments: "[FLAGS] [NAME]", summary: "print a sample program; alone, list them",
		examples: []string{"leda samples family", "leda samples relational/queens | leda run -", "leda samples --copy samples"},
		setUp: func(flags *flag.FlagSet) func([]string) int {
			folder := flags.String("copy", "", "write them all, with their inputs and outputs, to a new `FOLDER`")
			return func(args []string) int {
				switch {
				case len(args) > 1 || len(args) == 1 && *folder != "":
					return usageError("samples", "name one sample, or give --copy, or neither")
				case *folder != "":
					return copySamples(*folder)
				case len(args) == 1:
					return printSample(filepath.ToSlash(args[0]))
				}
				return listSamples()
			}
		},
	}
}

func listSamples() int {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	for _, sample := range carriedManual().Samples() {
		fmt.Fprintf(table, "%s\t%s\n", sample.Path, sample.Shows)
	}
	table.Flush()
	fmt.Println("\n\"leda samples NAME\" prints one, and \"leda samples --copy FOLDER\" writes them all.")
	return exitOK
}

func printSample(name string) int {
	var found manual.Sample
	var paths, stems []string
	for _, sample := range carriedManual().Samples() {
		stems = append(stems, strings.TrimSuffix(path.Base(sample.Path), path.Ext(sample.Path)))
		if sample.IsCalled(name) {
			found, paths = sample, append(paths, sample.Path)
		}
	}
	switch {
	case len(paths) == 0:
		return rejected(diag.Errorf(diag.BadUsage, ast.Span{}, "there is no sample %q", name).Suggest(path.Base(name), stems).Notef(`"leda samples" lists them`))
	case len(paths) > 1:
		return rejected(diag.Errorf(diag.BadUsage, ast.Span{}, "several samples are called %q", name).Notef("name one of %s", strings.Join(paths, ", ")))
	}
	fmt.Print(carriedManual().Source(found))
	return exitOK
}

// copySamples never writes among a user's own files.
func copySamples(folder string) int {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		return usageError("samples", "%s is not empty; name a new folder", folder)
	}
	if err := os.CopyFS(folder, carriedManual().SampleFiles()); err != nil {
		report(diag.Errorf(diag.CannotWrite, ast.Span{}, "cannot copy the samples: %v", err))
		return exitFailed
	}
	return exitOK
}
