// Command leda runs and checks LEDA programs. See "leda help".
//
// The first argument picks a command, whose flags fill in a driver.Config with this
// process's streams, files and limits. The driver or one of the tools does the work,
// under a watchdog if it runs a program, and how that ends gives the exit status.
package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/leda-lang/leda/ast"
	"github.com/leda-lang/leda/internal/diag"
)

// The exit statuses.
const (
	exitOK          = 0
	exitFailed      = 1
	exitRejected    = 2
	exitHungUp      = 129
	exitInterrupted = 130
	exitTerminated  = 143
)

// A command is a word after "leda".
type command struct {
	name, arguments, summary string
	examples                 []string

	// setUp declares the command's flags, and gives what runs it.
	setUp func(flags *flag.FlagSet) func(args []string) int
}

func commands() []command {
	return []command{
		runCommand(),
		checkCommand(),
		testCommand(),
		fmtCommand(),
		docCommand(),
		samplesCommand(),
		explainCommand(),
		replCommand(),
		schemaCommand(),
		headerCommand(),
		lspCommand(),
		helpCommand(),
		versionCommand(),
	}
}

func findCommand(name string) (command, bool) {
	i := slices.IndexFunc(commands(), func(c command) bool { return c.name == name })
	if i < 0 {
		return command{}, false
	}
	return commands()[i], true
}

func main() { os.Exit(dispatch(os.Args[1:])) }

func dispatch(args []string) int {
	if len(args) == 0 {
		args = []string{"repl"}
	}
	switch args[0] {
	case "-h", "-help", "--help":
		args[0] = "help"
	case "-version", "--version":
		args[0] = "version"
	}
	if c, ok := findCommand(args[0]); ok {
		return c.execute(args[1:])
	}
	if _, err := os.Stat(args[0]); err != nil && !strings.ContainsAny(args[0], `-./\`) {
		return unknownCommand(args[0])
	}
	return runCommand().execute(args)
}

func (c command) execute(args []string) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	run := c.setUp(flags)
	switch err := flags.Parse(args); {
	case errors.Is(err, flag.ErrHelp):
		c.printHelp()
		return exitOK
	case err != nil:
		return usageError(c.name, "%s", describeFlagError(err, flags))
	}
	return run(flags.Args())
}

// pathsAmong also parses the flags that follow a path, as go test does.
func pathsAmong(flags *flag.FlagSet, args []string) (paths []string, err error) {
	for len(args) > 0 {
		paths = append(paths, args[0])
		if err := flags.Parse(args[1:]); err != nil {
			return nil, errors.New(describeFlagError(err, flags))
		}
		args = flags.Args()
	}
	return paths, nil
}

// describeFlagError rewords an error of package flag. That has no typed errors, so
// this one function has to read its text; other wording would be shown as it is.
func describeFlagError(err error, flags *flag.FlagSet) string {
	name, isUnknown := strings.CutPrefix(err.Error(), "flag provided but not defined: -")
	if !isUnknown {
		return strings.Replace(err.Error(), " -", " --", 1)
	}
	var names []string
	flags.VisitAll(func(f *flag.Flag) { names = append(names, f.Name) })
	if near, ok := diag.Nearest(name, names); ok {
		return fmt.Sprintf("there is no flag --%s; did you mean --%s?", name, near)
	}
	return "there is no flag --" + name
}

func unknownCommand(word string) int {
	var names []string
	for _, c := range commands() {
		names = append(names, c.name)
	}
	d := diag.Errorf(diag.UnknownCommand, ast.Span{}, "%q is neither a command nor a file", word)
	if _, err := os.Stat(word + ".leda"); err == nil {
		d.Notef("did you mean %q?", word+".leda")
	} else {
		d.Suggest(word, names)
	}
	report(d.Notef(`"leda help" lists the commands`))
	return exitRejected
}

func usageError(command, format string, args ...any) int {
	report(diag.Errorf(diag.BadUsage, ast.Span{}, format, args...).Notef(`"leda help %s" shows how to use it`, command))
	return exitRejected
}

// report writes diagnostics to standard error.
func report(diagnostics ...*diag.Diagnostic) {
	if len(diagnostics) > 0 {
		diag.NewPrinter(os.Stderr, diag.WantsColour(os.Stderr)).Print(diagnostics)
	}
}
