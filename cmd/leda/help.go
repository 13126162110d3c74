package main

import (
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"
	"text/tabwriter"
)

func helpCommand() command {
	return command{
		name: "help", arguments: "[COMMAND]", summary: "explain the commands, or one of them",
		examples: []string{"leda help run"},
		setUp:    func(*flag.FlagSet) func([]string) int { return help },
	}
}

func help(args []string) int {
	if len(args) == 0 {
		printOverview()
		return exitOK
	}
	c, ok := findCommand(args[0])
	if !ok {
		return usageError("help", "there is no command %q", args[0])
	}
	c.printHelp()
	return exitOK
}

func printOverview() {
	fmt.Print("LEDA blends imperative, functional, object-oriented and relational programming.\n\nUsage:\n")
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	fmt.Fprint(table, "  leda FILE [ARGS]\tthe same as leda run\n")
	for _, c := range commands() {
		fmt.Fprintf(table, "  leda %s %s\t%s\n", c.name, c.arguments, c.summary)
	}
	table.Flush()
	fmt.Println("\nExamples:")
	for _, c := range commands() {
		fmt.Println("  " + c.examples[0])
	}
	fmt.Print(`
Exit status:
  0     the program ended; halt(n) gives n
  1     a run-time error, an uncaught exception, a failure with no choice point, or a limit
  2     the program was rejected before it ran, or the command line was wrong
  130   interrupted; after SIGHUP and SIGTERM a shell shows 129 and 143
`)
}

func (c command) printHelp() {
	fmt.Printf("leda %s %s\n  %s\n", c.name, c.arguments, c.summary)
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	c.setUp(flags)
	table, heading := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0), "\nFlags:\n"
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		dashes := "--"[:min(2, len(f.Name))]
		fmt.Fprintf(table, "%s  %s%s %s\t%s\n", heading, dashes, f.Name, value, usage)
		heading = ""
	})
	table.Flush()
	fmt.Println("\nExamples:")
	for _, example := range c.examples {
		fmt.Println("  " + example)
	}
}

func versionCommand() command {
	return command{
		name: "version", summary: "print the version",
		examples: []string{"leda version"},
		setUp:    func(*flag.FlagSet) func([]string) int { return version },
	}
}

func version([]string) int {
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	fmt.Printf("leda %s, built with %s for %s/%s\n", number, runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return exitOK
}
