package main

import (
	"errors"
	"flag"
	"os"

	"github.com/mattn/go-isatty"

	"github.com/leda-lang/leda/internal/diag"
	"github.com/leda-lang/leda/internal/driver"
	"github.com/leda-lang/leda/internal/external/foreign"
	"github.com/leda-lang/leda/internal/load"
)

// settings are what the commands that load programs take from their flags and
// surroundings. They are complete once the flags have been parsed.
type settings struct {
	driver.Config
	json     bool    // diagnostics are for a program to read
	database *string // as --db gives it
	watchdog watchdog
}

// newSettings declares the flags that bear on checking a program.
func newSettings(flags *flag.FlagSet) *settings {
	s := &settings{Config: driver.Config{
		Files:   load.OSFiles{},
		Stdin:   os.Stdin,
		Stdout:  os.Stdout,
		Watched: isatty.IsTerminal(os.Stdout.Fd()),
	}}
	s.Externals.Unlinked = true
	s.Warn = func(d *diag.Diagnostic) { s.report(d) }
	s.Options.General = os.Getenv("LEDA_SPECIALISE") == "off"
	configureLibrary(&s.Config, flags)
	flags.BoolVar(&s.Sandbox, "sandbox", false, "refuse files, the environment, other programs, databases, externals, and modules outside the search path")
	flags.Func("diagnostics", "write errors and warnings in this `FORMAT`: text or json", func(format string) error {
		s.json = format == "json"
		if !s.json && format != "text" {
			return errors.New("the formats are text and json")
		}
		return nil
	})
	return s
}

// newRunSettings declares the flags that bear on running a program, too.
func newRunSettings(flags *flag.FlagSet) *settings {
	s := newSettings(flags)
	limitFlags(flags, &s.Limits)
	s.databaseFlag(flags)
	bridge := &foreign.Bridge{}
	s.Externals = driver.Externals{Foreign: bridge}
	s.watchdog.ifGivenUp(bridge.Flush)
	return s
}

// report writes diagnostics to standard error, in the chosen format.
func (s *settings) report(diagnostics ...*diag.Diagnostic) {
	if !s.json {
		report(diagnostics...)
		offerAccount(diagnostics)
	} else if err := diag.WriteJSON(os.Stderr, diagnostics); err != nil {
		os.Exit(exitFailed) // there is nowhere left to say why
	}
}
